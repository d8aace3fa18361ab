import { symmetricEigensystem } from '../math/dense.ts';

/** The RMS distance between two placings of `atoms` after the best shift and rotation (Horn 1987). */
export function superposedRmsd(atoms: Int32Array, first: ArrayLike<number>, second: ArrayLike<number>): number {
  const centreOf = (positions: ArrayLike<number>): number[] =>
    [0, 1, 2].map((axis) => atoms.reduce((sum: number, atom) => sum + positions[3 * atom + axis], 0) / atoms.length);
  const [firstCentre, secondCentre] = [centreOf(first), centreOf(second)];
  const correlation = new Float64Array(9);
  let spread = 0;
  for (const atom of atoms) {
    for (let row = 0; row < 3; row++) {
      const offset = first[3 * atom + row] - firstCentre[row];
      spread += offset ** 2 + (second[3 * atom + row] - secondCentre[row]) ** 2;
      for (let column = 0; column < 3; column++)
        correlation[3 * row + column] += offset * (second[3 * atom + column] - secondCentre[column]);
    }
  }
  const [xx, xy, xz, yx, yy, yz, zx, zy, zz] = correlation;
  const rows = [
    [xx + yy + zz, yz - zy, zx - xz, xy - yx],
    [yz - zy, xx - yy - zz, xy + yx, zx + xz],
    [zx - xz, xy + yx, yy - xx - zz, yz + zy],
    [xy - yx, zx + xz, yz + zy, zz - xx - yy],
  ];
  const bestOverlap = symmetricEigensystem(rows.flat(), 4).values[3];
  return Math.sqrt(Math.max(0, spread - 2 * bestOverlap) / atoms.length);
}
