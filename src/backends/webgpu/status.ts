import type { Gpu } from './device/gpu.ts';
import type { Words } from './device/layout.ts';
import { type Constants, numbered } from './device/link.ts';

/** Why the device has halted. If one kernel meets several, the last in this list is reported. */
const FAULTS = ['none', 'listFull', 'boxTooSmall', 'unconverged', 'noSolution', 'shape', 'settle', 'runaway'] as const;
export type Fault = (typeof FAULTS)[number];

const BLAMED_CAPACITY = 256;

export const STATUS_CONSTANTS: Constants = { BLAMED_CAPACITY, ...numbered('FAULT', FAULTS) };

/** See shaders/lib/status.wgsl. */
export interface Status {
  readonly fault: Fault;
  readonly blamed: readonly number[];
  readonly neededCapacity: number;
  readonly sweeps: number;
}

export function decodeStatus(gpu: Gpu, { u32 }: Words): Status {
  const at = (member: string): number => gpu.layoutOf('status').offsetOf(member);
  const blamed = u32.subarray(at('blamed')).subarray(0, Math.min(u32[at('blamedCount')], BLAMED_CAPACITY));
  return {
    fault: FAULTS[u32[at('fault')]],
    blamed: [...new Set(blamed.toSorted())],
    neededCapacity: u32[at('neededCapacity')],
    sweeps: u32[at('sweeps')],
  };
}

/** Lets a halted device go on. */
export function clearFault(gpu: Gpu, sweeps = 0): void {
  gpu.write('status', { sweeps });
}
