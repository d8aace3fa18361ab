import { describeShare, MAX_ITERATIONS, MixedSolver, shareOutConstraints } from '../../../constraints/methods.ts';
import { constraintVirial } from '../../../constraints/virial.ts';
import { checkCombination } from '../../../dynamics/cartesian/combinations.ts';
import { sampleCartesian } from '../../../dynamics/cartesian/sampler.ts';
import type { CartesianSetup } from '../../../dynamics/cartesian/setup.ts';
import { explainInstability } from '../../../dynamics/instability.ts';
import type { Sample } from '../../../dynamics/sample.ts';
import type { RunSettings, Simulation, Snapshot } from '../../../dynamics/simulation.ts';
import { createTally, type Profile } from '../../../forces/forces.ts';
import { largestDifference } from '../../../math/arrays.ts';
import { cloneState, type Frame, type State } from '../../../model/state.ts';
import type { Topology } from '../../../model/topology.ts';
import { PS_PER_FS } from '../../../model/units.ts';
import { DeviceForces } from '../forces/device-forces.ts';
import type { DeviceForceField } from '../forces/force-field.ts';
import { planBlocks } from './blocks.ts';
import type { Clock } from './clock.ts';
import { DeviceRun, type Observation } from './device-run.ts';
import { actsBetweenSteps, SOLVES_PER_STEP, TIGHTEST_TOLERANCE } from './device-settings.ts';
import { DeviceIntegrator } from './integrator.ts';
import { ThermostatAccount } from './thermostat-account.ts';

/** Relative; enough for what the host works out for an onlooker, such as the constraints' virial. */
const HOST_TOLERANCE = 1e-7;

const AT_WHOLE_STEP = { owedKick: 0, midStepKineticEnergy: 0, liftOfCentre: [] };

/** Cartesian dynamics with the whole step on the device. It takes the steps that HostSimulation would. */
export class DeviceSimulation implements Simulation {
  readonly backend = 'webgpu';
  readonly topology: Topology;
  readonly degreesOfFreedom: number;
  readonly notes: readonly string[];
  /** Its step and time are always current, and its arrays as of the last `observe`. */
  private readonly state: State;
  private readonly account: ThermostatAccount;
  private readonly hostSolver: MixedSolver;
  private readonly integrator: DeviceIntegrator;
  private readonly run: DeviceRun;
  private readonly tally = createTally();
  private latest: RunSettings;
  private tuning: Float64Array;
  /** Whether the present thermostat has seen the middle of a step. */
  private hasMidStep = false;

  constructor(
    private readonly setup: CartesianSetup,
    private readonly field: DeviceForceField,
  ) {
    const { constraints, settings } = setup;
    const limits = { tolerance: HOST_TOLERANCE, maxIterations: MAX_ITERATIONS, timestep: PS_PER_FS };
    this.hostSolver = new MixedSolver(shareOutConstraints(constraints, settings.constraintMethod), limits);
    const plan = planBlocks(constraints, setup.state.positions, settings.constraintMethod);
    const isLoosened =
      settings.constraintTolerance < TIGHTEST_TOLERANCE &&
      plan.shares.some(({ method, linkedShares }) => method === 'constraint-force' || linkedShares);
    this.topology = setup.system.topology;
    this.degreesOfFreedom = setup.degreesOfFreedom;
    this.notes = [
      ...setup.notes,
      ...plan.shares.map(describeShare),
      ...(isLoosened ? [`In single precision the constraint tolerance is ${TIGHTEST_TOLERANCE}.`] : []),
    ];
    this.state = cloneState(setup.state);
    this.latest = settings;
    this.tuning = plan.tuning;
    this.account = new ThermostatAccount({ ...setup, state: this.state }, new DeviceForces(field), this.hostSolver);
    this.integrator = new DeviceIntegrator(field, setup, plan, this.account.stages.molecular);
    this.run = new DeviceRun(field, this.integrator, setup);
    this.load(setup.state, AT_WHOLE_STEP, this.account.closedIn({}));
  }

  /** The settings under which the state was last stepped or looked at. */
  get inForce(): RunSettings {
    return this.account.stages.settings;
  }

  get step(): number {
    return this.state.step;
  }

  get time(): number {
    return this.state.time;
  }

  async advance(steps: number): Promise<void> {
    if (steps <= 0) return;
    await this.catchUp();
    const { state, inForce: settings } = this;
    const { begun, failure } = await this.run.advance(state.step, steps);
    for (let n = failure ? 1 : 0; n < begun; n++) {
      state.step++;
      state.time += settings.timestep * PS_PER_FS;
    }
    if (failure) throw explainInstability(failure, this.setup.system, settings, state.step + 1);
    this.hasMidStep = this.account.actsInMiddle;
  }

  async sample(): Promise<Sample> {
    await this.catchUp();
    const { setup, state, account, inForce: settings } = this;
    const isHeld = this.hostSolver.parts.length > 0;
    const { clock, sweeps } = await this.observe();
    return sampleCartesian(setup, state, this.tally, account.stages.molecular, {
      midStepKineticEnergy: this.hasMidStep ? clock.midStepKineticEnergy : undefined,
      heat: settings.pressure === null ? account.gain : undefined,
      // SETTLE and a body by itself count as one pass.
      constraintIterations: Math.max(sweeps, Number(isHeld)),
      constraintSolves: isHeld ? SOLVES_PER_STEP[settings.thermostat] : 0,
      constraintVirial: constraintVirial(this.hostSolver, setup.system.masses, state, settings.timestep * PS_PER_FS),
    });
  }

  async readFrame(): Promise<Frame> {
    const positions = new Float32Array(this.state.positions.length);
    return { step: this.step, time: this.time, positions, box: await this.run.readPositions(positions) };
  }

  update(settings: RunSettings): void {
    checkCombination(this.setup.system, this.state, settings);
    this.latest = settings;
  }

  async snapshot(): Promise<Snapshot> {
    await this.catchUp();
    return this.snapshotOf(await this.observe());
  }

  async restore({ state, extras }: Snapshot): Promise<void> {
    const { account } = this;
    this.adopt(this.latest);
    const closed = account.closedIn(extras);
    const { webgpuVelocities, webgpuOwedKick, webgpuTuning, webgpuThermostat = closed, webgpuLift = [] } = extras;
    const midStepKineticEnergy = extras.midStepKineticEnergy?.[0] ?? Number.NaN;
    this.hasMidStep = account.actsInMiddle && !Number.isNaN(midStepKineticEnergy);
    if (webgpuTuning?.length === this.tuning.length) this.tuning = webgpuTuning.slice();
    const clock = { ...AT_WHOLE_STEP, midStepKineticEnergy };
    const fits = webgpuVelocities?.length === state.velocities.length && webgpuThermostat.length === closed.length;
    if (fits && webgpuOwedKick) {
      const midway = { ...clock, owedKick: webgpuOwedKick[0], liftOfCentre: webgpuLift };
      this.load({ ...state, velocities: webgpuVelocities }, midway, webgpuThermostat);
      await this.observe();
      // They lead elsewhere if the snapshot has been edited, or comes from another device or other settings.
      const misfit = largestDifference(account.closedIn(account.snapshot()), closed);
      if (misfit === 0 && largestDifference(this.state.velocities, state.velocities) === 0) return;
    }
    this.load(state, clock, closed);
  }

  async profile(): Promise<Profile> {
    await this.observe();
    return this.field.profile();
  }

  dispose(): void {
    this.field.gpu.dispose();
  }

  /** Puts the latest settings in force. A step that the device has yet to close is closed under the old ones. */
  private async catchUp(): Promise<void> {
    const { latest, inForce } = this;
    if (latest === inForce) return;
    if (!actsBetweenSteps(latest) && !actsBetweenSteps(inForce)) return this.adopt(latest);
    const observation = await this.observe();
    this.adopt(latest);
    await this.restore(this.snapshotOf(observation));
  }

  private adopt(settings: RunSettings): void {
    if (settings.thermostat !== this.inForce.thermostat) this.hasMidStep = false;
    this.account.adopt(settings);
    this.integrator.update(settings);
  }

  private snapshotOf(observation: Observation): Snapshot {
    const { clock, carried } = observation;
    return {
      state: cloneState(this.state),
      extras: {
        ...this.account.snapshot(),
        midStepKineticEnergy: Float64Array.of(this.hasMidStep ? clock.midStepKineticEnergy : Number.NaN),
        webgpuVelocities: carried,
        webgpuOwedKick: Float64Array.of(clock.owedKick),
        webgpuThermostat: this.account.unclosed(observation),
        webgpuLift: Float64Array.from(clock.liftOfCentre),
        webgpuTuning: this.tuning.slice(),
      },
    };
  }

  private load(state: State, clock: Omit<Clock, 'steps'>, thermostat: Float64Array): void {
    const { positions, velocities, box, step, time } = state;
    const bathRates = this.account.restart(thermostat);
    this.run.load({ positions, box, velocities, clock: { ...clock, steps: step }, bathRates, tuning: this.tuning });
    this.state.step = step;
    this.state.time = time;
  }

  /** Brings `state`, `tally` and `account` up to date. */
  private async observe(): Promise<Observation> {
    const { state } = this;
    const observation = await this.run.observe(state.positions);
    state.velocities.set(observation.wholeStep);
    if (observation.box) state.box?.set(observation.box);
    observation.sums.copyForces(state.forces);
    this.field.copyTally(observation.sums, state.box, this.tally);
    this.account.update(observation, state.step);
    return observation;
  }
}
