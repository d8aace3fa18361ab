import { Falco } from '../../constraints/falco.ts';
import { Shake } from '../../constraints/shake.ts';
import type { ConstraintSolver } from '../../constraints/solver.ts';
import { InputError, InstabilityError } from '../../model/errors.ts';
import { cloneState, copyState, type Frame, frameOf, type State } from '../../model/state.ts';
import type { System } from '../../model/system.ts';
import type { Topology } from '../../model/topology.ts';
import { G_CM3_PER_AMU_NM3, PS_PER_FS } from '../../model/units.ts';
import { valuesAlongChain } from '../../prepare/bead-parameters.ts';
import {
  type BeadChains,
  beadChainsOf,
  largestRodError,
  refuseMolecularSettings,
  stepTooLong,
} from '../bead-chains.ts';
import type { Sample } from '../sample.ts';
import type { Annotations, Simulation, Snapshot } from '../simulation.ts';
import { kineticEnergyOf } from '../velocities.ts';
import { CELLS, solveCavity } from './cavity.ts';
import { CavityField, type FlowField, SOLID_VORTEX } from './flow-field.ts';
import { CAVITY_WIDTH, type FlowSettings, flowParameters } from './parameters.ts';
import { streamlinesOf } from './streamlines.ts';

const NAME = 'Dynamics in a flow field';
/** That of water, amu/nm^3. */
const FLUID_DENSITY = 1 / G_CM3_PER_AMU_NM3;
export const CORRECTORS = { falco: Falco, shake: Shake };
const USE_FALCO = { label: 'Go on with FALCO', settings: { corrector: 'falco' } };

/** All that follows from the live settings. */
interface Conditions {
  readonly settings: FlowSettings;
  readonly reynolds: number;
  readonly field: FlowField;
  readonly annotations: Annotations;
  /** For each bead, the part of its lag behind the fluid that drag takes away in a step. */
  readonly dragShares: Float64Array;
  /** How near to a wall a bead may come (nm). */
  readonly margin: number;
  readonly solver: ConstraintSolver;
}

/**
 * Chains of beads that a steady flow carries by Stokes drag (Benke, Shapiro and Drikakis 2008, equation 19).
 * They do not act back on the fluid, and feel no Brownian force.
 */
export class FlowSimulation implements Simulation {
  readonly topology: Topology;
  readonly backend = 'reference';
  readonly degreesOfFreedom: number;
  readonly notes: readonly string[];
  private readonly layout: BeadChains;
  /** The chains as they are released, wherever that is. */
  private readonly released: Float64Array;
  private readonly previous: Float64Array;
  private readonly fluid = new Float64Array(2);
  private conditions: Conditions;
  private iterations = 0;

  /** Takes over the state. */
  constructor(
    private readonly system: System,
    private readonly state: State,
    settings: FlowSettings,
  ) {
    this.topology = system.topology;
    this.layout = beadChainsOf(system, NAME);
    this.degreesOfFreedom = this.layout.chains * (2 * this.layout.beads + 1);
    this.released = state.positions.slice();
    this.previous = state.positions.slice();
    this.conditions = this.conditionsFor(settings);
    this.notes = this.conditions.field.walled ? [`The steady flow is solved on ${CELLS} × ${CELLS} cells.`] : [];
    this.release();
  }

  get annotations(): Annotations {
    return this.conditions.annotations;
  }

  get step(): number {
    return this.state.step;
  }

  get time(): number {
    return this.state.time;
  }

  async advance(steps: number): Promise<void> {
    try {
      for (let n = 0; n < steps; n++) this.takeStep();
    } catch (error) {
      if (!(error instanceof InstabilityError)) throw error;
      const { timestep, corrector } = this.conditions.settings;
      throw stepTooLong(error, this.step + 1, timestep, corrector === 'shake' ? USE_FALCO : undefined);
    }
  }

  async sample(): Promise<Sample> {
    const { step, time, positions, velocities } = this.state;
    const kineticEnergy = kineticEnergyOf(this.system.masses, velocities);
    return {
      step,
      time,
      potentialEnergy: 0,
      kineticEnergy,
      totalEnergy: kineticEnergy,
      // The beads drift, but have no thermal motion.
      temperature: 0,
      constraintError: largestRodError(this.layout, positions),
      constraintIterations: this.iterations,
    };
  }

  async readFrame(): Promise<Frame> {
    return frameOf(this.state);
  }

  update(settings: FlowSettings): void {
    const before = this.conditions;
    this.conditions = this.conditionsFor(settings, before);
    if (settings.releaseX !== before.settings.releaseX || settings.releaseY !== before.settings.releaseY)
      this.release();
  }

  async snapshot(): Promise<Snapshot> {
    return { state: cloneState(this.state), extras: { iterations: Float64Array.of(this.iterations) } };
  }

  async restore({ state, extras }: Snapshot): Promise<void> {
    copyState(state, this.state);
    this.iterations = extras.iterations?.[0] ?? 0;
  }

  dispose(): void {}

  private takeStep(): void {
    const { state, previous } = this;
    const { solver, settings, field } = this.conditions;
    const { positions, velocities } = state;
    const timestep = settings.timestep * PS_PER_FS;
    previous.set(positions);
    this.drift(timestep);
    solver.projectPositions(previous, positions);
    this.iterations = solver.report.iterations;
    if (field.walled) this.keepInside();
    for (let n = 0; n < positions.length; n++) velocities[n] = (positions[n] - previous[n]) / timestep;
    state.step++;
    state.time += timestep;
  }

  /** As if there were no rods. Drag is implicit, being far faster than a step, and takes the flow halfway along. */
  private drift(timestep: number): void {
    const { fluid } = this;
    const { field, dragShares, settings } = this.conditions;
    const { positions, velocities } = this.state;
    for (let bead = 0, n = 0; bead < dragShares.length; bead++, n += 3) {
      const x = positions[n] + (timestep / 2) * velocities[n];
      const y = positions[n + 1] + (timestep / 2) * velocities[n + 1];
      field.velocityAt(x / CAVITY_WIDTH, y / CAVITY_WIDTH, fluid);
      for (let axis = 0; axis < 2; axis++) {
        const lag = settings.lidSpeed * fluid[axis] - velocities[n + axis];
        positions[n + axis] += timestep * (velocities[n + axis] + dragShares[bead] * lag);
      }
    }
  }

  /** A chain that reaches into a wall is pushed back as a whole, which leaves its rods as they are. */
  private keepInside(): void {
    const { positions } = this.state;
    const { margin } = this.conditions;
    const size = 3 * this.layout.beads;
    for (let first = 0; first < positions.length; first += size) {
      for (let axis = 0; axis < 2; axis++) {
        let up = 0;
        let down = 0;
        for (let n = first + axis; n < first + size; n += 3) {
          up = Math.max(up, margin - positions[n]);
          down = Math.max(down, positions[n] - (CAVITY_WIDTH - margin));
        }
        for (let n = first + axis; n < first + size; n += 3) positions[n] += up - down;
      }
    }
  }

  /** At rest, with the first bead at the release point or as near to it as the walls allow. */
  private release(): void {
    const { settings, field } = this.conditions;
    const point = [settings.releaseX, settings.releaseY, 0];
    this.state.positions.set(this.released.map((value, n) => value - this.released[n % 3] + point[n % 3]));
    this.state.velocities.fill(0);
    if (field.walled) this.keepInside();
  }

  private conditionsFor(settings: FlowSettings, before?: Conditions): Conditions {
    refuseMolecularSettings(settings, NAME, [
      [settings.thermostat !== 'none', 'thermostat, since its beads feel no Brownian force'],
      [settings.stiffness !== 0, 'stiffness: its joints are free'],
      [settings.flow !== 'none', 'homogeneous flow (choose its own with --flow-field)'],
    ]);
    const { beads, rodLength } = this.layout;
    const { masses, terms } = this.system;
    const radii = valuesAlongChain(settings.beadRadii, beads, flowParameters.beadRadii.label);
    const margin = radii.reduce((largest, radius) => Math.max(largest, radius));
    if (settings.flowField === 'cavity' && (beads - 1) * rodLength + 2 * margin > CAVITY_WIDTH) {
      throw new InputError(
        `The chain is longer than the cavity, ${CAVITY_WIDTH} nm. Take fewer beads or shorter rods.`,
      );
    }
    const timestep = settings.timestep * PS_PER_FS;
    const dragPerRadius = 6 * Math.PI * FLUID_DENSITY * settings.viscosity;
    // A rod's pull is resisted by drag as well as by mass, so the corrector must weigh the beads by both.
    const inverseMasses = masses.map((mass, bead) => 1 / (mass + timestep * dragPerRadius * radii[bead % beads]));
    // Both correctors pass a correction along the chain by diffusion.
    const limits = { tolerance: settings.constraintTolerance, maxIterations: 1000 + 20 * beads ** 2, timestep };
    return {
      settings,
      ...flowFor(settings, before),
      dragShares: masses.map((mass, bead) => 1 - mass * inverseMasses[bead]),
      margin,
      solver: new CORRECTORS[settings.corrector]({ distances: terms.fixedDistances, inverseMasses }, limits),
    };
  }
}

type Flow = Pick<Conditions, 'reynolds' | 'field' | 'annotations'>;

/** Solved anew only when the Reynolds number has changed. */
function flowFor({ flowField, lidSpeed, viscosity }: FlowSettings, before?: Flow): Flow {
  const reynolds = (lidSpeed * CAVITY_WIDTH) / viscosity;
  if (before?.reynolds === reynolds) return { reynolds, field: before.field, annotations: before.annotations };
  const field = flowField === 'cavity' ? new CavityField(solveCavity(reynolds)) : SOLID_VORTEX;
  return { reynolds, field, annotations: { curves: streamlinesOf(field, CAVITY_WIDTH) } };
}
