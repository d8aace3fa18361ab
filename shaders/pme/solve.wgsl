// Transforms along a, turns charge into potential (Essmann et al. 1995, 4.7) and transforms back.
// One workgroup to LINES lines.
// #include lib/cell.wgsl
// #include lib/fft.wgsl
// #include lib/group-sum.wgsl
// #include lib/mesh.wgsl
// #include lib/request.wgsl
// #include lib/sums.wgsl

@group(0) @binding(0) var<uniform> cell: Cell;
@group(0) @binding(1) var<storage, read_write> spectrum: array<vec2f, WAVE_COUNT>;
/** The blurring by the splines at each frequency, for the three axes. */
@group(0) @binding(2) var<storage, read> moduli: array<vec3f, LONGEST_AXIS>;

const WIDTH = PI * PI / (EWALD_ALPHA * EWALD_ALPHA);

/** Multiplies an item by the influence function. Returns its energy and virial, with those of its conjugate. */
fn solveWave(item: u32, wave: vec3u) -> vec2f {
  let frequencies = vec3f(wave) - select(vec3f(MESH_SIZE), vec3f(0), 2 * wave < MESH_SIZE);
  let m = (frequencies * cell.inverse) / cell.scale;
  let m2 = dot(m, m);
  let volume = determinant(cell.scale * cell.vectors);
  let blur = moduli[wave.x].x * moduli[wave.y].y * moduli[wave.z].z;
  let influence = select(0, exp(-WIDTH * m2) / (PI * volume * m2 * blur), m2 > 0);
  let charge = items[item];
  items[item] = influence * charge;
  let energy = select(1.0, 0.5, wave.z == 0 || 2 * wave.z == MESH_C) * influence * dot(charge, charge);
  return energy * vec2f(1, 1 - 2 * WIDTH * m2);
}

@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  prepareRoots(lane);
  for (var item = lane; item < ITEMS; item += GROUP_SIZE) {
    let line = group.x * LINES + item % LINES;
    if (line < LINE_COUNT) {
      items[item] = spectrum[item / LINES * LINE_COUNT + line];
    }
  }
  let waves = transformLines(lane, 0, -1);
  var totals = vec2f(0);
  for (var item = lane; item < ITEMS; item += GROUP_SIZE) {
    let line = group.x * LINES + item % LINES;
    if (line < LINE_COUNT) {
      totals += solveWave(waves + item, vec3u(item / LINES, line / KEPT_C, line % KEPT_C));
    }
  }
  let result = transformLines(lane, waves, 1);
  for (var item = lane; item < ITEMS; item += GROUP_SIZE) {
    let line = group.x * LINES + item % LINES;
    if (line < LINE_COUNT) {
      spectrum[item / LINES * LINE_COUNT + line] = items[result + item];
    }
  }
  if (request.tally != 0) {
    totals = groupSum(lane, vec4f(totals, 0, 0)).xy;
    if (lane == 0) {
      addToSum(tallySum(TALLY_NONBONDED, group.x), totals.x);
      addToSum(tallySum(TALLY_VIRIAL, group.x), totals.y);
    }
  }
}
