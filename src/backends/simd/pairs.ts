import type { NonbondedModel } from '../../forces/nonbonded-model.ts';
import { erfc, TWO_OVER_SQRT_PI } from '../../math/erfc.ts';
import type { LennardJonesTable } from '../../model/system.ts';
import type { Engine } from './engine.ts';
import { fitPolynomial } from './polynomial-fit.ts';

/** The laws of simd/pairs.ts. A positive one is the number of terms in the force's polynomial. */
const LAW = { distanceDielectric: -1, constant: 1, short: 9, long: 17 };

/** Down to this Ewald tolerance, the short polynomial errs by less than the tolerance times the force at the cutoff. */
const TIGHTEST_FOR_SHORT = 2.5e-4;

/** What is taken off 1 / r and 1 / r^3, as polynomials in t = 2 r^2 / cutoff^2 - 1. */
interface Screening {
  readonly law: number;
  readonly energy: ArrayLike<number>;
  readonly force: ArrayLike<number>;
}

function screeningOf({ cutoff, electrostatics }: NonbondedModel): Screening {
  switch (electrostatics.kind) {
    case 'distance-dielectric':
      return { law: LAW.distanceDielectric, energy: [], force: [] };
    case 'coulomb':
      return { law: LAW.constant, energy: [0, 0], force: [0] };
    case 'reaction-field': {
      const { k, c } = electrostatics;
      return { law: LAW.constant, energy: [c - (k * cutoff ** 2) / 2, (-k * cutoff ** 2) / 2], force: [2 * k] };
    }
    case 'pme':
      return ewaldScreening(cutoff, electrostatics.alpha, electrostatics.tolerance);
  }
}

/** erf(alpha r) / r is a smooth function of r^2, so the kernel needs no table and no exponential. */
function ewaldScreening(cutoff: number, alpha: number, tolerance: number): Screening {
  const distance = (t: number): number => cutoff * Math.sqrt((t + 1) / 2);
  const potential = (r: number): number => (1 - erfc(alpha * r)) / r;
  const push = (r: number): number =>
    (potential(r) - alpha * TWO_OVER_SQRT_PI * Math.exp(-((alpha * r) ** 2))) / r ** 2;
  const law = tolerance >= TIGHTEST_FOR_SHORT ? LAW.short : LAW.long;
  return {
    law,
    energy: fitPolynomial((t) => potential(distance(t)), LAW.long),
    force: fitPolynomial((t) => push(distance(t)), law),
  };
}

export function createPairs(engine: Engine, { typeCount, c6, c12 }: LennardJonesTable, model: NonbondedModel): void {
  const { law, energy, force } = screeningOf(model);
  const inEveryLane = (terms: ArrayLike<number>): Float32Array =>
    Float32Array.from({ length: 4 * terms.length }, (_, n) => terms[n >> 2]);
  const table = Float32Array.from({ length: 2 * c6.length }, (_, n) => (n % 2 ? 12 * c12[n >> 1] : 6 * c6[n >> 1]));
  const hasLennardJones = Uint8Array.from({ length: typeCount }, (_, type) =>
    Number(table.subarray(2 * type * typeCount, 2 * (type + 1) * typeCount).some((value) => value !== 0)),
  );
  engine.kernels.createPairs(
    model.cutoff,
    law,
    engine.upload(inEveryLane(energy)),
    engine.upload(inEveryLane(force)),
    typeCount,
    engine.upload(table),
    engine.upload(hasLennardJones),
  );
}
