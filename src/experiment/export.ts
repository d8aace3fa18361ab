import { planConstraints } from '../constraints/plan-constraints.ts';
import { checkCombination } from '../dynamics/cartesian/combinations.ts';
import { feelsOutsideForces } from '../dynamics/cartesian/setup.ts';
import { repartitionHydrogenMass } from '../dynamics/hydrogen-mass.ts';
import { drawVelocities } from '../dynamics/velocities.ts';
import { effectiveBox, nonbondedModelOf } from '../forces/nonbonded-model.ts';
import { InputError } from '../model/errors.ts';
import { createState, type LoadedSystem, type State } from '../model/state.ts';
import type { System } from '../model/system.ts';
import { placeVirtualSites } from '../model/virtual-sites.ts';
import { applyForceSettings } from './assemble.ts';
import type { ExportedRun } from './export/exported-run.ts';
import { gromacsFiles } from './export/gromacs.ts';
import { openmmFiles } from './export/openmm.ts';
import type { Settings } from './settings.ts';

export interface OutputFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

const WRITERS = { gromacs: gromacsFiles, openmm: openmmFiles };

export type ExportTarget = keyof typeof WRITERS;
export const EXPORT_TARGETS = Object.keys(WRITERS) as ExportTarget[];

/**
 * The files with which another engine goes on from `state` under the same settings. Velocities are drawn if the
 * state has none. What the target cannot express is refused.
 */
export function exportSystem(
  target: ExportTarget,
  loaded: LoadedSystem,
  settings: Settings,
  state: State,
): OutputFile[] {
  const texts = WRITERS[target](describeRun(loaded, settings, state));
  return Object.entries(texts).map(([name, text]) => ({ name, bytes: new TextEncoder().encode(text) }));
}

function describeRun(loaded: LoadedSystem, settings: Settings, current: State): ExportedRun {
  refuseOwnMethods(settings);
  const { hydrogenMass, flexibleWater } = settings;
  const start = applyForceSettings(loaded, settings);
  const box = effectiveBox(current.box, settings);
  const restrained = withAnchorsScaled(start.system, box && start.state.box ? box[0] / start.state.box[0] : 1);
  const system = hydrogenMass === null ? restrained : repartitionHydrogenMass(restrained, hydrogenMass, flexibleWater);

  const state = { ...createState(current.positions, box, current.velocities), step: current.step, time: current.time };
  checkCombination(system, state, settings);
  placeVirtualSites(system.terms.virtualSites, state.positions);
  if (state.velocities.every((velocity) => velocity === 0)) {
    drawVelocities(system.masses, settings.temperature, settings.seed, state.velocities);
  }
  return {
    title: loaded.title,
    system,
    state,
    settings,
    model: nonbondedModelOf(system, box, settings),
    held: planConstraints(system, loaded.state.positions, settings).constraints.distances,
    fixedCenterOfMass: settings.comRemoval && !feelsOutsideForces(system),
  };
}

/** What neither engine is given, whatever else the settings say. */
function refuseOwnMethods(settings: Settings): void {
  const { dynamics, integrator, innerSteps, rigid, implicitSolvent } = settings;
  const refusals: [boolean, string][] = [
    [dynamics !== 'cartesian', `"${dynamics}" dynamics`],
    [integrator !== 'verlet', `the integrator "${integrator}"`],
    [innerSteps > 1, 'multiple time steps'],
    [rigid.trim() !== '', 'rigid bodies'],
    [implicitSolvent === 'distance-dielectric', 'a dielectric equal to distance'],
  ];
  const refusal = refusals.find(([applies]) => applies);
  if (refusal) throw new InputError(`A run with ${refusal[1]} cannot be exported. Change that setting first.`);
}

/** The anchors of restraints follow the box as a barostat scales it. */
function withAnchorsScaled(system: System, factor: number): System {
  const restraints = system.terms.positionRestraints;
  const parameters = restraints.parameters.map((value, slot) => (slot % 4 < 3 ? factor * value : value));
  return { ...system, terms: { ...system.terms, positionRestraints: { ...restraints, parameters } } };
}
