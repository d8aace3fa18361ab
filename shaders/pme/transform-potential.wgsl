// Transforms the potential back along c, which makes it real. One workgroup to LINES lines.
// #include lib/fft.wgsl
// #include lib/mesh.wgsl

@group(0) @binding(0) var<storage, read> spectrum: array<vec2f, WAVE_COUNT>;
@group(0) @binding(1) var<storage, read_write> meshPotential: array<f32, NODE_COUNT>;

@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  prepareRoots(lane);
  for (var item = lane; item < ITEMS; item += GROUP_SIZE) {
    let line = group.x * LINES + item % LINES;
    let c = item / LINES;
    if (line < LINE_COUNT) {
      let wave = spectrum[line * KEPT_C + min(c, MESH_C - c)];
      items[item] = vec2f(wave.x, select(-wave.y, wave.y, c < KEPT_C));
    }
  }
  let result = transformLines(lane, 0, 1);
  for (var item = lane; item < ITEMS; item += GROUP_SIZE) {
    let line = group.x * LINES + item % LINES;
    if (line < LINE_COUNT) {
      meshPotential[line * MESH_C + item / LINES] = items[result + item].x;
    }
  }
}
