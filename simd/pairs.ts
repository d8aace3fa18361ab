// Kernel: Lennard-Jones and short-range electrostatics over the list, one atom against a cluster of four at a time.

import { atoms, offsetOfSlot, pushAtom, pushCluster, W, X, Y, Z } from './atoms';
import { add, loadSplat, mul, mulAdd, reciprocal, scale, splat, squaredLength, sub, sumOfLanes, zero } from './lanes';
import { ALL_LANES, recordOfEntry, Run, RUN_BYTES, shiftedX, shiftedY, shiftedZ } from './list/runs';
import { allocate, Home, Span } from './memory';
import { Part, partAt } from './parts';

/**
 * Between unit charges the energy is 1 / r - P(t) and the force over r is 1 / r^3 - Q(t), where t runs from -1 to 1
 * as r^2 runs to the cutoff's. The host fits the polynomials P and Q; a law says how many terms Q has.
 */
const enum Law { DistanceDielectric = -1, Constant = 1, Short = 9, Long = 17 }
const ENERGY_TERMS = Law.Long;
const NM_PER_ANGSTROM: f32 = 0.1;

@unmanaged
class Pairs {
  law: i32;
  wantsTally: bool;
  /** t = r^2 * stretch - 1 */
  stretch: f32;
  /** The coefficients of P and Q from the constant on, each four times over. */
  energyTerms: usize;
  forceTerms: usize;
  /** For each set of lanes, the squared cutoff in those lanes and -1 in the others: one test for both. */
  squaredCutoffs: usize;
  /** (6 c6, 12 c12) for every pair of types. */
  table: usize;
  rowBytes: u32;
  hasLennardJones: Span<bool>;
}

@inline function pairs(): Pairs { return changetype<Pairs>(Home.Pairs); }

export function createPairs(
  cutoff: f32, law: i32, energyTerms: usize, forceTerms: usize,
  typeCount: i32, table: usize, hasLennardJones: Span<bool>,
): void {
  const model = pairs();
  model.law = law;
  model.stretch = 2 / (cutoff * cutoff);
  model.energyTerms = energyTerms;
  model.forceTerms = forceTerms;
  model.table = table;
  model.rowBytes = 8 * typeCount;
  model.hasLennardJones = hasLennardJones;
  model.squaredCutoffs = allocate(16 * 16);
  for (let n = 0; n < 64; n++) {
    store<f32>(model.squaredCutoffs + 4 * n, (n >> 2) & (1 << (n & 3)) ? cutoff * cutoff : -1);
  }
}

export function setWantsTally(wanted: bool): void {
  pairs().wantsTally = wanted;
}

export function computePairs(index: i32, _thread: i32): void {
  const part = partAt(index);
  part.energy = 0;
  part.virial = 0;
  switch (pairs().law) {
    case Law.DistanceDielectric: return computeDistanceDielectric(part);
    case Law.Constant: return computeConstant(part);
    case Law.Short: return computeShort(part);
    default: return computeLong(part);
  }
}

// Inlining with constant arguments makes a loop for each law, with and without Lennard-Jones and the tally.
function computeDistanceDielectric(part: Part): void { computeRuns(part, Law.DistanceDielectric); }
function computeConstant(part: Part): void { computeRuns(part, Law.Constant); }
function computeShort(part: Part): void { computeRuns(part, Law.Short); }
function computeLong(part: Part): void { computeRuns(part, Law.Long); }

@inline function computeRuns(part: Part, law: Law): void {
  for (let at = part.listEnd; at > part.lastRun; at -= RUN_BYTES) {
    const run = changetype<Run>(at - RUN_BYTES);
    const lennardJones = pairs().hasLennardJones[atoms().typeOffsets[run.slot] >> 3];
    if (pairs().wantsTally) {
      if (lennardJones) computeRun(part, run, law, true, true);
      else computeRun(part, run, law, false, true);
    } else if (lennardJones) computeRun(part, run, law, true, false);
    else computeRun(part, run, law, false, false);
  }
}

@inline function computeRun(part: Part, run: Run, law: Law, lennardJones: bool, tally: bool): void {
  const model = pairs();
  const clusters = atoms().clusters, sums = part.sums;
  const typeOffsets = changetype<usize>(atoms().typeOffsets);
  const squaredCutoffs = model.squaredCutoffs, forceTerms = model.forceTerms;
  const row = model.table + (atoms().typeOffsets[run.slot] >> 3) * model.rowBytes;
  const own = offsetOfSlot(run.slot);
  const x = shiftedX(run, clusters + own), y = shiftedY(run, clusters + own), z = shiftedZ(run, clusters + own);
  const charge = loadSplat(clusters + own + W);
  const stretch = splat(model.stretch);
  let forceX = zero(), forceY = zero(), forceZ = zero(), energy = zero(), virial = zero();

  const end = run.end;
  let cursor = run.first;
  do {
    const entry = load<u32>(cursor);
    const offset = recordOfEntry(entry);
    const other = clusters + offset;
    const dx = sub(x, v128.load(other, X)), dy = sub(y, v128.load(other, Y)), dz = sub(z, v128.load(other, Z));
    const r2 = squaredLength(dx, dy, dz);
    const counts = f32x4.lt(r2, v128.load(squaredCutoffs + ((entry & ALL_LANES) << 4)));
    const inverse2 = reciprocal(r2);
    const chargeProduct = mul(charge, v128.load(other, W));

    // `push` is the force over r.
    let push: v128, potential = zero();
    if (law == Law.DistanceDielectric) {
      potential = scale(inverse2, NM_PER_ANGSTROM);
      push = mul(add(potential, potential), inverse2);
    } else {
      const inverse = mul(f32x4.sqrt(r2), inverse2);
      const t = mulAdd(r2, stretch, splat(-1));
      push = sub(mul(inverse, inverse2), polynomial(forceTerms, law, t));
      if (tally) potential = sub(inverse, polynomial(model.energyTerms, law == Law.Constant ? 2 : ENERGY_TERMS, t));
    }
    push = mul(push, chargeProduct);
    if (tally) potential = mul(potential, chargeProduct);

    if (lennardJones) {
      const types = typeOffsets + (offset >> 2);
      const low = loadCoefficients(row, types), high = loadCoefficients(row, types + 8);
      const inverse6 = mul(mul(inverse2, inverse2), inverse2);
      const dispersion = v128.shuffle<f32>(low, high, 0, 2, 4, 6);
      const repulsion = mul(v128.shuffle<f32>(low, high, 1, 3, 5, 7), inverse6);
      push = mulAdd(sub(repulsion, dispersion), mul(inverse6, inverse2), push);
      if (tally) potential = mulAdd(sub(scale(repulsion, 1.0 / 12), scale(dispersion, 1.0 / 6)), inverse6, potential);
    }

    push = v128.and(push, counts);
    if (tally) {
      energy = add(energy, v128.and(potential, counts));
      virial = mulAdd(push, r2, virial);
    }
    forceX = mulAdd(push, dx, forceX);
    forceY = mulAdd(push, dy, forceY);
    forceZ = mulAdd(push, dz, forceZ);
    pushCluster(sums + offset, push, dx, dy, dz);
  } while ((cursor += 4) < end);

  pushAtom(sums + own, forceX, forceY, forceZ);
  if (tally) {
    part.energy += sumOfLanes(energy);
    part.virial += sumOfLanes(virial);
  }
}

/** The two coefficients for each of two neighbouring slots. */
@inline function loadCoefficients(row: usize, types: usize): v128 {
  return v128.load64_lane(row + load<u32>(types, 4), v128.load64_zero(row + load<u32>(types)), 1);
}

/** Horner's rule in t^2, on the even and the odd terms side by side, which halves the chain of dependent steps. */
@inline function polynomial(terms: usize, count: i32, t: v128): v128 {
  if (count == 1) return v128.load(terms);
  if (count == 2) return mulAdd(v128.load(terms, 16), t, v128.load(terms));
  const t2 = mul(t, t);
  let even = v128.load(terms + 16 * (count - 1));
  let odd = v128.load(terms + 16 * (count - 2));
  if (count == Law.Long) {
    even = fourSteps(terms + 16 * 8, even, t2);
    odd = fourSteps(terms + 16 * 7, odd, t2);
  }
  odd = mulAdd(mulAdd(mulAdd(odd, t2, v128.load(terms, 80)), t2, v128.load(terms, 48)), t2, v128.load(terms, 16));
  return mulAdd(odd, t, fourSteps(terms, even, t2));
}

@inline function fourSteps(terms: usize, sum: v128, t2: v128): v128 {
  sum = mulAdd(mulAdd(sum, t2, v128.load(terms, 96)), t2, v128.load(terms, 64));
  return mulAdd(mulAdd(sum, t2, v128.load(terms, 32)), t2, v128.load(terms));
}
