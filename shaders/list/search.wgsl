// Lists for each cluster the slots within reach of any of its atoms. LANES invocations to a cluster.
// #include lib/clusters.wgsl
// #include lib/grid.wgsl
// #include lib/list-state.wgsl

@group(0) @binding(0) var<uniform> cell: Cell;
@group(0) @binding(1) var<storage, read_write> grid: Grid;
@group(0) @binding(2) var<storage, read_write> clusters: Clusters;
@group(0) @binding(3) var<storage, read_write> entries: array<u32>;

/** Covers the rounding of lengths (nm). */
const MARGIN = 1e-4;

/** In fractions of the cell. */
struct Bounds {
  centre: vec3f,
  halfSize: vec3f,
}

/** One lane's list as it grows. */
struct Search {
  cluster: Cluster,
  lattice: Lattice,
  radius: f32,
  firstEntry: u32,
  capacity: u32,
  length: u32,
  /** Candidates are dealt round the lanes. This many more go to others before this lane's turn. */
  turn: u32,
}

/** The least and the greatest offset from the first of four fractions. */
fn spanOf(fractions: vec4u) -> vec2f {
  let offsets = wrappedFractions(fractions.xxx, fractions.yzw);
  return vec2f(min(min(0, offsets.x), min(offsets.y, offsets.z)), max(max(0, offsets.x), max(offsets.y, offsets.z)));
}

fn boundsOf(cluster: Cluster) -> Bounds {
  let spans = transpose(mat3x2f(spanOf(cluster.a), spanOf(cluster.b), spanOf(cluster.c)));
  let first = vec3f(vec3u(cluster.a.x, cluster.b.x, cluster.c.x)) * FRACTION_UNIT;
  return Bounds(first + 0.5 * (spans[0] + spans[1]), 0.5 * (spans[1] - spans[0]));
}

/** The first of the `size` intervals of an axis that come within `reach` of `centre`, and how many do. */
fn intervalsNear(centre: f32, reach: f32, size: u32) -> vec2u {
  let range = vec2i(floor((centre + min(reach, 0.5) * vec2f(-1, 1)) * f32(size)));
  return vec2u(u32(range.x + 2 * i32(size)) % size, min(u32(range.y - range.x + 1), size));
}

/** The square of the least distance from the bounds to a column, or a lower bound on it in a skewed cell. */
fn gapToColumn(bounds: Bounds, column: vec2u, widths: vec3f) -> f32 {
  let size = vec2f(GRID_SIZE.xy);
  let offset = (vec2f(column) + 0.5) / size - bounds.centre.xy;
  let gap = max(abs(offset - round(offset)) - 0.5 / size - bounds.halfSize.xy, vec2f(0)) * widths.xy;
  return select(dot(gap, gap), 0, cell.skewed != 0);
}

fn consider(search: ptr<function, Search>, slot: u32) {
  let separations = nearestImages((*search).cluster, clusters.slots[slot].fraction, (*search).lattice);
  if (!any(dots(separations, separations) < vec4f((*search).radius * (*search).radius))) {
    return;
  }
  let bits = dot(vec4u(interactsWith((*search).cluster.quad, clusters.slots[slot].atom)), ENTRY_BITS);
  if ((*search).length < (*search).capacity) {
    entries[(*search).firstEntry + LANES * (*search).length] = (slot << ENTRY_SHIFT) | bits;
  }
  (*search).length++;
}

/** Goes through `bins` (first, count) of a column, round its end if need be. */
fn searchColumn(search: ptr<function, Search>, column: vec2u, bins: vec2u) {
  let firstBin = firstBinOf(column.x * COLUMNS_B + column.y);
  let endBin = bins.x + bins.y;
  let start = grid.starts[firstBin + bins.x];
  let top = grid.starts[firstBin + BINS];
  let height = top - grid.starts[firstBin];
  let end = grid.starts[firstBin + endBin % BINS] + endBin / BINS * height;
  var slot = start + (*search).turn;
  for (; slot < end; slot += LANES) {
    consider(search, select(slot, slot - height, slot >= top));
  }
  (*search).turn = slot - end;
}

@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let firstSlot = id.x / LANES * 4;
  let lane = id.x % LANES;
  if (!needsSearch() || firstSlot >= atomicLoad(&listState.slotCount)) {
    return;
  }
  let cluster = loadCluster(id.x / LANES);
  let capacity = listCapacity();
  let radius = searchRadius() + MARGIN;
  var search = Search(cluster, currentLattice(), radius, firstEntryOf(id.x, capacity), capacity, 0, lane);
  let bounds = boundsOf(cluster);
  let widths = cell.scale * cell.widths;
  let reach = radius + wanderSinceSort() + MARGIN;
  let alongA = intervalsNear(bounds.centre.x, bounds.halfSize.x + reach / widths.x, COLUMNS_A);
  let alongB = intervalsNear(bounds.centre.y, bounds.halfSize.y + reach / widths.y, COLUMNS_B);
  for (var a = 0u; a < alongA.y; a++) {
    for (var b = 0u; b < alongB.y; b++) {
      let column = vec2u(alongA.x + a, alongB.x + b) % GRID_SIZE.xy;
      let left2 = reach * reach - gapToColumn(bounds, column, widths);
      if (left2 > 0) {
        searchColumn(&search, column, intervalsNear(bounds.centre.z, bounds.halfSize.z + sqrt(left2) / widths.z, BINS));
      }
    }
  }
  clusters.listLengths[id.x] = search.length;
  if (lane < 4) {
    clusters.searchedAt[firstSlot + lane] = clusters.slots[firstSlot + lane].fraction;
  }
  if (search.length > capacity) {
    halt(FAULT_LIST_FULL);
    atomicMax(&status.neededCapacity, search.length);
  }
}
