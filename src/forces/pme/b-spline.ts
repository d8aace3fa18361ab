/**
 * The cardinal B-spline weights, and their derivatives, with which a point at `fraction` past a mesh node spreads
 * onto that node and the next `order - 1` (Essmann et al. 1995, section 4). Written from `offset` on.
 */
export function splineWeights(
  order: number,
  fraction: number,
  weights: Float64Array,
  slopes: Float64Array,
  offset: number,
): void {
  weights.fill(0, offset, offset + order);
  weights[offset] = 1;
  for (let degree = 1; degree < order; degree++) {
    for (let k = degree; k >= 0; k--) {
      const lower = k > 0 ? weights[offset + k - 1] : 0;
      const upper = weights[offset + k];
      slopes[offset + k] = lower - upper;
      weights[offset + k] = ((fraction + degree - k) * lower + (k + 1 - fraction) * upper) / degree;
    }
  }
}

/** |b(m)|^-2 of Essmann et al. (4.4) for each frequency of an axis: the blurring that the solve must undo. */
export function splineModuli(order: number, size: number): Float64Array {
  const weights = new Float64Array(order);
  splineWeights(order, 0, weights, new Float64Array(order), 0);
  const moduli = Float64Array.from({ length: size }, (_, m) => {
    const sum = (wave: (angle: number) => number): number =>
      weights.reduce((total, weight, k) => total + weight * wave((2 * Math.PI * m * k) / size), 0);
    return sum(Math.cos) ** 2 + sum(Math.sin) ** 2;
  });
  // Odd orders vanish at the Nyquist frequency.
  return moduli.map((modulus, m) => (modulus < 1e-12 ? (moduli[m - 1] + moduli[(m + 1) % size]) / 2 : modulus));
}
