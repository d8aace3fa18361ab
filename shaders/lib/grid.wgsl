// The cell is cut into columns along c, and those into thin bins. Sorted by bin, consecutive atoms lie close.

const GRID_SIZE = vec3u(COLUMNS_A, COLUMNS_B, BINS);

struct Grid {
  /** Atoms in each bin; zero except during a sort. */
  counts: array<atomic<u32>, BIN_ROOM>,
  /** The first slot of each bin. One more bin ends each column. */
  starts: array<u32, BIN_ROOM>,
  /** For each atom, its bin and its rank in it. */
  places: array<vec2u, ATOM_COUNT>,
}

fn firstBinOf(column: u32) -> u32 {
  return column * (BINS + 1);
}
