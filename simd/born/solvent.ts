// The generalised Born solvent OBC2 (Onufriev, Bashford and Case 2004) over all pairs, with atoms in the host's order.

import { allocateRecords, atoms, offsetOfSlot, RECORD, W } from '../atoms';
import { takeSum } from '../collect-forces';
import { add, zero } from '../lanes';
import { Home, Span } from '../memory';
import { partAt, partCount } from '../parts';

/** The vectors of a cluster's record of constants. */
export const INNER_RADIUS: usize = 0;
export const SCREEN_RADIUS: usize = 16;
export const FULL_RADIUS: usize = 32;
/** The surface energy at a Born radius equal to the full radius. */
export const SURFACE_ENERGY: usize = 48;

/** The vectors of a cluster's record of results. */
export const BORN_RADIUS: usize = 0;
export const INVERSE_BORN_RADIUS: usize = 16;
export const RADIUS_BY_INTEGRAL: usize = 32;
/** Minus the derivative of the energy by the descreening integral. */
export const FORCE_BY_INTEGRAL: usize = 48;

/** Farther apart than so many screen radii, a series replaces the closed form of the descreening. */
const SERIES_FROM: f32 = 4;

@unmanaged
class Solvent {
  constants: usize;
  results: usize;
  alpha: f32;
  beta: f32;
  gamma: f32;
  /** 1 / solute dielectric - 1 / solvent dielectric */
  screening: f32;
  /** The square of the distance beyond which the series holds for any two atoms. */
  squaredFar: f32;
}

@inline export function solvent(): Solvent { return changetype<Solvent>(Home.Born); }

/** `constants` has the four constants of each atom side by side. */
export function createSolvent(constants: Span<f32>, alpha: f32, beta: f32, gamma: f32, screening: f32): void {
  const model = solvent();
  model.constants = allocateRecords();
  model.results = allocateRecords();
  model.alpha = alpha;
  model.beta = beta;
  model.gamma = gamma;
  model.screening = screening;
  let largestInner: f32 = 0, largestScreen: f32 = 0;
  for (let slot = 0; slot < 4 * atoms().clusterCount; slot++) {
    const at = model.constants + offsetOfSlot(slot);
    const isAtom = slot < atoms().count;
    // An empty slot has a size, to keep its arithmetic finite, but screens nothing and has no surface.
    store<f32>(at, isAtom ? constants[4 * slot] : 1, INNER_RADIUS);
    store<f32>(at, isAtom ? constants[4 * slot + 2] : 2, FULL_RADIUS);
    if (!isAtom) continue;
    store<f32>(at, constants[4 * slot + 1], SCREEN_RADIUS);
    store<f32>(at, constants[4 * slot + 3], SURFACE_ENERGY);
    largestInner = max(largestInner, constants[4 * slot]);
    largestScreen = max(largestScreen, abs(constants[4 * slot + 1]));
  }
  const far = max(SERIES_FROM * largestScreen, largestInner + largestScreen);
  model.squaredFar = far * far;
}

/** The lanes of the slot's own cluster that come after it. */
@inline export function lanesAfter(slot: i32): v128 {
  return i32x4.gt_s(i32x4(0, 1, 2, 3), i32x4.splat(slot & 3));
}

/** Adds up, and clears, what the parts have summed for a cluster in fourth place. */
export function takeSolventSum(cluster: i32): v128 {
  let sum = zero();
  for (let index = 0; index < partCount(); index++) {
    const part = partAt(index);
    if (part.touched[cluster]) sum = add(sum, takeSum(part.sums + cluster * RECORD + W));
  }
  return sum;
}
