import { adjacencyOf, groupByKey, membersOf } from './graph.ts';

/**
 * A sparse matrix with a symmetric pattern, and its LU factors. Rows are eliminated in order of fewest neighbours,
 * which solves the band of a chain, or a tree, with no fill at all. There is no pivoting: the matrix must be close to
 * positive definite. The pattern is analysed once; factoring and solving allocate nothing.
 */
export class SparseLu {
  /** The entries, each at its `slotOf`. `factor` overwrites them. */
  readonly values: Float64Array;
  private readonly order: Int32Array;
  /** When its turn comes, the row of step s still has the neighbours later[offsets[s]] up to later[offsets[s + 1]]. */
  private readonly offsets: Int32Array;
  private readonly later: Int32Array;
  /** The slots that each step changes, in the order in which it does. */
  private readonly updates: Int32Array;
  private readonly slots = new Map<number, number>();

  /** `pairs` lists the entries off the diagonal as flat (row, column); either one of two mirrored entries will do. */
  constructor(
    readonly size: number,
    pairs: ArrayLike<number>,
  ) {
    const steps = eliminationSteps(size, pairs);
    this.order = Int32Array.from(steps, ({ row }) => row);
    this.later = Int32Array.from(steps.flatMap(({ later }) => later));
    this.offsets = groupByKey(
      steps.flatMap(({ later }, step) => later.map(() => step)),
      size,
    ).offsets;
    this.values = new Float64Array(size + 2 * this.later.length);
    // After the diagonal come the entries of U and L in turn.
    let slot = size;
    for (const { row, later } of steps) {
      for (const other of later) this.slots.set(row * size + other, slot++).set(other * size + row, slot++);
    }
    this.updates = Int32Array.from(
      steps.flatMap(({ later }) => later.flatMap((i) => later.map((j) => this.slotOf(i, j)))),
    );
  }

  slotOf(row: number, column: number): number {
    const slot = row === column ? row : this.slots.get(row * this.size + column);
    if (slot === undefined) throw new RangeError(`Entry (${row}, ${column}) is outside the pattern`);
    return slot;
  }

  /** Returns false if a pivot is not positive. */
  factor(): boolean {
    const { size, values, order, offsets, updates } = this;
    let update = 0;
    for (let step = 0; step < size; step++) {
      if (!(values[order[step]] > 0)) return false;
      const inverse = 1 / values[order[step]];
      values[order[step]] = inverse;
      for (let i = offsets[step]; i < offsets[step + 1]; i++) {
        const share = values[size + 2 * i + 1] * inverse;
        values[size + 2 * i + 1] = share;
        for (let j = offsets[step]; j < offsets[step + 1]; j++)
          values[updates[update++]] -= share * values[size + 2 * j];
      }
    }
    return true;
  }

  /** Replaces the right-hand side at the start of `vector` by the solution, after `factor`. */
  solve(vector: Float64Array): void {
    const { size, values, order, offsets, later } = this;
    for (let step = 0; step < size; step++) {
      const value = vector[order[step]];
      for (let i = offsets[step]; i < offsets[step + 1]; i++) vector[later[i]] -= values[size + 2 * i + 1] * value;
    }
    for (let step = size - 1; step >= 0; step--) {
      let sum = vector[order[step]];
      for (let i = offsets[step]; i < offsets[step + 1]; i++) sum -= values[size + 2 * i] * vector[later[i]];
      vector[order[step]] = sum * values[order[step]];
    }
  }
}

/** A minimum-degree ordering: each row, with the neighbours that it has left when it is eliminated. */
function eliminationSteps(size: number, pairs: ArrayLike<number>): { row: number; later: number[] }[] {
  const adjacency = adjacencyOf(size, pairs);
  const left = new Map(Array.from({ length: size }, (_, row) => [row, new Set(membersOf(adjacency, row))]));
  const steps: { row: number; later: number[] }[] = [];
  for (let limit = 1; left.size > 0; limit++) {
    const candidates = [...left.keys()];
    for (const row of candidates) {
      const neighbours = left.get(row);
      if (!neighbours || neighbours.size > limit) continue;
      const later = [...neighbours];
      left.delete(row);
      for (const other of later) {
        const theirs = left.get(other);
        theirs?.delete(row);
        for (const third of later) if (third !== other) theirs?.add(third);
      }
      steps.push({ row, later });
      candidates.push(...later);
    }
  }
  return steps;
}
