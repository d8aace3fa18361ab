import { adjacencyOf, type Groups, groupByKey } from '../math/graph.ts';
import { type Box, inverseOf, largestCutoff, minimumImage, rectangularBox, widthsOf } from '../model/box.ts';

const SKIN_NM = 0.12;

/**
 * For each atom, the later atoms that may lie within the cutoff and are not excluded (Verlet 1967), found through
 * cells. They are kept in ascending order, so sums do not depend on when the list was last built.
 */
export class NeighborList {
  readonly offsets: Int32Array;
  neighbors: Int32Array = new Int32Array(1024);
  private readonly excluded: Groups;
  private readonly builtPositions: Float64Array;
  private readonly builtBox = new Float64Array(9);
  /** The distance out to which the last build looked. */
  private reach = 0;

  constructor(
    private readonly atomCount: number,
    exclusions: Int32Array,
    private readonly cutoff: number,
  ) {
    this.offsets = new Int32Array(atomCount + 1);
    this.excluded = adjacencyOf(atomCount, exclusions);
    this.builtPositions = new Float64Array(3 * atomCount);
  }

  update(positions: Float64Array, box: Box | null): void {
    if (!this.stillHolds(positions, box)) this.build(positions, box);
  }

  /** True if, apart from a uniform scaling of the box, no two atoms can have crossed the skin. */
  private stillHolds(positions: Float64Array, box: Box | null): boolean {
    const { builtPositions, builtBox } = this;
    const scale = box ? box[0] / builtBox[0] : 1;
    for (let n = 0; box && n < 9; n++) if (!(Math.abs(box[n] - scale * builtBox[n]) < 1e-9)) return false;
    const allowed = (scale * this.reach - this.cutoff) / 2;
    if (!(allowed > 0)) return false;
    for (let at = 0; at < positions.length; at += 3) {
      const x = positions[at] - scale * builtPositions[at];
      const y = positions[at + 1] - scale * builtPositions[at + 1];
      const z = positions[at + 2] - scale * builtPositions[at + 2];
      if (x * x + y * y + z * z > allowed * allowed) return false;
    }
    return true;
  }

  private build(positions: Float64Array, box: Box | null): void {
    const { atomCount, offsets, excluded } = this;
    this.reach = Math.min(this.cutoff + SKIN_NM, box ? largestCutoff(box) : Number.POSITIVE_INFINITY);
    this.builtPositions.set(positions);
    if (box) this.builtBox.set(box);
    const { cellOfAtom, atomsInCell, cellsAround } = sortIntoCells(positions, box, this.reach);
    const excludedFrom = new Int32Array(atomCount).fill(-1);
    const separation = new Float64Array(3);
    let length = 0;
    for (let i = 0; i < atomCount; i++) {
      for (let slot = excluded.offsets[i]; slot < excluded.offsets[i + 1]; slot++)
        excludedFrom[excluded.members[slot]] = i;
      this.reserve(length + atomCount);
      for (const cell of cellsAround[cellOfAtom[i]]) {
        for (let slot = atomsInCell.offsets[cell + 1] - 1; slot >= atomsInCell.offsets[cell]; slot--) {
          const j = atomsInCell.members[slot];
          if (j <= i) break;
          for (let axis = 0; axis < 3; axis++) separation[axis] = positions[3 * j + axis] - positions[3 * i + axis];
          if (box) minimumImage(box, separation);
          const distance2 = separation[0] ** 2 + separation[1] ** 2 + separation[2] ** 2;
          if (distance2 < this.reach ** 2 && excludedFrom[j] !== i) this.neighbors[length++] = j;
        }
      }
      this.neighbors.subarray(offsets[i], length).sort();
      offsets[i + 1] = length;
    }
  }

  private reserve(length: number): void {
    if (length <= this.neighbors.length) return;
    const grown = new Int32Array(2 * length);
    grown.set(this.neighbors);
    this.neighbors = grown;
  }
}

/** Cells at least `reach` wide. Without a box, space is folded into one, which only adds candidates. */
function sortIntoCells(
  positions: Float64Array,
  box: Box | null,
  reach: number,
): { cellOfAtom: Int32Array; atomsInCell: Groups; cellsAround: number[][] } {
  const atomCount = positions.length / 3;
  const mostCells = Math.ceil(Math.cbrt(atomCount));
  const lattice = box ?? rectangularBox(reach * Math.ceil(mostCells / 2) * 1.001);
  const [nx, ny, nz] = widthsOf(lattice).map((width) => Math.max(1, Math.min(mostCells, Math.floor(width / reach))));
  const inverse = inverseOf(lattice);
  const bin = (fraction: number, cells: number): number =>
    Math.min(cells - 1, ((fraction - Math.floor(fraction)) * cells) | 0);
  const cellOfAtom = Int32Array.from({ length: atomCount }, (_, atom) => {
    const [x, y, z] = [positions[3 * atom], positions[3 * atom + 1], positions[3 * atom + 2]];
    const a = bin(x * inverse[0] + y * inverse[3] + z * inverse[6], nx);
    return (a * ny + bin(y * inverse[4] + z * inverse[7], ny)) * nz + bin(z * inverse[8], nz);
  });
  const around = (index: number, cells: number): number[] => [
    ...new Set([(index + cells - 1) % cells, index, (index + 1) % cells]),
  ];
  const cellsAround = Array.from({ length: nx * ny * nz }, (_, cell) =>
    around(Math.floor(cell / (ny * nz)), nx).flatMap((a) =>
      around(Math.floor(cell / nz) % ny, ny).flatMap((b) => around(cell % nz, nz).map((c) => (a * ny + b) * nz + c)),
    ),
  );
  return { cellOfAtom, atomsInCell: groupByKey(cellOfAtom, nx * ny * nz), cellsAround };
}
