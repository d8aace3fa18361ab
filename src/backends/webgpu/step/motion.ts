import type { Gpu } from '../device/gpu.ts';
import type { Words } from '../device/layout.ts';
import type { Constants } from '../device/link.ts';

/** The buffer `motion` of shaders/lib/blocks.wgsl holds the integrator's velocities, and then a scratch vector each. */
export function motionConstants(atomCount: number): Constants {
  return { VELOCITIES: 0, SCRATCH: atomCount, MOTION_COUNT: 2 * atomCount };
}

export function writeVelocities(gpu: Gpu, velocities: Float64Array, inverseMasses: Float64Array): void {
  const layout = gpu.layoutOf('motion');
  const [stride, vector, inverseMass] = [layout.stride, layout.offsetOf('vector'), layout.offsetOf('inverseMass')];
  const words = layout.allocate();
  for (let n = 0; n < 2 * inverseMasses.length; n++) {
    const atom = n % inverseMasses.length;
    for (let axis = 0; axis < 3; axis++) words.f32[stride * n + vector + axis] = velocities[3 * atom + axis];
    words.f32[stride * n + inverseMass] = inverseMasses[atom];
  }
  gpu.write('motion', words);
}

export interface Velocities {
  /** As the integrator carries them, still owed the closing half kick. */
  readonly carried: Float64Array;
  /** At the same instant as the positions. */
  readonly wholeStep: Float64Array;
}

/** After the closing kernel has run. */
export function decodeVelocities(gpu: Gpu, { f32 }: Words, atomCount: number): Velocities {
  const layout = gpu.layoutOf('motion');
  const [stride, vector] = [layout.stride, layout.offsetOf('vector')];
  const both = new Float64Array(6 * atomCount);
  for (let n = 0; n < 2 * atomCount; n++) {
    for (let axis = 0; axis < 3; axis++) both[3 * n + axis] = f32[stride * n + vector + axis];
  }
  return { carried: both.slice(0, 3 * atomCount), wholeStep: both.slice(3 * atomCount) };
}
