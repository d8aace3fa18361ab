// Kernel: the forces that arise because moving an atom changes the Born radii.

import { atoms, offsetOfSlot, pushAtom, pushCluster, RECORD, X, Y, Z } from '../atoms';
import { loadSplat, mul, mulAdd, reciprocal, splat, squaredLength, sub, zero } from '../lanes';
import { Part, partAt } from '../parts';
import { descreeningSlope, farDescreeningSlope } from './descreening';
import { FORCE_BY_INTEGRAL, INNER_RADIUS, lanesAfter, SCREEN_RADIUS, solvent } from './solvent';

export function pushByRadii(index: i32, _thread: i32): void {
  const part = partAt(index);
  for (let slot = part.firstSlot; slot < part.endSlot; slot++) pushLaterAtoms(part, slot);
}

function pushLaterAtoms(part: Part, slot: i32): void {
  const clusters = atoms().clusters, constants = solvent().constants, results = solvent().results, sums = part.sums;
  const own = offsetOfSlot(slot), ownRecord = (slot >> 2) * RECORD;
  const x = loadSplat(clusters + own + X), y = loadSplat(clusters + own + Y), z = loadSplat(clusters + own + Z);
  const screen = loadSplat(constants + own + SCREEN_RADIUS);
  const factor = loadSplat(results + own + FORCE_BY_INTEGRAL);
  const squaredFar = splat(solvent().squaredFar);
  let forceX = zero(), forceY = zero(), forceZ = zero();
  const end = atoms().clusterCount * RECORD;
  let offset = ownRecord;
  do {
    const other = clusters + offset;
    const dx = sub(x, v128.load(other, X)), dy = sub(y, v128.load(other, Y)), dz = sub(z, v128.load(other, Z));
    const r2 = squaredLength(dx, dy, dz);
    const inverse2 = reciprocal(r2);
    const otherScreen = v128.load(constants + offset, SCREEN_RADIUS);
    const otherFactor = v128.load(results + offset, FORCE_BY_INTEGRAL);
    const ofOwn = mul(factor, farDescreeningSlope(inverse2, otherScreen));
    let push = mul(mulAdd(otherFactor, farDescreeningSlope(inverse2, screen), ofOwn), inverse2);
    const isNear = f32x4.lt(r2, squaredFar);
    if (v128.any_true(isNear)) {
      const r = f32x4.sqrt(r2), inverse = mul(r, inverse2);
      const ownSlope = descreeningSlope(r, inverse, loadSplat(constants + own + INNER_RADIUS), otherScreen);
      const otherSlope = descreeningSlope(r, inverse, v128.load(constants + offset, INNER_RADIUS), screen);
      push = v128.bitselect(mulAdd(factor, ownSlope, mul(otherFactor, otherSlope)), push, isNear);
      if (offset == ownRecord) push = v128.and(push, lanesAfter(slot));
    }
    forceX = mulAdd(push, dx, forceX);
    forceY = mulAdd(push, dy, forceY);
    forceZ = mulAdd(push, dz, forceZ);
    pushCluster(sums + offset, push, dx, dy, dz);
  } while ((offset += RECORD) < end);
  pushAtom(sums + own, forceX, forceY, forceZ);
}
