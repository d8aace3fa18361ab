// A cluster is four consecutive slots of the sorted atoms. LANES invocations serve it, each with a list of its own.
// #include lib/cell.wgsl
// #include lib/quad.wgsl
// #include lib/slots.wgsl

struct Cluster {
  quad: Quad,
  /** The four atoms' fractions along each cell vector. */
  a: vec4u,
  b: vec4u,
  c: vec4u,
}

/** An entry of a list is a slot, and below it a bit for each atom of the cluster that interacts with that slot. */
const ENTRY_BITS = vec4u(1, 2, 4, 8);
const ENTRY_SHIFT = 4u;

/** The lists of a cluster are interleaved, so that its lanes read neighbouring words. */
fn firstEntryOf(list: u32, capacity: u32) -> u32 {
  return (list / LANES) * LANES * capacity + list % LANES;
}

fn listCapacity() -> u32 {
  return arrayLength(&entries) / LIST_ROOM;
}

fn loadCluster(index: u32) -> Cluster {
  let p = clusters.slots[4 * index];
  let q = clusters.slots[4 * index + 1];
  let r = clusters.slots[4 * index + 2];
  let s = clusters.slots[4 * index + 3];
  let quad = loadQuad(vec4u(p.atom, q.atom, r.atom, s.atom));
  return Cluster(
    quad,
    select(p.fraction.xxxx, vec4u(p.fraction.x, q.fraction.x, r.fraction.x, s.fraction.x), quad.present),
    select(p.fraction.yyyy, vec4u(p.fraction.y, q.fraction.y, r.fraction.y, s.fraction.y), quad.present),
    select(p.fraction.zzzz, vec4u(p.fraction.z, q.fraction.z, r.fraction.z, s.fraction.z), quad.present),
  );
}

/** What finding images needs of the cell, to be kept in registers. */
struct Lattice {
  /** nm */
  vectors: mat3x3f,
  skewed: bool,
}

fn currentLattice() -> Lattice {
  return Lattice(cell.scale * cell.vectors, cell.skewed != 0);
}

/** From the nearest image of `partner` to each atom of the cluster. It depends on those two positions alone. */
fn nearestImages(cluster: Cluster, partner: vec3u, lattice: Lattice) -> Vectors {
  let vectors = lattice.vectors;
  let units = vectors * FRACTION_UNIT;
  let b = vec4f(bitcast<vec4i>(cluster.b - partner.y));
  let c = vec4f(bitcast<vec4i>(cluster.c - partner.z));
  var x = vec4f(bitcast<vec4i>(cluster.a - partner.x)) * units[0].x;
  var y = b * units[1].y;
  if (lattice.skewed) {
    y += c * units[2].y;
    let alongB = round(y * (1 / vectors[1].y));
    y -= alongB * vectors[1].y;
    x += b * units[1].x + c * units[2].x - alongB * vectors[1].x;
    x -= round(x * (1 / vectors[0].x)) * vectors[0].x;
  }
  return Vectors(x, y, c * units[2].z);
}
