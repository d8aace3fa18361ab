import { distanceBetween } from '../../math/vector.ts';

export type Fold = 'helix' | 'strand' | 'coil';

/** Distances (nm) from an alpha carbon to the second, third and fourth after it, and the leeway on each. */
const PATTERNS = {
  helix: { spans: [0.55, 0.52, 0.62], leeway: [0.06, 0.08, 0.1] },
  strand: { spans: [0.67, 0.99, 1.28], leeway: [0.07, 0.11, 0.17] },
} as const;

/** Helices and strands from the alpha carbons alone: good enough to draw, not to analyse. */
export function assignFolds(positions: ArrayLike<number>, alphaCarbons: readonly number[]): Fold[] {
  const folds: Fold[] = alphaCarbons.map(() => 'coil');
  for (const fold of ['strand', 'helix'] as const) {
    const { spans, leeway } = PATTERNS[fold];
    for (let first = 0; first + 4 < alphaCarbons.length; first++) {
      const fits = spans.every(
        (span, n) =>
          Math.abs(distanceBetween(positions, alphaCarbons[first], alphaCarbons[first + 2 + n]) - span) < leeway[n],
      );
      if (fits) folds.fill(fold, first + 1, first + 4);
    }
  }
  return folds;
}
