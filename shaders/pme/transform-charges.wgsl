// Transforms the charges along c, and empties their mesh for the next evaluation. One workgroup to LINES lines.
// #include lib/fft.wgsl
// #include lib/mesh.wgsl

@group(0) @binding(0) var<storage, read_write> meshCharges: array<i32, NODE_COUNT>;
@group(0) @binding(1) var<storage, read_write> spectrum: array<vec2f, WAVE_COUNT>;

@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  prepareRoots(lane);
  for (var item = lane; item < ITEMS; item += GROUP_SIZE) {
    let line = group.x * LINES + item % LINES;
    if (line < LINE_COUNT) {
      let node = line * MESH_C + item / LINES;
      items[item] = vec2f(f32(meshCharges[node]) / CHARGE_UNITS, 0);
      meshCharges[node] = 0;
    }
  }
  let result = transformLines(lane, 0, -1);
  for (var item = lane; item < KEPT_C * LINES; item += GROUP_SIZE) {
    let line = group.x * LINES + item % LINES;
    if (line < LINE_COUNT) {
      spectrum[line * KEPT_C + item / LINES] = items[result + item];
    }
  }
}
