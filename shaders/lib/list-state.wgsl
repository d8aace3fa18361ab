// When atoms are sorted again and neighbours searched again. The device decides both; see docs/gpu.md.
// #include lib/cell.wgsl
// #include lib/status.wgsl

struct ListState {
  /** Whether the next chance to sort is taken. */
  sortIsDue: u32,
  /** Whether this evaluation began with a sort. */
  justSorted: u32,
  /** Slots in use, padding included. */
  slotCount: atomic<u32>,
  /** The bits of the longest move (nm) of any atom since the last search. */
  largestMove: atomic<u32>,
  /** How far the last search reached, at scale 1. */
  radius: f32,
  /** A bound on how far atoms had moved between the last sort and the last search, at scale 1. */
  wander: f32,
  searches: u32,
}

@group(0) @binding(25) var<storage, read_write> listState: ListState;

/** A list that has used this share of its skin is unlikely to last until the chance to sort after next. */
const WORN = 0.6;

fn takesSort() -> bool {
  return listState.sortIsDue != 0 && !isHalted();
}

/** In a skewed cell the nearest image is found only up to `largestCutoff`, so the skin must end there. */
fn searchRadius() -> f32 {
  let limit = max(f32(CUTOFF), cell.scale * cell.largestCutoff);
  return select(CUTOFF + SKIN, min(CUTOFF + SKIN, limit), cell.skewed != 0);
}

fn largestMove() -> f32 {
  return bitcast<f32>(atomicLoad(&listState.largestMove));
}

/** No pair can have come within the cutoff unlisted while every atom has moved less than this. */
fn allowedMove() -> f32 {
  return 0.5 * (listState.radius * cell.scale - CUTOFF);
}

fn needsSearch() -> bool {
  return listState.justSorted != 0 || largestMove() >= allowedMove();
}

/** How far an atom may now be from the bin that it was sorted into (nm). */
fn wanderSinceSort() -> f32 {
  return select(listState.wander * cell.scale + largestMove(), 0, listState.justSorted != 0);
}

/** For one invocation, once the search of this evaluation is over. */
fn closeSearch() {
  if (needsSearch()) {
    let wander = wanderSinceSort();
    listState.sortIsDue = u32(wander > SKIN);
    listState.wander = wander / cell.scale;
    listState.radius = searchRadius() / cell.scale;
    listState.searches++;
  } else if (largestMove() > WORN * allowedMove()) {
    listState.sortIsDue = 1;
  }
  listState.justSorted = 0;
  atomicStore(&listState.largestMove, 0);
}
