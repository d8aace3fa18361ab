import { createSetupSolver } from '../../constraints/methods.ts';
import { planConstraints } from '../../constraints/plan-constraints.ts';
import type { ConstraintSet, ConstraintSolver } from '../../constraints/solver.ts';
import { type NonbondedModel, nonbondedModelOf } from '../../forces/nonbonded-model.ts';
import { degreesOfFreedom, temperatureOf } from '../../model/degrees-of-freedom.ts';
import { InputError, InstabilityError } from '../../model/errors.ts';
import type { State } from '../../model/state.ts';
import type { System } from '../../model/system.ts';
import { describeAtoms } from '../../model/topology.ts';
import { placeVirtualSites } from '../../model/virtual-sites.ts';
import { repartitionHydrogenMass } from '../hydrogen-mass.ts';
import type { SetupContext } from '../setup-context.ts';
import type { RunSettings } from '../simulation.ts';
import { drawVelocities, kineticEnergyOf, removeCenterOfMassMotion, scaleVelocities } from '../velocities.ts';
import { checkCombination, hasHeldAtoms } from './combinations.ts';
import { minimize } from './minimizer.ts';

/** A Cartesian run with every decision made; the host's step and the device's both start from this. */
export interface CartesianSetup {
  /** With masses repartitioned, restraints added, and constrained bonds and angles taken out of its terms. */
  readonly system: System;
  /** Positions and velocities already meet the constraints. The Simulation takes it over. */
  readonly state: State;
  readonly model: NonbondedModel;
  /** Rigid water included. */
  readonly constraints: ConstraintSet;
  readonly settings: RunSettings;
  /** Whether the total momentum is removed at the start of every step. */
  readonly fixedCenterOfMass: boolean;
  readonly degreesOfFreedom: number;
  readonly notes: readonly string[];
}

/** Takes over `state`, whose box must be the effective one. */
export async function setUpCartesian(
  given: System,
  state: State,
  settings: RunSettings,
  context: SetupContext,
): Promise<CartesianSetup> {
  const { hydrogenMass, flexibleWater } = settings;
  const weighed = hydrogenMass === null ? given : repartitionHydrogenMass(given, hydrogenMass, flexibleWater);
  const plan = planConstraints(weighed, state.positions, settings);
  const { system, constraints } = plan;
  const model = nonbondedModelOf(system, state.box, settings);
  checkCombination(system, state, settings);

  const count = { masses: system.masses, constraintCount: plan.constraintCount };
  const hasInnerMotion = degreesOfFreedom({ ...count, fixedCenterOfMass: true }) > 0;
  const fixedCenterOfMass = settings.comRemoval && hasInnerMotion && !feelsOutsideForces(system);
  const notes = [...context.notes, ...plan.notes];
  const setup = {
    system,
    state,
    model,
    constraints,
    settings,
    fixedCenterOfMass,
    degreesOfFreedom: degreesOfFreedom({ ...count, fixedCenterOfMass }),
    notes,
  };
  if (setup.degreesOfFreedom <= 0) throw new InputError('Nothing in this system is free to move.');

  try {
    const solver = createSetupSolver(constraints);
    solver.projectPositions(state.positions.slice(), state.positions);
    if (settings.minimize) notes.push(await minimizeSetup(setup, context));
    placeVirtualSites(system.terms.virtualSites, state.positions);
    startVelocities(setup, solver);
  } catch (error) {
    if (!(error instanceof InstabilityError)) throw error;
    throw new InputError(
      `The starting structure is too distorted: ${error.message} at ${describeAtoms(system.topology, error.atoms)}.`,
    );
  }
  return setup;
}

/** If so, momentum is not conserved, and removing it would be a disturbance. */
export function feelsOutsideForces(system: System): boolean {
  return system.terms.positionRestraints.count > 0 || system.terms.walls.count > 0 || hasHeldAtoms(system);
}

async function minimizeSetup(
  { system, state, model, constraints }: CartesianSetup,
  context: SetupContext,
): Promise<string> {
  const forces = await context.createForces(system, state, model);
  try {
    const { startingEnergy, energy } = await minimize(state, forces, constraints, context);
    return `Minimising took the energy from ${Number(startingEnergy.toPrecision(6))} to ${Number(energy.toPrecision(6))} kJ/mol.`;
  } finally {
    forces.dispose();
  }
}

/** Keeps the velocities that came with the system if it can; drawn ones are scaled to exactly the set temperature. */
function startVelocities(setup: CartesianSetup, solver: ConstraintSolver): void {
  const { masses } = setup.system;
  const { positions, velocities } = setup.state;
  const { temperature, seed } = setup.settings;
  const draw = setup.settings.drawVelocities || velocities.every((velocity) => velocity === 0);
  if (draw) drawVelocities(masses, temperature, seed, velocities);
  masses.forEach((mass, atom) => {
    if (mass === 0) velocities.fill(0, 3 * atom, 3 * atom + 3);
  });
  solver.projectVelocities(positions, velocities);
  if (setup.fixedCenterOfMass) removeCenterOfMassMotion(masses, velocities);
  const drawn = temperatureOf(kineticEnergyOf(masses, velocities), setup.degreesOfFreedom);
  if (draw && drawn > 0) scaleVelocities(velocities, Math.sqrt(temperature / drawn));
}
