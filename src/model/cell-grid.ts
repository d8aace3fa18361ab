import { type Box, inverseOf, minimumImage, rectangularBox, widthsOf } from './box.ts';

/** Writes the shortest vector from atom i to atom j into `out`, and returns its length. */
export function separationOf(
  positions: ArrayLike<number>,
  box: Box | null,
  i: number,
  j: number,
  out: Float64Array,
): number {
  for (let axis = 0; axis < 3; axis++) out[axis] = positions[3 * j + axis] - positions[3 * i + axis];
  if (box) minimumImage(box, out);
  return Math.sqrt(out[0] * out[0] + out[1] * out[1] + out[2] * out[2]);
}

/**
 * Atoms sorted into cells at least `reach` wide, so that all within reach of one lie in the cells around it.
 * Without a box, space is folded into one, which only adds candidates.
 */
export class CellGrid {
  /** The atoms of cell c are members[offsets[c]] up to members[offsets[c + 1]], in their given order. */
  readonly members: Int32Array;
  offsets = new Int32Array(0);
  private readonly cellOfIndex: Int32Array;
  private readonly inverse = new Float64Array(9);
  private shape: readonly number[] = [];
  private around: number[][] = [];

  constructor(private readonly atoms: Int32Array) {
    this.members = new Int32Array(atoms.length);
    this.cellOfIndex = new Int32Array(atoms.length);
  }

  sort(positions: ArrayLike<number>, box: Box | null, reach: number): void {
    const { atoms, cellOfIndex, inverse, members } = this;
    const mostCells = Math.ceil(Math.cbrt(atoms.length));
    const lattice = box ?? rectangularBox(1.001 * reach * Math.ceil(mostCells / 2));
    this.reshape(widthsOf(lattice).map((width) => Math.max(1, Math.min(mostCells, Math.floor(width / reach)))));
    inverseOf(lattice, inverse);
    const { shape } = this;
    const offsets = this.offsets.fill(0);
    for (let index = 0; index < atoms.length; index++) {
      const at = 3 * atoms[index];
      let cell = 0;
      for (let axis = 0; axis < 3; axis++) {
        const fraction =
          positions[at] * inverse[axis] + positions[at + 1] * inverse[3 + axis] + positions[at + 2] * inverse[6 + axis];
        cell = cell * shape[axis] + Math.min(shape[axis] - 1, ((fraction - Math.floor(fraction)) * shape[axis]) | 0);
      }
      cellOfIndex[index] = cell;
      offsets[cell]++;
    }
    for (let cell = 1; cell < offsets.length; cell++) offsets[cell] += offsets[cell - 1];
    for (let index = atoms.length - 1; index >= 0; index--) members[--offsets[cellOfIndex[index]]] = atoms[index];
  }

  /** The cells around atoms[index], its own included, each once. */
  cellsAround(index: number): readonly number[] {
    return this.around[this.cellOfIndex[index]];
  }

  /** An atom of the cells around atoms[index], picked by a number between 0 and 1; itself if the cell hit is empty. */
  atomNear(index: number, pick: number): number {
    const cells = this.cellsAround(index);
    const scaled = pick * cells.length;
    const cell = cells[Math.floor(scaled)];
    const count = this.offsets[cell + 1] - this.offsets[cell];
    return count === 0 ? this.atoms[index] : this.members[this.offsets[cell] + Math.floor((scaled % 1) * count)];
  }

  private reshape(shape: readonly number[]): void {
    if (shape.every((cells, axis) => cells === this.shape[axis])) return;
    const [nx, ny, nz] = shape;
    const beside = (index: number, cells: number): number[] => [
      ...new Set([(index + cells - 1) % cells, index, (index + 1) % cells]),
    ];
    this.shape = shape;
    this.offsets = new Int32Array(nx * ny * nz + 1);
    this.around = Array.from({ length: nx * ny * nz }, (_, cell) =>
      beside(Math.floor(cell / (ny * nz)), nx).flatMap((a) =>
        beside(Math.floor(cell / nz) % ny, ny).flatMap((b) => beside(cell % nz, nz).map((c) => (a * ny + b) * nz + c)),
      ),
    );
  }
}
