/** The polynomial of `termCount` terms, constant first, that equals `f` at the Chebyshev nodes of [-1, 1]. */
export function fitPolynomial(f: (t: number) => number, termCount: number): Float64Array {
  const angles = Array.from({ length: termCount }, (_, node) => (Math.PI * (node + 0.5)) / termCount);
  const values = angles.map((angle) => f(Math.cos(angle)));
  const terms = new Float64Array(termCount);
  // T(k + 1) = 2 t T(k) - T(k - 1), started from T(-1) = t and T(0) = 1.
  let previous = terms.map((_, power) => (power === 1 ? 1 : 0));
  let current = terms.map((_, power) => (power === 0 ? 1 : 0));
  for (let k = 0; k < termCount; k++) {
    const projection = values.reduce((sum, value, node) => sum + value * Math.cos(k * angles[node]), 0);
    const weight = ((k === 0 ? 1 : 2) * projection) / termCount;
    for (let power = 0; power <= k; power++) terms[power] += weight * current[power];
    [previous, current] = [current, previous.map((term, power) => 2 * (current[power - 1] ?? 0) - term)];
  }
  return terms;
}
