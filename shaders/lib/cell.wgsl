// The periodic cell, and positions as fixed-point fractions of it. A system without a box still has a cell, which
// then only sets the unit.

/** All lengths are those at scale 1: a barostat changes `scale` alone. */
struct Cell {
  /** Columns a, b, c in reduced form (nm). */
  vectors: mat3x3f,
  inverse: mat3x3f,
  /** Between opposite faces. */
  widths: vec3f,
  largestCutoff: f32,
  scale: f32,
  skewed: u32,
}

/** image + fraction / 2^32 along each cell vector: 64 bits, so precision does not depend on where an atom is. */
struct Position {
  fraction: vec3u,
  image: vec3i,
}

const FRACTION_UNIT = 1.0 / 4294967296.0;

fn toCartesian(fractions: vec3f) -> vec3f {
  return cell.scale * (cell.vectors * fractions);
}

fn toFractions(vector: vec3f) -> vec3f {
  return (cell.inverse * vector) / cell.scale;
}

/** Whole cells are dropped by the wrapping of the subtraction, which leaves -1/2 to 1/2. */
fn wrappedFractions(start: vec3u, end: vec3u) -> vec3f {
  return vec3f(bitcast<vec3i>(end - start)) * FRACTION_UNIT;
}

fn fractionsBetween(start: Position, end: Position) -> vec3f {
  let borrowed = vec3i(end.fraction < start.fraction);
  let wrapped = vec3i((end.fraction - start.fraction) >> vec3u(31));
  return vec3f(end.image - start.image - borrowed + wrapped) + wrappedFractions(start.fraction, end.fraction);
}

/** nm, with no periodic images: molecules are whole. */
fn separation(start: Position, end: Position) -> vec3f {
  return toCartesian(fractionsBetween(start, end));
}

fn shifted(position: Position, fractions: vec3f) -> Position {
  let whole = round(fractions);
  let rest = vec3i(round((fractions - whole) / FRACTION_UNIT));
  let fraction = position.fraction + bitcast<vec3u>(rest);
  let carried = vec3i(fraction < position.fraction) - vec3i(rest < vec3i(0));
  return Position(fraction, position.image + vec3i(whole) + carried);
}

struct GridPlace {
  node: vec3u,
  /** How far past the node, from 0 to 1. */
  rest: vec3f,
}

/** fraction * size, in halves of 16 bits so that no digit is lost. */
fn placeOnGrid(fraction: vec3u, size: vec3u) -> GridPlace {
  let low = (fraction & vec3u(0xffff)) * size;
  let high = (fraction >> vec3u(16)) * size + (low >> vec3u(16));
  return GridPlace(high >> vec3u(16), vec3f((high << vec3u(16)) | (low & vec3u(0xffff))) * FRACTION_UNIT);
}
