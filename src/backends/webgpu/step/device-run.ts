import { MAX_ITERATIONS } from '../../../constraints/methods.ts';
import { boxTooSmall } from '../../../dynamics/cartesian/cell-rescaling.ts';
import type { CartesianSetup } from '../../../dynamics/cartesian/setup.ts';
import { FORCES_AND_TALLY } from '../../../forces/forces.ts';
import type { Box } from '../../../model/box.ts';
import { InstabilityError } from '../../../model/errors.ts';
import { decodePositions, decodeScale, writeCell, writePositions } from '../cell.ts';
import type { Words } from '../device/layout.ts';
import type { DeviceForceField } from '../forces/force-field.ts';
import { clearFault, decodeStatus, type Status } from '../status.ts';
import { clearSums, Sums } from '../sums.ts';
import { Batches } from './batches.ts';
import { writeTuning } from './blocks.ts';
import { type Clock, decodeClock } from './clock.ts';
import type { DeviceIntegrator } from './integrator.ts';
import { decodeVelocities, type Velocities, writeVelocities } from './motion.ts';

/** What the device needs to start from. */
export interface Start {
  readonly positions: Float64Array;
  readonly box: Box | null;
  readonly velocities: Float64Array;
  readonly clock: Clock;
  readonly bathRates: Float64Array;
  /** As in BlockPlan. */
  readonly tuning: Float64Array;
}

/** Everything on the device, at a whole step. */
export interface Observation extends Velocities {
  readonly box: Box | null;
  readonly sums: Sums;
  readonly clock: Clock;
  readonly bathRates: Float32Array;
  readonly sweeps: number;
  /** If so, it stopped in the middle of a step. */
  readonly hasFailed: boolean;
}

interface Report {
  readonly status: Status;
  readonly clock: Clock;
}

/** The state of a run on the device: how it gets there, moves on and is read back. */
export class DeviceRun {
  private readonly batches: Batches;
  /** The box at scale 1. */
  private readonly shape: Box | null;
  /** Whether the forces, the tally and the whole-step velocities have been queued for the present positions. */
  private isEvaluated = false;

  constructor(
    private readonly field: DeviceForceField,
    private readonly integrator: DeviceIntegrator,
    private readonly setup: CartesianSetup,
  ) {
    this.batches = new Batches(setup.system.topology.atomCount);
    this.shape = setup.state.box?.slice() ?? null;
  }

  load({ positions, box, velocities, clock, bathRates, tuning }: Start): void {
    const { field, shape } = this;
    const { gpu } = field;
    const scale = box && shape ? Math.fround(box[0] / shape[0]) : 1;
    writeCell(gpu, shape, scale);
    writePositions(gpu, positions, this.boxAt(scale));
    writeVelocities(gpu, velocities, this.setup.constraints.inverseMasses);
    gpu.write('clock', clock);
    gpu.write('bathRates', bathRates);
    writeTuning(gpu, tuning);
    clearSums(gpu);
    clearFault(gpu);
    field.invalidate();
    this.isEvaluated = false;
  }

  /** Takes `count` steps from the one numbered `first`, or begins fewer and fails. */
  async advance(first: number, count: number): Promise<{ begun: number; failure?: InstabilityError }> {
    let begun = 0;
    for (;;) {
      const { status, clock } = await this.queueAndWait(first + begun, count - begun);
      begun += (clock.steps - first - begun) >>> 0;
      if (status.fault !== 'listFull') return { begun, failure: this.failureOf(status) };
      this.makeRoom(status);
    }
  }

  /** Writes the positions to `positions`. */
  async observe(positions: Float64Array): Promise<Observation> {
    const { gpu } = this.field;
    for (;;) {
      this.ensureEvaluated();
      const read = await gpu.read('status', 'clock', 'bathRates', 'cell', 'positions', 'motion', 'sums');
      const status = decodeStatus(gpu, read.status);
      if (status.fault !== 'listFull') {
        return {
          ...decodeVelocities(gpu, read.motion, positions.length / 3),
          box: this.decodePlaces(read, positions),
          sums: new Sums(gpu, read.sums),
          clock: decodeClock(gpu, read.clock),
          bathRates: read.bathRates.f32,
          sweeps: status.sweeps,
          hasFailed: status.fault !== 'none',
        };
      }
      this.makeRoom(status);
    }
  }

  /** Returns the box. */
  async readPositions(positions: Float32Array): Promise<Box | null> {
    return this.decodePlaces(await this.field.gpu.read('cell', 'positions'), positions);
  }

  private queueAndWait(first: number, count: number): Promise<Report> {
    const { integrator } = this;
    this.ensureEvaluated();
    if (count === 0) return this.readReport();
    const submit = (start: number, end: number): Promise<Report> => {
      for (let n = start; n < end; n++) integrator.queueStep(first + n, n === count - 1);
      if (end === count) integrator.queueClosing();
      return this.readReport();
    };
    return this.batches.run(count, submit, ({ status }) => status.fault !== 'none');
  }

  private async readReport(): Promise<Report> {
    const { gpu } = this.field;
    const { status, clock } = await gpu.read('status', 'clock');
    return { status: decodeStatus(gpu, status), clock: decodeClock(gpu, clock) };
  }

  private ensureEvaluated(): void {
    if (this.isEvaluated) return;
    this.field.evaluate(FORCES_AND_TALLY);
    this.integrator.queueClosing();
    this.isEvaluated = true;
  }

  /** The device halted after a drift, so the run goes on from there. */
  private makeRoom(status: Status): void {
    this.field.makeRoom(status);
    this.isEvaluated = false;
  }

  private failureOf({ fault, blamed }: Status): InstabilityError | undefined {
    switch (fault) {
      case 'runaway':
        return new InstabilityError('atoms flew apart', blamed);
      case 'settle':
        return new InstabilityError('SETTLE found no solution', blamed);
      case 'shape':
        return new InstabilityError('SHAPE found no solution', blamed);
      case 'noSolution':
        return new InstabilityError('The constraint force method found no solution', blamed);
      case 'unconverged':
        return new InstabilityError(`The constraint force method did not converge in ${MAX_ITERATIONS} sweeps`, blamed);
      case 'boxTooSmall':
        return boxTooSmall(this.setup.model.cutoff);
      default:
        return undefined;
    }
  }

  private decodePlaces(read: Record<'cell' | 'positions', Words>, positions: Float32Array | Float64Array): Box | null {
    const box = this.boxAt(decodeScale(this.field.gpu, read.cell));
    decodePositions(this.field.gpu, read.positions, box, positions);
    return box;
  }

  private boxAt(scale: number): Box | null {
    return this.shape?.map((length) => scale * length) ?? null;
  }
}
