/** The entries of a matrix row that are not zero, by column. */
export type SparseRow = Map<number, number>;

/**
 * The rows to leave out so that the rest are linearly independent, by Gaussian elimination with partial pivoting.
 * An entry under `threshold` is no pivot. Columns with few entries go first, which keeps the rows sparse.
 * Uses up `rows`.
 */
export function dependentRows(rows: readonly SparseRow[], threshold: number): number[] {
  const users = new Map<number, Set<SparseRow>>();
  const use = (column: number, row: SparseRow): unknown =>
    users.get(column)?.add(row) ?? users.set(column, new Set([row]));
  for (const row of rows) for (const column of row.keys()) use(column, row);
  const independent = new Set<SparseRow>();

  /** Returns the columns that lost an entry. */
  function eliminate(column: number, sharing: readonly SparseRow[]): number[] {
    const entries = sharing.map((row) => row.get(column) ?? 0);
    const best = entries.reduce((largest, entry, n) => (Math.abs(entry) > Math.abs(entries[largest]) ? n : largest), 0);
    users.delete(column);
    for (const row of sharing) row.delete(column);
    if (!(Math.abs(entries[best]) > threshold)) return [];
    const pivot = sharing[best];
    independent.add(pivot);
    for (const [other, value] of pivot) {
      users.get(other)?.delete(pivot);
      sharing.forEach((row, n) => {
        if (n === best) return;
        row.set(other, (row.get(other) ?? 0) - (entries[n] / entries[best]) * value);
        use(other, row);
      });
    }
    return [...pivot.keys()];
  }

  for (let limit = 1; users.size > 0; limit++) {
    const candidates = [...users.keys()];
    for (const column of candidates) {
      const sharing = users.get(column);
      if (sharing && sharing.size <= limit) for (const other of eliminate(column, [...sharing])) candidates.push(other);
    }
  }
  return [...rows.keys()].filter((n) => !independent.has(rows[n]));
}
