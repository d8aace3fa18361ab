// Rigid bodies, by SHAPE (Tao, Wu and Brooks 2012): of its atoms' moves a body keeps the rigid one that has their
// momentum and angular momentum. It is worked out as a move, never as new positions, so that rounding is relative to
// the move and not to the body's size.
//
// Every pass over the bodies has three phases: a lane to a chunk of atoms, a lane to a body, a lane to an atom.
// #include lib/blocks.wgsl

/** Finds how the bodies lie. */
const PASS_FIT = 0u;
/** Estimates their rigid moves. Later passes mend its rounding, which would otherwise add up from step to step. */
const PASS_ESTIMATE = 1u;

const MOST_TURN_ITERATIONS = 60;
const NOBODY = 0xffffffffu;

/** Means by mass over a body, of a vector times each coordinate of the shape, and of the vector itself. */
alias Moments = mat4x3f;

struct BodyState {
  /** The first two principal axes. */
  axes: mat2x3f,
  /** The rigid move's angular momentum over the moments of inertia, along the axes. */
  spin: vec3f,
  /** Takes (place in the shape, 1) to an atom's rigid move; after the fit, to its offset from the first atom. */
  rigid: mat4x3f,
}

struct SeatState {
  /** The move that would undo the rounding errors of the shape; during the fit, the offset from the first atom. */
  repair: vec3f,
  lastMove: vec3f,
}

struct BodyStates {
  bodies: array<BodyState, BODY_ROOM>,
  chunks: array<Moments, CHUNK_ROOM>,
  seats: array<SeatState, SEAT_ROOM>,
}

@group(0) @binding(14) var<storage, read_write> bodyStates: BodyStates;

fn rigidAt(seat: Seat) -> vec3f {
  return bodyStates.bodies[seat.body].rigid * vec4f(seat.place, 1);
}

/** Of the atoms' offsets in the fit, and later of what their moves have beyond the rigid one. */
fn sumChunks(block: Block, lane: u32, offset: u32, passNumber: u32) {
  for (var chunk = block.chunks.x + lane; chunk < block.chunks.y; chunk += GROUP_SIZE) {
    var moments = Moments();
    for (var n = constraints.chunks[chunk].x; n < constraints.chunks[chunk].y; n++) {
      let seat = constraints.seats[n];
      var term: vec3f;
      if (passNumber == PASS_FIT) {
        term = bondBetween(constraints.bodies[seat.body].firstAtom, seat.atom);
        bodyStates.seats[n].repair = term;
      } else {
        term = motion[offset + seat.atom].vector - bodyStates.seats[n].repair;
        term -= select(vec3f(0), rigidAt(seat), passNumber > PASS_ESTIMATE);
      }
      term *= seat.massFraction;
      moments += Moments(seat.place.x * term, seat.place.y * term, seat.place.z * term, term);
    }
    bodyStates.chunks[chunk] = moments;
  }
}

fn fitted(body: Body, moments: Moments) -> BodyState {
  let first = normalize(moments[0]);
  // A line has no second axis of its own, and any will do.
  let sideways = select(vec3f(1, 0, 0), vec3f(0, 1, 0), abs(first.x) > 0.6);
  let second = normalize(cross(cross(first, select(moments[1], sideways, body.inverseInertia.x == 0)), first));
  return BodyState(mat2x3f(first, second), vec3f(0), mat4x3f(first, second, cross(first, second), moments[3]));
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

/** Gives each body the momentum and angular momentum of its chunks. Returns an atom of one that cannot turn so far. */
fn updateBodies(block: Block, lane: u32, displacing: bool, passNumber: u32) -> u32 {
  var stuck = NOBODY;
  for (var n = block.bodies.x + lane; n < block.bodies.y; n += GROUP_SIZE) {
    let body = constraints.bodies[n];
    var moments = Moments();
    for (var chunk = body.chunks.x; chunk < body.chunks.y; chunk++) {
      moments += bodyStates.chunks[chunk];
    }
    var state: BodyState;
    if (passNumber == PASS_FIT) {
      state = fitted(body, moments);
    } else {
      state = bodyStates.bodies[n];
      let axes = mat3x3f(state.axes[0], state.axes[1], cross(state.axes[0], state.axes[1]));
      let own = transpose(axes) * moments;
      state.spin += body.inverseInertia * vec3f(own[1].z - own[2].y, own[2].x - own[0].z, own[0].y - own[1].x);
      var turn = axes * crossing(state.spin);
      if (displacing) {
        let quaternion = turnWithSpin(state.spin, body.asymmetry);
        let half = crossing(quaternion.xyz);
        turn = axes * (2 * (quaternion.w * half + half * half));
        stuck = select(stuck, body.firstAtom, quaternion.w == 0);
      }
      let shift = select(vec3f(0), state.rigid[3], passNumber > PASS_ESTIMATE) + moments[3];
      state.rigid = mat4x3f(turn[0], turn[1], turn[2], shift);
    }
    bodyStates.bodies[n] = state;
  }
  return stuck;
}

/** Works out the repairs after the fit, and after the estimate the moves of a sweep. */
fn updateSeats(
  block: Block, lane: u32, offset: u32, displacing: bool, passNumber: u32, relaxation: f32, momentum: f32,
) {
  for (var n = block.seats.x + lane; n < block.seats.y; n += GROUP_SIZE) {
    let seat = constraints.seats[n];
    let rigid = rigidAt(seat);
    var state = bodyStates.seats[n];
    if (passNumber == PASS_FIT) {
      state = SeatState(select(vec3f(0), rigid - state.repair, displacing), vec3f(0));
    } else if (passNumber > PASS_ESTIMATE) {
      let deformation = motion[offset + seat.atom].vector - state.repair - rigid;
      state.lastMove = (momentum - 1) * state.lastMove - momentum * relaxation * deformation;
    }
    bodyStates.seats[n] = state;
  }
}
