import type { Gpu } from '../device/gpu.ts';
import type { Words } from '../device/layout.ts';

/** The members of `Clock` in shaders/lib/dynamics.wgsl that outlast a step. */
export type Clock = {
  /** Modulo 2^32. */
  readonly steps: number;
  readonly owedKick: number;
  readonly midStepKineticEnergy: number;
  readonly liftOfCentre: ArrayLike<number>;
};

export function decodeClock(gpu: Gpu, { u32, f32 }: Words): Clock {
  const at = (member: keyof Clock): number => gpu.layoutOf('clock').offsetOf(member);
  return {
    steps: u32[at('steps')],
    owedKick: f32[at('owedKick')],
    midStepKineticEnergy: f32[at('midStepKineticEnergy')],
    liftOfCentre: f32.slice(at('liftOfCentre'), at('liftOfCentre') + 3),
  };
}
