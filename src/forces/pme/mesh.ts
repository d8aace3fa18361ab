import { nextFftSize } from '../../math/fft.ts';
import { type Box, lengthsAndAngles } from '../../model/box.ts';

export type MeshSize = readonly [number, number, number];

/** At tight tolerances a higher order costs less than a finer mesh. */
export function splineOrderFor(tolerance: number): number {
  return tolerance < 1e-4 ? 8 : 5;
}

/**
 * Mesh points along a, b and c for a relative force error of about `tolerance`, which falls as
 * (alpha spacing)^order. At order 5 this is OpenMM's rule.
 */
export function meshSizeFor(box: Box, alpha: number, tolerance: number, order: number): MeshSize {
  const spacing = (1.5 * (5 / order) ** 0.4 * tolerance ** (1 / order)) / alpha;
  const [a, b, c] = lengthsAndAngles(box).lengths.map((length) => nextFftSize(Math.max(order + 1, length / spacing)));
  return [a, b, c];
}
