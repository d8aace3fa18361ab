import { adjacencyOf, type Groups } from '../math/graph.ts';
import { type Box, largestCutoff } from '../model/box.ts';
import { CellGrid, separationOf } from '../model/cell-grid.ts';

const SKIN_NM = 0.12;

/**
 * For each atom, the later atoms that may lie within the cutoff and are not excluded (Verlet 1967), found through
 * cells. They are kept in ascending order, so sums do not depend on when the list was last built.
 */
export class NeighborList {
  readonly offsets: Int32Array;
  neighbors: Int32Array = new Int32Array(1024);
  private readonly excluded: Groups;
  private readonly grid: CellGrid;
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
    this.grid = new CellGrid(Int32Array.from({ length: atomCount }, (_, atom) => atom));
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
    const { atomCount, offsets, excluded, grid } = this;
    this.reach = Math.min(this.cutoff + SKIN_NM, box ? largestCutoff(box) : Number.POSITIVE_INFINITY);
    this.builtPositions.set(positions);
    if (box) this.builtBox.set(box);
    grid.sort(positions, box, this.reach);
    const excludedFrom = new Int32Array(atomCount).fill(-1);
    const separation = new Float64Array(3);
    let length = 0;
    for (let i = 0; i < atomCount; i++) {
      for (let slot = excluded.offsets[i]; slot < excluded.offsets[i + 1]; slot++)
        excludedFrom[excluded.members[slot]] = i;
      this.reserve(length + atomCount);
      for (const cell of grid.cellsAround(i)) {
        for (let slot = grid.offsets[cell + 1] - 1; slot >= grid.offsets[cell]; slot--) {
          const j = grid.members[slot];
          if (j <= i) break;
          if (excludedFrom[j] !== i && separationOf(positions, box, i, j, separation) < this.reach)
            this.neighbors[length++] = j;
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
