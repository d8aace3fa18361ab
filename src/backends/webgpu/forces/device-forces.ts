import {
  createTally,
  FORCES_AND_TALLY,
  type ForceRequest,
  type Forces,
  type Profile,
  type Tally,
} from '../../../forces/forces.ts';
import { largestDifference } from '../../../math/arrays.ts';
import type { Box } from '../../../model/box.ts';
import type { State } from '../../../model/state.ts';
import { placeVirtualSites } from '../../../model/virtual-sites.ts';
import { writeCell, writePositions } from '../cell.ts';
import { clearFault, decodeStatus } from '../status.ts';
import { Sums } from '../sums.ts';
import type { DeviceForceField } from './force-field.ts';

/** The device's forces for a state that lives on the host. They depend on that state alone, bit for bit. */
export class DeviceForces implements Forces {
  readonly tally: Tally = createTally();
  /** The box on the device; undefined before the first evaluation. */
  private box?: Box | null;

  constructor(private readonly field: DeviceForceField) {}

  async evaluate(state: State, request: ForceRequest = FORCES_AND_TALLY): Promise<void> {
    const { field } = this;
    placeVirtualSites(field.system.terms.virtualSites, state.positions);
    this.adoptBox(state.box);
    writePositions(field.gpu, state.positions, state.box);
    const sums = await this.sumsFor(request);
    sums.copyForces(state.forces);
    if (request.tally) field.copyTally(sums, state.box, this.tally);
    // Fixed point has no way to say that a position is not a number.
    state.positions.forEach((coordinate, n) => {
      if (!Number.isFinite(coordinate)) state.forces[n] = Number.NaN;
    });
  }

  async profile(): Promise<Profile> {
    return this.field.profile();
  }

  dispose(): void {
    this.field.gpu.dispose();
  }

  private adoptBox(box: Box | null): void {
    if (this.box !== undefined && largestDifference(box ?? [], this.box ?? []) === 0) return;
    this.box = box?.slice() ?? null;
    writeCell(this.field.gpu, box);
    clearFault(this.field.gpu);
    this.field.invalidate();
  }

  private async sumsFor(request: ForceRequest): Promise<Sums> {
    const { field } = this;
    const { gpu } = field;
    for (;;) {
      field.evaluate(request);
      const read = await gpu.read('status', 'sums');
      const status = decodeStatus(gpu, read.status);
      if (status.fault !== 'listFull') return new Sums(gpu, read.sums);
      field.makeRoom(status);
    }
  }
}
