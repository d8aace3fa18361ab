// The mesh of smooth particle-mesh Ewald (Essmann et al. 1995), the last axis fastest.
// The charges are real, so only KEPT_C frequencies along c are stored. The others are their conjugates.

const MESH_SIZE = vec3u(MESH_A, MESH_B, MESH_C);


fn meshIndex(node: vec3u) -> u32 {
  let wrapped = select(node, node - MESH_SIZE, node >= MESH_SIZE);
  return (wrapped.x * MESH_B + wrapped.y) * MESH_C + wrapped.z;
}
