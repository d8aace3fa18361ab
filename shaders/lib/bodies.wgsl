// Rigid bodies, by SHAPE (Tao, Wu and Brooks 2012): of its atoms' moves a body keeps the rigid one that has their
// momentum and angular momentum. Lanes sum over chunks of a body's atoms, and one lane a body then adds up the chunks.
//
// Only moves are worked with, never new positions, so rounding is relative to the move and not to the body's size.
// #include lib/blocks.wgsl

/** As moments: the first three columns weigh the atoms by their coordinates in the shape, and the last evenly. */
alias Moments = mat4x3f;

struct BodyState {
  /** Its principal axes and, from its first atom, its centre of mass. */
  axes: mat3x3f,
  centre: vec3f,
  /** The rigid move so far: the atom at s in the shape moves by shift + turn s. */
  shift: vec3f,
  turn: mat3x3f,
  /** The move's angular momentum over the moments of inertia, along `axes`. */
  spin: vec3f,
}

struct SeatState {
  /** The move that would undo the rounding errors of the body's shape. */
  repair: vec3f,
  lastMove: vec3f,
}

struct BodyStates {
  bodies: array<BodyState, BODY_ROOM>,
  chunks: array<Moments, CHUNK_ROOM>,
  seats: array<SeatState, SEAT_ROOM>,
}

@group(0) @binding(14) var<storage, read_write> bodyStates: BodyStates;

const MOST_TURN_ITERATIONS = 60;

fn offsetInBody(seat: Seat) -> vec3f {
  return bondBetween(constraints.bodies[seat.body].firstAtom, seat.atom);
}

/** What an atom's move has beyond the rigid one. */
fn deformationAt(n: u32, offset: u32) -> vec3f {
  let seat = constraints.seats[n];
  let body = &bodyStates.bodies[seat.body];
  let rigid = (*body).shift + (*body).turn * seat.place;
  return motion[offset + seat.atom].vector - bodyStates.seats[n].repair - rigid;
}

/** Of the atoms' positions if `fitting`, or else of their deformations. */
fn sumChunks(block: Block, lane: u32, offset: u32, fitting: bool) {
  for (var chunk = block.chunks.x + lane; chunk < block.chunks.y; chunk += GROUP_SIZE) {
    var moments = Moments();
    for (var n = constraints.chunks[chunk].x; n < constraints.chunks[chunk].y; n++) {
      let seat = constraints.seats[n];
      var term: vec3f;
      if (fitting) {
        term = seat.massFraction * offsetInBody(seat);
      } else {
        term = seat.massFraction * deformationAt(n, offset);
      }
      moments += Moments(seat.place.x * term, seat.place.y * term, seat.place.z * term, term);
    }
    bodyStates.chunks[chunk] = moments;
  }
  storageBarrier();
}

fn momentsOfBody(body: Body) -> Moments {
  var moments = Moments();
  for (var chunk = body.chunks.x; chunk < body.chunks.y; chunk++) {
    moments += bodyStates.chunks[chunk];
  }
  return moments;
}

/** Finds how the bodies lie, and starts each with no move. Every lane must call it. */
fn fitBodies(block: Block, lane: u32, displacing: bool) {
  sumChunks(block, lane, 0, true);
  for (var n = block.bodies.x + lane; n < block.bodies.y; n += GROUP_SIZE) {
    let body = constraints.bodies[n];
    let moments = momentsOfBody(body);
    let first = normalize(moments[0]);
    // A line has no second axis of its own, and any will do.
    let sideways = select(vec3f(1, 0, 0), vec3f(0, 1, 0), abs(first.x) > 0.6);
    let third = normalize(cross(first, select(moments[1], sideways, body.inverseInertia.x == 0)));
    let axes = mat3x3f(first, cross(third, first), third);
    bodyStates.bodies[n] = BodyState(axes, moments[3], vec3f(0), mat3x3f(), vec3f(0));
  }
  storageBarrier();
  for (var n = block.seats.x + lane; n < block.seats.y; n += GROUP_SIZE) {
    let seat = constraints.seats[n];
    let body = &bodyStates.bodies[seat.body];
    let repair = (*body).axes * seat.place - (offsetInBody(seat) - (*body).centre);
    bodyStates.seats[n] = SeatState(select(vec3f(0), repair, displacing), vec3f(0));
  }
  storageBarrier();
}

/** The matrix that takes s to vector x s. */
fn crossing(vector: vec3f) -> mat3x3f {
  return mat3x3f(0, vector.z, -vector.y, -vector.z, 0, vector.x, vector.y, -vector.x, 0);
}

/**
 * The quaternion (q, w) of the turn that has this spin: w q_x + asymmetry_x q_y q_z = spin_x / 2, and so on round.
 * Each iteration shrinks the error by about |q|. With no solution, w is zero.
 */
fn turnWithSpin(spin: vec3f, asymmetry: vec3f) -> vec4f {
  var q = 0.5 * spin;
  for (var n = 0; n < MOST_TURN_ITERATIONS && isSmaller(dot(q, q), 0.5); n++) {
    let next = (0.5 * spin - asymmetry * q.yzx * q.zxy) * inverseSqrt(1 - dot(q, q));
    let change = next - q;
    q = next;
    if (dot(change, change) <= 1e-12 * dot(q, q)) {
      return vec4f(q, sqrt(1 - dot(q, q)));
    }
  }
  return vec4f(0);
}

/**
 * Gives each body's rigid move the momentum and angular momentum of the deformation. A second call thus mends the
 * rounding of the first, which would otherwise add up from step to step. Every lane must call it; false if one of this
 * lane's bodies cannot turn so far.
 */
fn followAtoms(block: Block, lane: u32, offset: u32, displacing: bool) -> bool {
  var solved = true;
  sumChunks(block, lane, offset, false);
  for (var n = block.bodies.x + lane; n < block.bodies.y; n += GROUP_SIZE) {
    let body = constraints.bodies[n];
    let state = &bodyStates.bodies[n];
    let axes = (*state).axes;
    let moments = momentsOfBody(body);
    let own = transpose(axes) * moments;
    let spin = (*state).spin + body.inverseInertia * vec3f(own[1].z - own[2].y, own[2].x - own[0].z, own[0].y - own[1].x);
    var turn = crossing(spin);
    if (displacing) {
      let quaternion = turnWithSpin(spin, body.asymmetry);
      let half = crossing(quaternion.xyz);
      turn = 2 * (quaternion.w * half + half * half);
      if (quaternion.w == 0) {
        haltAt(FAULT_SHAPE, body.firstAtom);
        solved = false;
      }
    }
    (*state).shift += moments[3];
    (*state).spin = spin;
    (*state).turn = axes * turn;
  }
  storageBarrier();
  return solved;
}
