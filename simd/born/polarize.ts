// Kernels: the energy of Still et al. (1990), its forces at fixed Born radii, and its derivatives by those radii.

import { atoms, offsetOfSlot, pushAtom, pushCluster, RECORD, W, X, Y, Z } from '../atoms';
import {
  add, addSumTo, addTo, decay, loadSplat, mul, mulAdd, mulSub, reciprocal, scale, splat, squaredLength, sub,
  sumOfLanes, zero,
} from '../lanes';
import { firstClusterOf, Part, partAt } from '../parts';
import {
  BORN_RADIUS, FORCE_BY_INTEGRAL, FULL_RADIUS, INVERSE_BORN_RADIUS, lanesAfter, RADIUS_BY_INTEGRAL, solvent,
  SURFACE_ENERGY, takeSolventSum,
} from './solvent';

/** Sums, in fourth place, -2 B dE/dB for each atom's Born radius B. */
export function polarize(index: i32, _thread: i32): void {
  const part = partAt(index);
  part.solvation = 0;
  for (let slot = part.firstSlot; slot < part.endSlot; slot++) polarizeWithLaterAtoms(part, slot);
}

function polarizeWithLaterAtoms(part: Part, slot: i32): void {
  const clusters = atoms().clusters, results = solvent().results, sums = part.sums;
  const own = offsetOfSlot(slot);
  const x = loadSplat(clusters + own + X), y = loadSplat(clusters + own + Y), z = loadSplat(clusters + own + Z);
  const charge = scale(loadSplat(clusters + own + W), -solvent().screening);
  const radius = loadSplat(results + own + BORN_RADIUS);
  const quarterInverse = scale(loadSplat(results + own + INVERSE_BORN_RADIUS), 0.25);
  let forceX = zero(), forceY = zero(), forceZ = zero(), energy = zero(), byRadius = zero();
  let charges = v128.and(charge, lanesAfter(slot));
  const end = atoms().clusterCount * RECORD;
  let offset = (slot >> 2) * RECORD;
  do {
    const other = clusters + offset;
    const dx = sub(x, v128.load(other, X)), dy = sub(y, v128.load(other, Y)), dz = sub(z, v128.load(other, Z));
    const r2 = squaredLength(dx, dy, dz);
    const exponent = mul(r2, mul(quarterInverse, v128.load(results + offset, INVERSE_BORN_RADIUS)));
    const fall = decay(exponent);
    const overlap = mul(mul(radius, v128.load(results + offset, BORN_RADIUS)), fall);
    const effective2 = add(r2, overlap);
    const inverse2 = reciprocal(effective2);
    const pairEnergy = mul(mul(charges, v128.load(other, W)), mul(f32x4.sqrt(effective2), inverse2));
    const steepness = mul(pairEnergy, inverse2);
    const push = mulSub(steepness, scale(fall, 0.25), steepness);
    const pairByRadius = mul(steepness, mulAdd(overlap, exponent, overlap));
    energy = add(energy, pairEnergy);
    byRadius = add(byRadius, pairByRadius);
    forceX = mulAdd(push, dx, forceX);
    forceY = mulAdd(push, dy, forceY);
    forceZ = mulAdd(push, dz, forceZ);
    pushCluster(sums + offset, push, dx, dy, dz);
    addTo(sums + offset + W, pairByRadius);
    charges = charge;
  } while ((offset += RECORD) < end);
  pushAtom(sums + own, forceX, forceY, forceZ);
  addSumTo(sums + own + W, byRadius);
  part.solvation += sumOfLanes(energy);
}

/** Adds each atom's own energy and surface term, and finds how the whole energy changes with its integral. */
export function findChainFactors(piece: i32, _thread: i32): void {
  const model = solvent();
  for (let cluster = firstClusterOf(piece), end = firstClusterOf(piece + 1); cluster < end; cluster++) {
    const constants = model.constants + cluster * RECORD, results = model.results + cluster * RECORD;
    const charge = v128.load(atoms().clusters + cluster * RECORD, W);
    const inverse = v128.load(results, INVERSE_BORN_RADIUS);
    const ratio = mul(v128.load(constants, FULL_RADIUS), inverse);
    const ratio3 = mul(mul(ratio, ratio), ratio);
    const surface = mul(v128.load(constants, SURFACE_ENERGY), mul(ratio3, ratio3));
    const self = scale(mul(mul(charge, charge), inverse), -0.5 * model.screening);
    const forceByRadius = mul(inverse, add(scale(takeSolventSum(cluster), 0.5), mulAdd(surface, splat(6), self)));
    v128.store(results, mul(forceByRadius, v128.load(results, RADIUS_BY_INTEGRAL)), FORCE_BY_INTEGRAL);
    partAt(piece).solvation += sumOfLanes(add(surface, self));
  }
}
