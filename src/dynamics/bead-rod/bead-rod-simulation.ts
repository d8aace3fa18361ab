import { addScaled } from '../../math/arrays.ts';
import { mean } from '../../math/statistics.ts';
import { InputError, InstabilityError } from '../../model/errors.ts';
import { createState, type Frame, frameOf, type State } from '../../model/state.ts';
import type { System } from '../../model/system.ts';
import type { Topology } from '../../model/topology.ts';
import { BOLTZMANN, PS_PER_FS } from '../../model/units.ts';
import {
  type BeadChains,
  beadChainsOf,
  largestRodError,
  refuseMolecularSettings,
  stepTooLong,
} from '../bead-chains.ts';
import type { Sample } from '../sample.ts';
import type { SetupContext } from '../setup-context.ts';
import type { BackendName, Simulation, Snapshot } from '../simulation.ts';
import { drawVelocities, kineticEnergyOf } from '../velocities.ts';
import { type Ensemble, type EnsembleShape, type RodState, type StepRule, stepRuleOf } from './ensemble.ts';
import { HostEnsemble } from './host-ensemble.ts';
import { Metric } from './metric.ts';
import type { BeadRodSettings } from './parameters.ts';
import { beadsFromRods, rodsFromBeads } from './rod-coordinates.ts';

const NAME = 'Bead-rod dynamics';
/** The fastest bending mode, a zigzag, relaxes at this many times the stiffness per rod diffusion time. */
const ZIGZAG_RATE = 16;

export interface BeadRodProblem {
  readonly system: System;
  readonly state: State;
  readonly settings: BeadRodSettings;
  readonly context: Pick<SetupContext, 'notes'>;
}

/**
 * Free-draining chains of beads on rigid rods, in a fluid at rest or in homogeneous flow (Pasquali and Morse 2002).
 * The motion of a chain's centre has no bearing on its shape, so each centre stays where it starts.
 */
export class BeadRodSimulation implements Simulation {
  readonly topology: Topology;
  readonly backend: BackendName;
  readonly degreesOfFreedom: number;
  readonly notes: readonly string[];
  step = 0;
  private settings: BeadRodSettings;
  private rule: StepRule;
  /** The step and time (ps) from which the present time step counts. */
  private epoch = { step: 0, time: 0 };
  /** For each bead, the centre of its chain. */
  private readonly centres: Float64Array;
  private readonly masses: Float64Array;
  private readonly metric: Metric;

  static async start(
    problem: BeadRodProblem,
    createEnsemble = async (shape: EnsembleShape): Promise<Ensemble> => new HostEnsemble(shape),
  ): Promise<Simulation> {
    const { system, settings } = problem;
    const layout = beadChainsOf(system, NAME);
    checkSettings(settings, layout);
    const meanMass = mean(layout.masses);
    const weights = layout.masses.map((mass) => 1 / (settings.inertia ? mass : meanMass));
    const ensemble = await createEnsemble({ chains: layout.chains, inertia: settings.inertia, weights });
    return new BeadRodSimulation(problem, layout, new Metric(weights), ensemble);
  }

  private constructor(
    { system, state, settings, context }: BeadRodProblem,
    private readonly layout: BeadChains,
    metric: Metric,
    private readonly ensemble: Ensemble,
  ) {
    this.topology = system.topology;
    this.backend = ensemble.backend;
    this.degreesOfFreedom = 2 * layout.chains * (layout.beads - 1);
    this.notes = [...context.notes, ...notesOn(settings, layout)];
    this.settings = settings;
    this.rule = stepRuleOf(settings, layout.rodLength);
    this.masses = system.masses;
    this.metric = metric;
    const start = this.startingRods(state);
    this.centres = state.positions.slice();
    addScaled(this.centres, -1, beadsFromRods(layout, start.rods));
    ensemble.write(start);
  }

  get time(): number {
    return this.epoch.time + (this.step - this.epoch.step) * this.rule.timestep;
  }

  async advance(steps: number): Promise<void> {
    const chain = await this.ensemble.advance(this.rule, this.step, steps);
    if (chain !== undefined) {
      const { beads } = this.layout;
      const atoms = Array.from({ length: beads }, (_, bead) => chain * beads + bead);
      const failure = new InstabilityError(`the rods of chain ${chain + 1} could not be held`, atoms);
      throw stepTooLong(failure, this.step + steps, this.settings.timestep);
    }
    this.step += steps;
  }

  async sample(): Promise<Sample> {
    const { metric, settings } = this;
    const rodState = await this.ensemble.read();
    const { step, time, positions, velocities } = this.stateOf(rodState);
    let energy = 0;
    this.forEachChain(rodState, () => {
      energy += metric.bendingEnergy(settings.stiffness) + (settings.metricForce ? metric.metricEnergy() : 0);
    });
    const potentialEnergy = BOLTZMANN * settings.temperature * energy;
    const kineticEnergy = kineticEnergyOf(this.masses, velocities);
    return {
      step,
      time,
      potentialEnergy,
      kineticEnergy,
      totalEnergy: potentialEnergy + kineticEnergy,
      temperature: settings.inertia ? (2 * kineticEnergy) / (BOLTZMANN * this.degreesOfFreedom) : settings.temperature,
      constraintError: largestRodError(this.layout, positions),
    };
  }

  async readFrame(): Promise<Frame> {
    return frameOf(this.stateOf(await this.ensemble.read()));
  }

  update(settings: BeadRodSettings): void {
    checkSettings(settings, this.layout);
    if (settings.timestep !== this.settings.timestep) this.epoch = { step: this.step, time: this.time };
    this.settings = settings;
    this.rule = stepRuleOf(settings, this.layout.rodLength);
  }

  async snapshot(): Promise<Snapshot> {
    const rodState = await this.ensemble.read();
    const epoch = Float64Array.of(this.epoch.step, this.epoch.time, this.rule.timestep);
    return { state: this.stateOf(rodState), extras: { ...rodState, epoch, centres: this.centres.slice() } };
  }

  async restore({ state, extras }: Snapshot): Promise<void> {
    this.ensemble.write({
      rods: extras.rods ?? rodsFromBeads(this.layout, state.positions),
      rates: extras.rates ?? rodsFromBeads(this.layout, state.velocities),
    });
    if (extras.centres) this.centres.set(extras.centres);
    const [step, time, timestep] = extras.epoch ?? [];
    this.epoch = timestep === this.rule.timestep ? { step, time } : { step: state.step, time: state.time };
    this.step = state.step;
  }

  dispose(): void {
    this.ensemble.dispose();
  }

  private startingRods({ positions }: State): RodState {
    const { inertia, temperature, seed } = this.settings;
    const velocities = new Float64Array(positions.length);
    if (inertia) drawVelocities(this.masses, temperature, seed, velocities);
    const start = { rods: rodsFromBeads(this.layout, positions), rates: rodsFromBeads(this.layout, velocities) };
    this.forEachChain(start, ({ rods, rates }) => this.metric.project(rods, rates));
    return start;
  }

  /** With the metric factored for that chain. */
  private forEachChain({ rods, rates }: RodState, visit: (chain: RodState) => void): void {
    const size = 3 * this.metric.rodCount;
    for (let first = 0; first < rods.length; first += size) {
      const chain = { rods: rods.subarray(first, first + size), rates: rates.subarray(first, first + size) };
      this.metric.factor(chain.rods);
      visit(chain);
    }
  }

  private stateOf({ rods, rates }: RodState): State {
    const state = createState(beadsFromRods(this.layout, rods), null, beadsFromRods(this.layout, rates));
    addScaled(state.positions, 1, this.centres);
    return { ...state, step: this.step, time: this.time };
  }
}

/** zeta a^2 / kT (ps), the paper's unit of time. */
function rodDiffusionTime({ friction, temperature }: BeadRodSettings, { masses, rodLength }: BeadChains): number {
  return (friction * mean(masses) * rodLength ** 2) / (BOLTZMANN * temperature);
}

function checkSettings(settings: BeadRodSettings, layout: BeadChains): void {
  refuseMolecularSettings(settings, NAME, [[settings.thermostat !== 'langevin', 'thermostat but "langevin"']]);
  if (settings.inertia) return;
  if (settings.friction === 0)
    throw new InputError('Brownian dynamics needs friction. Raise it, or switch inertia on.');
  const longest = (2 * rodDiffusionTime(settings, layout)) / (ZIGZAG_RATE * settings.stiffness) / PS_PER_FS;
  if (settings.timestep < longest) return;
  throw new InputError(
    `At a stiffness of ${settings.stiffness} kT the time step must be below ${Number(longest.toPrecision(3))} fs.`,
  );
}

function notesOn(settings: BeadRodSettings, layout: BeadChains): string[] {
  const method = settings.inertia ? 'Langevin dynamics with inertia' : 'Mid-step Brownian dynamics';
  const time = rodDiffusionTime(settings, layout);
  const [ps, steps] = [time, time / (settings.timestep * PS_PER_FS)].map((value) => Number(value.toPrecision(3)));
  return [
    `${method}; each chain's centre is held in its place.`,
    ...(Number.isFinite(time) && time > 0
      ? [`At the start, the rod diffusion time is ${ps} ps, or ${steps} steps.`]
      : []),
  ];
}
