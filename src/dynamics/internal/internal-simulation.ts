import type { ConstraintSet } from '../../constraints/solver.ts';
import { FORCES_AND_TALLY, FORCES_ONLY, type Forces, type Profile, potentialEnergyOf } from '../../forces/forces.ts';
import { ForcesWithSpring, type Pull } from '../../forces/spring.ts';
import { addScaled, largestDifference } from '../../math/arrays.ts';
import { temperatureOf } from '../../model/degrees-of-freedom.ts';
import { InstabilityError } from '../../model/errors.ts';
import { cloneState, copyState, type Frame, frameOf, type State } from '../../model/state.ts';
import { inverseMassesOf, type System } from '../../model/system.ts';
import type { Topology } from '../../model/topology.ts';
import { PS_PER_FS } from '../../model/units.ts';
import { placeVirtualSites } from '../../model/virtual-sites.ts';
import { explainInstability, LARGEST_MOVE_NM } from '../instability.ts';
import type { Sample } from '../sample.ts';
import type { Annotations, BackendName, Simulation, Snapshot } from '../simulation.ts';
import { largestChange } from './frozen-geometry.ts';
import { checkEnsemble, HeatBath } from './heat-bath.ts';
import type { Mechanism } from './mechanism.ts';
import type { InternalSettings } from './parameters.ts';

export interface InternalSetup<Settings> {
  readonly name: string;
  readonly state: State;
  readonly fixedCenterOfMass: boolean;
  readonly notes: readonly string[];
  readonly backend: BackendName;
  build(positions: Float64Array): Mechanism<Settings>;
  createForces(system: System): Promise<Forces>;
}

/** Everything that depends on which geometry was frozen. Restoring a snapshot of another geometry replaces it. */
interface Assembly<Settings> {
  readonly frozenPositions: Float64Array;
  readonly mechanism: Mechanism<Settings>;
  readonly degreesOfFreedom: number;
  readonly bath: HeatBath<Settings>;
  readonly forces: ForcesWithSpring;
  /** The rate of change of the mechanism's motion, as of the last evaluation. */
  readonly push: Float64Array;
}

async function assemble<Settings>(setup: InternalSetup<Settings>, frozen: Float64Array): Promise<Assembly<Settings>> {
  const mechanism = setup.build(frozen);
  const degreesOfFreedom = mechanism.degreesOfFreedom - (setup.fixedCenterOfMass ? 3 : 0);
  const heldMasses = setup.fixedCenterOfMass ? mechanism.system.masses : undefined;
  return {
    frozenPositions: frozen.slice(),
    mechanism,
    degreesOfFreedom,
    bath: new HeatBath(mechanism, degreesOfFreedom),
    forces: new ForcesWithSpring(await setup.createForces(mechanism.system), heldMasses),
    push: new Float64Array(mechanism.motion.length),
  };
}

/** Dynamics in internal coordinates, in double precision on the host, with forces from any back end. */
export class InternalSimulation<Settings extends InternalSettings> implements Simulation {
  readonly topology: Topology;
  readonly backend: BackendName;
  private readonly state: State;
  private readonly stepStart: Float64Array;
  private evaluated: 'nothing' | 'forces' | 'tally' = 'nothing';
  private heat = 0;
  private midStepKineticEnergy = Number.NaN;
  private iterations = 0;

  static async create<Settings extends InternalSettings>(
    setup: InternalSetup<Settings>,
    settings: Settings,
    drawsVelocities: boolean,
  ): Promise<Simulation> {
    const simulation = new InternalSimulation(setup, settings, await assemble(setup, setup.state.positions));
    simulation.locate();
    if (drawsVelocities) simulation.assembly.bath.draw(settings, setup.fixedCenterOfMass);
    else simulation.adoptVelocities();
    return simulation;
  }

  private constructor(
    private readonly setup: InternalSetup<Settings>,
    private settings: Settings,
    private assembly: Assembly<Settings>,
  ) {
    this.topology = assembly.mechanism.system.topology;
    this.backend = setup.backend;
    this.state = setup.state;
    this.stepStart = new Float64Array(setup.state.positions.length);
  }

  get degreesOfFreedom(): number {
    return this.assembly.degreesOfFreedom;
  }

  get notes(): readonly string[] {
    return [...this.setup.notes, ...this.assembly.mechanism.notes];
  }

  get annotations(): Annotations | undefined {
    return this.assembly.mechanism.annotations;
  }

  get held(): ConstraintSet {
    const { frozenDistances, system } = this.assembly.mechanism;
    return { distances: frozenDistances, inverseMasses: inverseMassesOf(system) };
  }

  get step(): number {
    return this.state.step;
  }

  get time(): number {
    return this.state.time;
  }

  async advance(steps: number): Promise<void> {
    try {
      for (let remaining = steps; remaining > 0; remaining--) await this.takeStep(remaining === 1);
    } catch (error) {
      if (!(error instanceof InstabilityError)) throw error;
      const { system, usualTimestep } = this.assembly.mechanism;
      throw explainInstability(error, system, this.settings, this.step + 1, usualTimestep);
    }
  }

  /** Half a kick, an implicit drift with the thermostat in its middle, and half a kick. */
  private async takeStep(wantsTally: boolean): Promise<void> {
    const { state, settings } = this;
    const { mechanism, push } = this.assembly;
    const timestep = settings.timestep * PS_PER_FS;
    if (this.evaluated === 'nothing') await this.evaluate(false);
    if (this.setup.fixedCenterOfMass) this.heat -= mechanism.stopCenterOfMass();
    this.stepStart.set(state.positions);

    addScaled(mechanism.motion, timestep / 2, push);
    if (settings.thermostat !== 'none' && settings.friction > 0) this.driftWithThermostat(timestep);
    else this.drift(timestep);
    this.locate();
    this.checkMoves();
    await this.evaluate(wantsTally);
    addScaled(mechanism.motion, timestep / 2, push);
    state.step++;
    state.time += timestep;
  }

  /** A thermostat without friction only reads the temperature, so the drift need not be halved for it. */
  private drift(timestep: number): void {
    const { mechanism } = this.assembly;
    if (this.settings.thermostat !== 'none') this.midStepKineticEnergy = mechanism.kineticEnergy();
    this.iterations = mechanism.drift(timestep, this.settings);
  }

  private driftWithThermostat(timestep: number): void {
    const { mechanism, bath } = this.assembly;
    this.iterations = mechanism.drift(timestep / 2, this.settings);
    mechanism.locate(this.state.positions);
    this.midStepKineticEnergy = mechanism.kineticEnergy();
    bath.act(this.midStepKineticEnergy, this.step, this.settings);
    if (this.setup.fixedCenterOfMass) mechanism.stopCenterOfMass();
    this.heat += mechanism.kineticEnergy() - this.midStepKineticEnergy;
    this.iterations += mechanism.drift(timestep / 2, this.settings);
  }

  private locate(): void {
    const { mechanism } = this.assembly;
    mechanism.locate(this.state.positions);
    placeVirtualSites(mechanism.system.terms.virtualSites, this.state.positions);
  }

  private checkMoves(): void {
    const { stepStart } = this;
    const { positions } = this.state;
    if (largestDifference(positions, stepStart) < LARGEST_MOVE_NM) return;
    const runaways = [...positions.keys()].filter((n) => !(Math.abs(positions[n] - stepStart[n]) < LARGEST_MOVE_NM));
    throw new InstabilityError('atoms flew apart', [...new Set(runaways.map((n) => Math.floor(n / 3)))]);
  }

  private async evaluate(tally: boolean): Promise<void> {
    const { mechanism, forces, push } = this.assembly;
    await forces.evaluate(this.state, tally ? FORCES_AND_TALLY : FORCES_ONLY);
    mechanism.project(this.state.forces, push);
    mechanism.addOwnForces?.(this.settings, push);
    this.evaluated = tally ? 'tally' : 'forces';
  }

  /** Keeps the part of the State's velocities that the coordinates can follow. */
  private adoptVelocities(): void {
    const { mechanism } = this.assembly;
    const { masses } = mechanism.system;
    const momenta = this.state.velocities.map((velocity, n) => masses[Math.floor(n / 3)] * velocity);
    mechanism.project(momenta, mechanism.motion);
    if (this.setup.fixedCenterOfMass) mechanism.stopCenterOfMass();
  }

  /** As in a Cartesian run, the kinetic energy reported is the one that the thermostat met, if there is one. */
  async sample(): Promise<Sample> {
    if (this.evaluated !== 'tally') await this.evaluate(true);
    const { mechanism, forces } = this.assembly;
    const potentialEnergy = potentialEnergyOf(forces.tally) + mechanism.ownEnergy(this.settings);
    const wholeStepKineticEnergy = mechanism.kineticEnergy();
    const kineticEnergy = Number.isNaN(this.midStepKineticEnergy) ? wholeStepKineticEnergy : this.midStepKineticEnergy;
    return {
      step: this.step,
      time: this.time,
      potentialEnergy,
      kineticEnergy,
      totalEnergy: potentialEnergy + kineticEnergy,
      conservedEnergy: potentialEnergy + wholeStepKineticEnergy - this.heat,
      temperature: temperatureOf(kineticEnergy, this.degreesOfFreedom),
      constraintError: largestChange(mechanism.frozenDistances, this.state.positions),
      constraintIterations: this.iterations,
    };
  }

  async readFrame(): Promise<Frame> {
    return frameOf(this.state);
  }

  update(settings: Settings): void {
    checkEnsemble(this.setup.name, settings);
    if (settings.thermostat === 'none') this.midStepKineticEnergy = Number.NaN;
    // The mechanism's own potential may depend on the settings. Changing it is work done from outside.
    const { mechanism } = this.assembly;
    this.heat += mechanism.ownEnergy(settings) - mechanism.ownEnergy(this.settings);
    this.settings = settings;
    this.evaluated = 'nothing';
  }

  async pull(pull: Pull | undefined): Promise<void> {
    this.assembly.forces.pull = pull;
    this.evaluated = 'nothing';
  }

  async snapshot(): Promise<Snapshot> {
    const { mechanism, frozenPositions } = this.assembly;
    mechanism.writeVelocities(this.state.velocities);
    const extras = {
      ...mechanism.memory,
      frozenPositions,
      heat: Float64Array.of(this.heat),
      midStepKineticEnergy: Float64Array.of(this.midStepKineticEnergy),
    };
    return { state: cloneState(this.state), extras: structuredClone(extras) };
  }

  /** A snapshot of another method, or of other coordinates, is taken as a new geometry to freeze. */
  async restore({ state, extras }: Snapshot): Promise<void> {
    copyState(state, this.state);
    const resumed = await this.resume(extras);
    if (!resumed) await this.reassemble(state.positions);
    this.locate();
    if (!resumed) this.adoptVelocities();
    this.heat = extras.heat?.[0] ?? 0;
    const heated = resumed && this.settings.thermostat !== 'none';
    this.midStepKineticEnergy = heated ? (extras.midStepKineticEnergy?.[0] ?? Number.NaN) : Number.NaN;
    this.evaluated = 'nothing';
  }

  /** Returns whether `extras` held this mechanism's memory. */
  private async resume(extras: Snapshot['extras']): Promise<boolean> {
    const frozen: Float64Array | undefined = extras.frozenPositions;
    if (frozen?.length !== this.state.positions.length) return false;
    if (largestDifference(frozen, this.assembly.frozenPositions) !== 0) await this.reassemble(frozen);
    const memory = Object.entries(this.assembly.mechanism.memory);
    if (memory.some(([name, array]) => extras[name]?.length !== array.length)) return false;
    for (const [name, array] of memory) array.set(extras[name]);
    return true;
  }

  private async reassemble(frozen: Float64Array): Promise<void> {
    const assembly = await assemble(this.setup, frozen);
    assembly.forces.pull = this.assembly.forces.pull;
    this.dispose();
    this.assembly = assembly;
  }

  async profile(): Promise<Profile | undefined> {
    return this.assembly.forces.profile?.();
  }

  dispose(): void {
    this.assembly.forces.dispose();
  }
}
