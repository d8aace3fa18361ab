/**
 * A jet is a vector with its first and second derivatives in time: nine numbers. Doing a construction on jets
 * differentiates it twice, which is how the A matrices are applied without being stored.
 */
export type Jet = Float64Array;

export const RATE = 3;
export const CURVATURE = 6;

export function createJet(): Jet {
  return new Float64Array(9);
}

function dotParts(jet: Jet, first: number, second: number): number {
  return jet[first] * jet[second] + jet[first + 1] * jet[second + 1] + jet[first + 2] * jet[second + 2];
}

/** Scales to unit length at all times. */
export function normalizeJet(jet: Jet): void {
  const inverse = 1 / Math.sqrt(dotParts(jet, 0, 0));
  for (let n = 0; n < 9; n++) jet[n] *= inverse;
  const growth = dotParts(jet, 0, RATE);
  for (let n = 0; n < 3; n++) jet[RATE + n] -= growth * jet[n];
  const bending = dotParts(jet, RATE, RATE) + dotParts(jet, 0, CURVATURE);
  for (let n = 0; n < 3; n++) jet[CURVATURE + n] -= bending * jet[n] + 2 * growth * jet[RATE + n];
}

/** out = a x b, which must be neither. */
export function crossJets(a: Jet, b: Jet, out: Jet): void {
  for (let x = 0, y = 1, z = 2; x < 3; x++, y = z, z = x - 1) {
    const bothMoving = a[RATE + y] * b[RATE + z] - a[RATE + z] * b[RATE + y];
    out[x] = a[y] * b[z] - a[z] * b[y];
    for (let order = RATE; order <= CURVATURE; order += 3) {
      out[order + x] = a[order + y] * b[z] - a[order + z] * b[y] + a[y] * b[order + z] - a[z] * b[order + y];
    }
    out[CURVATURE + x] += 2 * bothMoving;
  }
}

/** out = a cos(angle) + b sin(angle), with angle n growing at a constant rate n. The result may overwrite either. */
export function turnJet(a: Jet, b: Jet, angles: Float64Array, rates: Float64Array, n: number, out: Jet): void {
  const cos = Math.cos(angles[n]);
  const sin = Math.sin(angles[n]);
  const rate = rates[n];
  for (let x = 0; x < 3; x++) {
    const value = cos * a[x] + sin * b[x];
    const across = cos * b[x] - sin * a[x];
    const acrossRate = cos * b[RATE + x] - sin * a[RATE + x];
    out[x] = value;
    out[RATE + x] = cos * a[RATE + x] + sin * b[RATE + x] + rate * across;
    out[CURVATURE + x] = cos * a[CURVATURE + x] + sin * b[CURVATURE + x] + rate * (2 * acrossRate - rate * value);
  }
}

/** Fills in the derivatives of a vector that turns at the constant angular velocity `spin`. */
export function spinJet(spin: Float64Array, jet: Jet): void {
  for (let order = 0; order < CURVATURE; order += 3) {
    for (let x = 0, y = 1, z = 2; x < 3; x++, y = z, z = x - 1) {
      jet[order + 3 + x] = spin[y] * jet[order + z] - spin[z] * jet[order + y];
    }
  }
}
