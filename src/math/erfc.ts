export const TWO_OVER_SQRT_PI = 2 / Math.sqrt(Math.PI);

/** Beyond this, erfc is under 3e-17. */
const TABLE_END = 6;
const NODES_PER_UNIT = 1024;

/** From the series erf(x) = 2/sqrt(pi) exp(-x^2) sum 2^n x^(2n+1) / (2n+1)!!, whose terms are all positive. */
function erfcBySeries(x: number): number {
  let sum = x;
  for (let n = 1, term = x; term > 1e-17 * sum; n++) {
    term *= (2 * x * x) / (2 * n + 1);
    sum += term;
  }
  return 1 - TWO_OVER_SQRT_PI * Math.exp(-x * x) * sum;
}

/** Value and slope (per node spacing) at each node. */
const table = Float64Array.from({ length: 2 * (TABLE_END * NODES_PER_UNIT + 1) }, (_, slot) => {
  const x = (slot >> 1) / NODES_PER_UNIT;
  return slot % 2 === 0 ? erfcBySeries(x) : (-TWO_OVER_SQRT_PI * Math.exp(-x * x)) / NODES_PER_UNIT;
});

/** The complementary error function for x >= 0, to 2e-14 absolute, by cubic Hermite interpolation. */
export function erfc(x: number): number {
  if (!(x < TABLE_END)) return 0;
  const node = Math.floor(x * NODES_PER_UNIT);
  const t = x * NODES_PER_UNIT - node;
  const slope = table[2 * node + 1];
  const nextSlope = table[2 * node + 3];
  const rise = table[2 * node + 2] - table[2 * node];
  return table[2 * node] + t * (slope + t * (3 * rise - 2 * slope - nextSlope + t * (slope + nextSlope - 2 * rise)));
}
