import { median } from '../math/statistics.ts';
import { norm, subtract, vectorAt } from '../math/vector.ts';
import type { Expected } from './corpus.ts';

export interface ForceErrors {
  /** RMS of the differences over RMS of the expected forces. */
  readonly rms: number;
  /** Median over atoms of |difference| / |expected force|. */
  readonly median: number;
}

export function forceErrors(actual: ArrayLike<number>, expected: ArrayLike<number>): ForceErrors {
  let difference = 0;
  let size = 0;
  const relative: number[] = [];
  for (let atom = 0; atom < expected.length / 3; atom++) {
    const error = norm(subtract(vectorAt(actual, atom), vectorAt(expected, atom)));
    const force = norm(vectorAt(expected, atom));
    difference += error ** 2;
    size += force ** 2;
    if (force > 0) relative.push(error / force);
  }
  return { rms: Math.sqrt(difference / size), median: median(relative) };
}

/** Against a corpus case, which for a large system lists only a sample of the atoms. */
export function corpusForceErrors(actual: ArrayLike<number>, { forceSample, forcesKjMolNm }: Expected): ForceErrors {
  if (!forceSample) return forceErrors(actual, forcesKjMolNm ?? []);
  return forceErrors(
    forceSample.indices.flatMap((atom) => vectorAt(actual, atom)),
    forceSample.values,
  );
}
