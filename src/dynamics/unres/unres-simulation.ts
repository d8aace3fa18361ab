import type { Pull } from '../../forces/spring.ts';
import { largestDifference } from '../../math/arrays.ts';
import { Stream } from '../../math/random.ts';
import { degreesOfFreedom, temperatureOf } from '../../model/degrees-of-freedom.ts';
import { InstabilityError } from '../../model/errors.ts';
import { cloneState, copyState, type Frame, frameOf, type State } from '../../model/state.ts';
import { totalMass } from '../../model/system.ts';
import type { Topology } from '../../model/topology.ts';
import { BOLTZMANN, PS_PER_FS } from '../../model/units.ts';
import type { UnitedSystem } from '../../prepare/unres/united-system.ts';
import { explainInstability, LARGEST_MOVE_NM } from '../instability.ts';
import type { Sample } from '../sample.ts';
import type { Simulation, Snapshot } from '../simulation.ts';
import { rescalingGrowth } from '../stochastic-rescaling.ts';
import { removeCenterOfMassMotion, scaleVelocities } from '../velocities.ts';
import { helixFraction, virtualDihedrals } from './helix.ts';
import { Inertia } from './inertia.ts';
import { Integrator } from './integrator.ts';
import type { UnresSettings } from './parameters.ts';
import { UnresPotential } from './potential.ts';
import { checkUnresSettings } from './refusals.ts';

/** A tenth of the paper's unit of time. */
const USUAL_TIMESTEP_FS = 4.89;
/** The count of substeps is reported as a running mean over about this many steps. */
const SUBSTEP_MEMORY = 50;

/** The united-residue dynamics of Khalili et al. (2005), in double precision on the host. */
export class UnresSimulation implements Simulation {
  readonly topology: Topology;
  readonly backend = 'reference';
  readonly degreesOfFreedom: number;
  readonly notes: readonly string[];
  private readonly potential: UnresPotential;
  private readonly inertia: Inertia;
  private readonly integrator: Integrator;
  private readonly stepStart: Float64Array;
  private readonly thermal: Float64Array;
  /** What the bath and changes of the potential have put in, kJ/mol. */
  private heat = 0;
  private substeps = 1;

  constructor(
    private readonly system: UnitedSystem,
    private readonly state: State,
    private settings: UnresSettings,
  ) {
    const { topology, masses, united } = system;
    this.topology = topology;
    this.degreesOfFreedom = degreesOfFreedom({ masses, constraintCount: 0, fixedCenterOfMass: settings.comRemoval });
    this.notes = [
      united.parameters.origin,
      `${united.sequence.length} residues as ${topology.atomCount} sites, on one CPU thread in double precision.`,
    ];
    this.potential = new UnresPotential(united);
    this.inertia = new Inertia(united);
    this.integrator = new Integrator(
      state,
      this.potential,
      this.inertia,
      settings.comRemoval ? totalMass(system) : undefined,
    );
    this.stepStart = state.positions.slice();
    this.thermal = state.velocities.slice();
    if (settings.drawVelocities || state.velocities.every((velocity) => velocity === 0)) {
      this.inertia.drawThermal(settings.seed, Stream.startingVelocities, 0, state.velocities);
      scaleVelocities(state.velocities, Math.sqrt(BOLTZMANN * settings.temperature));
    }
    if (settings.comRemoval) removeCenterOfMassMotion(masses, state.velocities);
    this.integrator.prepare(settings);
  }

  get step(): number {
    return this.state.step;
  }

  get time(): number {
    return this.state.time;
  }

  async advance(steps: number): Promise<void> {
    const { state, settings } = this;
    for (let n = 0; n < steps; n++) {
      this.stepStart.set(state.positions);
      const substeps = this.integrator.step(settings);
      this.substeps += (substeps - this.substeps) / Math.min(state.step + 1, SUBSTEP_MEMORY);
      this.checkMoves();
      if (settings.thermostat !== 'none') this.exchangeHeat();
      state.step++;
      state.time += settings.timestep * PS_PER_FS;
    }
  }

  /** Langevin's bath has the friction matrix `friction` G, for which this update is exact. */
  private exchangeHeat(): void {
    const { settings, inertia, thermal } = this;
    const { velocities, step } = this.state;
    const before = inertia.kineticEnergy(velocities);
    if (settings.thermostat === 'v-rescale') {
      scaleVelocities(velocities, Math.sqrt(rescalingGrowth(before, this.degreesOfFreedom, step, settings)));
    } else {
      const kept = Math.exp(-settings.friction * settings.timestep * PS_PER_FS);
      const strength = Math.sqrt((1 - kept * kept) * BOLTZMANN * settings.temperature);
      inertia.drawThermal(settings.seed, Stream.thermostat, step, thermal);
      for (let n = 0; n < velocities.length; n++) velocities[n] = kept * velocities[n] + strength * thermal[n];
    }
    if (settings.comRemoval) removeCenterOfMassMotion(this.system.masses, velocities);
    this.heat += inertia.kineticEnergy(velocities) - before;
  }

  private checkMoves(): void {
    const { stepStart } = this;
    const { positions } = this.state;
    if (largestDifference(positions, stepStart) < LARGEST_MOVE_NM) return;
    const hasFled = (site: number): boolean =>
      [0, 1, 2].some((axis) => !(Math.abs(positions[3 * site + axis] - stepStart[3 * site + axis]) < LARGEST_MOVE_NM));
    const failure = new InstabilityError('sites flew apart', [...this.system.masses.keys()].filter(hasFled));
    throw explainInstability(failure, this.system, this.settings, this.step + 1, USUAL_TIMESTEP_FS);
  }

  async sample(): Promise<Sample> {
    const potentialEnergy = this.potential.energy;
    const kineticEnergy = this.inertia.kineticEnergy(this.state.velocities);
    return {
      step: this.step,
      time: this.time,
      potentialEnergy,
      kineticEnergy,
      totalEnergy: potentialEnergy + kineticEnergy,
      conservedEnergy: potentialEnergy + kineticEnergy - this.heat,
      temperature: temperatureOf(kineticEnergy, this.degreesOfFreedom),
      constraintError: 0,
      helixFraction: helixFraction(virtualDihedrals(this.system.united, this.state.positions)),
      substeps: this.substeps,
    };
  }

  async readFrame(): Promise<Frame> {
    return frameOf(this.state);
  }

  update(settings: UnresSettings): void {
    checkUnresSettings(settings);
    const before = this.potential.energy;
    this.settings = settings;
    this.integrator.prepare(settings);
    this.heat += this.potential.energy - before;
  }

  async pull(pull: Pull | undefined): Promise<void> {
    this.integrator.pull = pull;
    this.integrator.prepare(this.settings);
  }

  async snapshot(): Promise<Snapshot> {
    const extras = { heat: Float64Array.of(this.heat), substeps: Float64Array.of(this.substeps) };
    return { state: cloneState(this.state), extras };
  }

  async restore({ state, extras }: Snapshot): Promise<void> {
    copyState(state, this.state);
    this.heat = extras.heat?.[0] ?? 0;
    this.substeps = extras.substeps?.[0] ?? 1;
    this.integrator.prepare(this.settings);
  }

  dispose(): void {}
}
