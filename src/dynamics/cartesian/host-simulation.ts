import { reportsByMethod } from '../../constraints/method-reports.ts';
import { describeShare, MAX_ITERATIONS, MixedSolver, shareOutConstraints } from '../../constraints/methods.ts';
import { rigidPartsOf } from '../../constraints/rigid-body.ts';
import type { ConstraintSet, SolverLimits } from '../../constraints/solver.ts';
import { constraintVirial } from '../../constraints/virial.ts';
import type { Forces, Profile } from '../../forces/forces.ts';
import { ForcesWithSpring, type Pull } from '../../forces/spring.ts';
import { InstabilityError } from '../../model/errors.ts';
import { cloneState, copyState, type Frame, frameOf, type State } from '../../model/state.ts';
import type { Topology } from '../../model/topology.ts';
import { explainInstability } from '../instability.ts';
import type { Sample } from '../sample.ts';
import type { Annotations, BackendName, RunSettings, Simulation, Snapshot } from '../simulation.ts';
import { checkCombination } from './combinations.ts';
import type { Integrator } from './integrator.ts';
import { INTEGRATORS } from './integrators.ts';
import { sampleCartesian } from './sampler.ts';
import type { CartesianSetup } from './setup.ts';
import { Stages } from './stages.ts';
import type { Thermostat } from './thermostats/thermostat.ts';
import { THERMOSTAT_SHAPE, THERMOSTATS } from './thermostats/thermostats.ts';

/** Cartesian dynamics in double precision on the host, with forces from any back end. */
export class HostSimulation implements Simulation {
  readonly topology: Topology;
  readonly degreesOfFreedom: number;
  readonly notes: readonly string[];
  readonly annotations: Annotations;
  readonly held: ConstraintSet;
  private readonly forces: ForcesWithSpring;
  private readonly stages: Stages;
  private readonly limits: SolverLimits = { tolerance: 0, maxIterations: MAX_ITERATIONS, timestep: 0 };
  private thermostat: Thermostat;
  private integrator: Integrator;

  constructor(
    private readonly setup: CartesianSetup,
    forces: Forces,
    readonly backend: BackendName,
  ) {
    const { settings } = setup;
    const shares = shareOutConstraints(setup.constraints, settings.constraintMethod);
    this.topology = setup.system.topology;
    this.degreesOfFreedom = setup.degreesOfFreedom;
    this.notes = [...setup.notes, ...shares.map(describeShare)];
    this.annotations = { rigidParts: rigidPartsOf(setup.constraints) };
    this.held = setup.constraints;
    this.forces = new ForcesWithSpring(forces, setup.fixedCenterOfMass ? setup.system.masses : undefined);
    this.stages = new Stages(setup, this.forces, new MixedSolver(shares, this.limits));
    this.thermostat = THERMOSTATS[settings.thermostat](this.stages);
    this.integrator = INTEGRATORS[settings.integrator](this.stages, this.thermostat);
    this.update(settings);
  }

  get step(): number {
    return this.setup.state.step;
  }

  get time(): number {
    return this.setup.state.time;
  }

  async advance(steps: number): Promise<void> {
    const { state, system } = this.setup;
    try {
      for (let remaining = steps; remaining > 0; remaining--) {
        this.stages.solveCount = 0;
        await this.integrator.step(remaining === 1);
        state.step++;
        state.time += this.stages.timestep;
      }
    } catch (error) {
      throw error instanceof InstabilityError
        ? explainInstability(error, system, this.stages.settings, this.step + 1)
        : error;
    }
  }

  async sample(): Promise<Sample> {
    const { stages } = this;
    await stages.evaluate(true);
    const state = this.observedState();
    const heat = stages.heat - this.ownEnergy();
    return sampleCartesian(this.setup, state, this.forces.tally, stages.molecular, {
      midStepKineticEnergy: Number.isNaN(stages.midStepKineticEnergy) ? undefined : stages.midStepKineticEnergy,
      heat: Number.isNaN(heat) ? undefined : heat,
      constraintIterations: stages.constraints.report.iterations,
      constraintSolves: stages.constraints.parts.length > 0 ? stages.solveCount : 0,
      constraintVirial: constraintVirial(stages.constraints, stages.masses, state, stages.timestep),
      byMethod: reportsByMethod(stages.constraints, stages.masses, state, stages.timestep),
    });
  }

  async readFrame(): Promise<Frame> {
    return frameOf(this.setup.state);
  }

  update(settings: RunSettings): void {
    const { stages } = this;
    const before = stages.settings;
    checkCombination(this.setup.system, stages.state, settings);
    const energyBefore = this.ownEnergy();
    stages.settings = settings;
    try {
      const differs = (name: keyof RunSettings): boolean => settings[name] !== before[name];
      if (THERMOSTAT_SHAPE.some(differs) || differs('integrator') || differs('innerSteps')) this.replaceMethods();
    } catch (error) {
      stages.settings = before;
      throw error;
    }
    // Turning a knob of the baths is work done from outside.
    stages.heat += this.ownEnergy() - energyBefore || 0;
    this.limits.tolerance = settings.constraintTolerance;
    this.limits.timestep = stages.timestep;
  }

  async pull(pull: Pull | undefined): Promise<void> {
    this.forces.pull = pull;
    this.stages.evaluated = 'nothing';
    this.integrator.forgetForces?.();
  }

  async snapshot(): Promise<Snapshot> {
    const { stages } = this;
    const extras: Record<string, Float64Array> = {
      ...this.forces.snapshot(),
      heat: Float64Array.of(stages.heat),
      midStepKineticEnergy: Float64Array.of(stages.midStepKineticEnergy),
    };
    for (const [name, memory] of this.memories()) extras[name] = memory.slice();
    return { state: cloneState(this.observedState()), extras };
  }

  async restore({ state, extras }: Snapshot): Promise<void> {
    const { stages } = this;
    copyState(state, stages.state);
    this.forces.restore(extras);
    this.replaceMethods();
    stages.heat = extras.heat?.[0] ?? 0;
    if (this.thermostat.middle) stages.midStepKineticEnergy = extras.midStepKineticEnergy?.[0] ?? Number.NaN;
    for (const { memory } of stages.constraints.parts) memory?.fill(0);
    for (const [name, memory] of this.memories()) if (extras[name]?.length === memory.length) memory.set(extras[name]);
    stages.evaluated = 'nothing';
  }

  async profile(): Promise<Profile | undefined> {
    return this.forces.profile?.();
  }

  dispose(): void {
    this.forces.dispose();
  }

  /** Starts the thermostat and the integrator afresh from the settings. */
  private replaceMethods(): void {
    const { stages } = this;
    this.thermostat = THERMOSTATS[stages.settings.thermostat](stages);
    if (this.integrator.owesConstraintImpulse) stages.constrainVelocities();
    this.integrator = INTEGRATORS[stages.settings.integrator](stages, this.thermostat);
    stages.midStepKineticEnergy = Number.NaN;
  }

  /** The energy in the variables of thermostat and integrator. */
  private ownEnergy(): number {
    return (this.thermostat.energy?.() ?? 0) + (this.integrator.energy?.() ?? 0);
  }

  /** The state with velocities that meet the constraints, whatever the integrator carries. */
  private observedState(): State {
    const { state } = this.setup;
    if (!this.integrator.owesConstraintImpulse) return state;
    const velocities = state.velocities.slice();
    this.stages.constraints.projectVelocities(state.positions, velocities);
    return { ...state, velocities };
  }

  /** What the methods remember beyond the state, under names that other methods will not take for theirs. */
  private memories(): [string, Float64Array][] {
    const { settings, constraints, state } = this.stages;
    const named: [string, Float64Array | undefined][] = [
      [`thermostat-${settings.thermostat}`, this.thermostat.memory],
      [`integrator-${settings.integrator}`, this.integrator.memory],
      ['unconstrainedVelocities', this.integrator.owesConstraintImpulse ? state.velocities : undefined],
      ...constraints.parts.map(({ memory }, part): [string, Float64Array | undefined] => [
        `constraints${part}`,
        memory,
      ]),
    ];
    return named.filter((entry): entry is [string, Float64Array] => entry[1] !== undefined);
  }
}
