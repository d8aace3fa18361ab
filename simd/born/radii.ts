// Kernels: how much solvent each atom's neighbours displace, and from that its Born radius.

import { atoms, offsetOfSlot, RECORD, squaredDistance, W, X, Y, Z } from '../atoms';
import {
  add, addSumTo, addTo, decay, div, loadSplat, mul, mulAdd, mulSub, reciprocal, scale, splat, sub, zero,
} from '../lanes';
import { firstClusterOf, Part, partAt } from '../parts';
import { descreening, farDescreening } from './descreening';
import {
  BORN_RADIUS, FULL_RADIUS, INNER_RADIUS, INVERSE_BORN_RADIUS, lanesAfter, RADIUS_BY_INTEGRAL, SCREEN_RADIUS, solvent,
  takeSolventSum,
} from './solvent';

export function sumDescreening(index: i32, _thread: i32): void {
  const part = partAt(index);
  for (let slot = part.firstSlot; slot < part.endSlot; slot++) descreenWithLaterAtoms(part, slot);
}

function descreenWithLaterAtoms(part: Part, slot: i32): void {
  const clusters = atoms().clusters, constants = solvent().constants, sums = part.sums;
  const own = offsetOfSlot(slot), ownRecord = (slot >> 2) * RECORD;
  const x = loadSplat(clusters + own + X), y = loadSplat(clusters + own + Y), z = loadSplat(clusters + own + Z);
  const screen = loadSplat(constants + own + SCREEN_RADIUS);
  const squaredFar = splat(solvent().squaredFar);
  let integral = zero();
  const end = atoms().clusterCount * RECORD;
  let offset = ownRecord;
  do {
    const r2 = squaredDistance(x, y, z, clusters + offset);
    const otherScreen = v128.load(constants + offset, SCREEN_RADIUS);
    const inverse2 = reciprocal(r2);
    let ofOwn = farDescreening(inverse2, otherScreen);
    let ofOther = farDescreening(inverse2, screen);
    const isNear = f32x4.lt(r2, squaredFar);
    if (v128.any_true(isNear)) {
      const r = f32x4.sqrt(r2), inverse = mul(r, inverse2);
      const radius = loadSplat(constants + own + INNER_RADIUS);
      const otherRadius = v128.load(constants + offset, INNER_RADIUS);
      ofOwn = v128.bitselect(descreening(r, inverse, radius, otherScreen), ofOwn, isNear);
      ofOther = v128.bitselect(descreening(r, inverse, otherRadius, screen), ofOther, isNear);
      if (offset == ownRecord) {
        ofOwn = v128.and(ofOwn, lanesAfter(slot));
        ofOther = v128.and(ofOther, lanesAfter(slot));
      }
    }
    integral = add(integral, ofOwn);
    addTo(sums + offset + W, ofOther);
  } while ((offset += RECORD) < end);
  addSumTo(sums + own + W, integral);
}

/** 1 / B = 1 / inner - tanh(alpha psi - beta psi^2 + gamma psi^3) / full, where psi is the integral times `inner`. */
export function findBornRadii(piece: i32, _thread: i32): void {
  const model = solvent();
  const alpha = splat(model.alpha), beta = splat(model.beta), gamma = splat(model.gamma), one = splat(1);
  for (let cluster = firstClusterOf(piece), end = firstClusterOf(piece + 1); cluster < end; cluster++) {
    const inner = v128.load(model.constants + cluster * RECORD, INNER_RADIUS);
    const full = v128.load(model.constants + cluster * RECORD, FULL_RADIUS);
    const psi = mul(takeSolventSum(cluster), inner);
    const fall = decay(scale(mul(psi, mulSub(psi, mulSub(psi, gamma, beta), alpha)), 2));
    // 1 - tanh, which keeps its digits for a buried atom.
    const rest = div(add(fall, fall), add(one, fall));
    const inverse = div(add(div(sub(full, inner), inner), rest), full);
    const radius = reciprocal(inverse);
    const slope = mulAdd(psi, sub(scale(mul(psi, gamma), 3), add(beta, beta)), alpha);
    const tanhSlope = mul(mul(rest, sub(splat(2), rest)), slope);
    const results = model.results + cluster * RECORD;
    v128.store(results, radius, BORN_RADIUS);
    v128.store(results, inverse, INVERSE_BORN_RADIUS);
    v128.store(results, mul(mul(mul(radius, radius), tanhSlope), div(inner, full)), RADIUS_BY_INTEGRAL);
  }
}
