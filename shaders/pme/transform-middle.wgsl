// Transforms the spectrum along b, in the given DIRECTION. One workgroup to LINES lines.
// #include lib/fft.wgsl
// #include lib/mesh.wgsl

@group(0) @binding(0) var<storage, read_write> spectrum: array<vec2f, WAVE_COUNT>;

fn waveIndex(line: u32, b: u32) -> u32 {
  return (line / KEPT_C * MESH_B + b) * KEPT_C + line % KEPT_C;
}

@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  prepareRoots(lane);
  for (var item = lane; item < ITEMS; item += GROUP_SIZE) {
    let line = group.x * LINES + item % LINES;
    if (line < LINE_COUNT) {
      items[item] = spectrum[waveIndex(line, item / LINES)];
    }
  }
  let result = transformLines(lane, 0, DIRECTION);
  for (var item = lane; item < ITEMS; item += GROUP_SIZE) {
    let line = group.x * LINES + item % LINES;
    if (line < LINE_COUNT) {
      spectrum[waveIndex(line, item / LINES)] = items[result + item];
    }
  }
}
