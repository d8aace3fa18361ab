// The integrator gives one block to a workgroup: atoms that share constraints with none outside it.
// #include lib/cell.wgsl
// #include lib/dynamics.wgsl
// #include lib/math.wgsl
// #include lib/status.wgsl

struct Block {
  /** One of the BLOCK_ constants. */
  kind: u32,
  firstMember: u32,
  endMember: u32,
  /** Its run of triangles, stars or distances. */
  firstUnit: u32,
  endUnit: u32,
  /** The first and the end of its run of each. */
  bodies: vec2u,
  chunks: vec2u,
  seats: vec2u,
}

struct Member {
  atom: u32,
  /** Its run in `ends`, if its block is swept or has bodies. */
  firstEnd: u32,
  endEnd: u32,
}

/** The canonical triangle has its centre of mass at the origin and A at (0, aY). */
struct Triangle {
  atoms: vec3u,
  aY: f32,
  b: vec2f,
  c: vec2f,
  /** Of B and C. */
  massFractions: vec2f,
}

/** Up to four atoms held to one centre. An unused place repeats the centre. */
struct Star {
  satellites: vec4u,
  lengths: vec4f,
  centre: u32,
}

struct Distance {
  atoms: vec2u,
  length: f32,
  reducedMass: f32,
}

/** With J the mass-weighted means of the squares of the shape's coordinates. */
struct Body {
  /** 1 / (Jy + Jz), and so on round. A line has zero for x. */
  inverseInertia: vec3f,
  /** The one nearest to its centre of mass. */
  firstAtom: u32,
  /** (Jy - Jz) / (Jy + Jz), and so on round. */
  asymmetry: vec3f,
  chunks: vec2u,
}

/** An atom as part of one body. */
struct Seat {
  /** From the centre of mass, along the principal axes. */
  place: vec3f,
  massFraction: f32,
  atom: u32,
  body: u32,
}

struct Constraints {
  blocks: array<Block, BLOCK_COUNT>,
  members: array<Member, ATOM_COUNT>,
  triangles: array<Triangle, TRIANGLE_ROOM>,
  stars: array<Star, STAR_ROOM>,
  distances: array<Distance, DISTANCE_ROOM>,
  bodies: array<Body, BODY_ROOM>,
  /** Each is a run of the seats of one body. */
  chunks: array<vec2u, CHUNK_ROOM>,
  seats: array<Seat, SEAT_ROOM>,
  /** Twice the number of a distance, plus one at its second atom; or FIRST_SEAT_END plus the number of a seat. */
  ends: array<u32, END_ROOM>,
}

struct Motion {
  vector: vec3f,
  inverseMass: f32,
}

@group(0) @binding(10) var<storage, read> constraints: Constraints;
/** Two vectors to an atom, from the offsets VELOCITIES and SCRATCH on. Constraints act on either. */
@group(0) @binding(11) var<storage, read_write> motion: array<Motion, MOTION_COUNT>;

var<workgroup> groupHalted: bool;

/** The same answer for every lane, which barriers need. */
fn isGroupHalted(lane: u32) -> bool {
  if (lane == 0) {
    groupHalted = isHalted();
  }
  return workgroupUniformLoad(&groupHalted);
}

fn bondBetween(first: u32, second: u32) -> vec3f {
  return separation(positions[first], positions[second]);
}

fn massOf(atom: u32) -> f32 {
  let inverseMass = motion[VELOCITIES + atom].inverseMass;
  return select(0, 1 / inverseMass, inverseMass > 0);
}
