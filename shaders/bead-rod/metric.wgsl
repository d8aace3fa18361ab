// The tridiagonal matrix G of one chain, as in src/dynamics/bead-rod/metric.ts.

/** The inverse mass of each bead, and its root. */
@group(0) @binding(0) var<storage, read> weights: array<vec2f>;
/** Two lists of vectors, the RODS and their RATES. Neighbouring chains lie side by side, so that reads coalesce. */
@group(0) @binding(1) var<storage, read_write> rodState: array<vec4f>;
/** The lists from KICKS on, laid out alike. */
@group(0) @binding(2) var<storage, read_write> rodScratch: array<vec4f>;

const RODS = 0u;
const RATES = 1u;
const KICKS = 2u;
const TRIAL = 3u;
const CHANGES = 4u;
/** For rod i and the joint before it: the cosine, the multiplier and the inverse pivot. */
const FACTORS = 5u;
/** In x: the forward sweep of a solve for the tensions. */
const SWEPT = 6u;

var<private> chain: u32;
// Not constants: a compiler that knows them unrolls every sweep, and takes many seconds over it.
var<private> chainCount: u32;
var<private> rodCount: i32;

fn slot(list: u32, rod: i32) -> u32 {
  return (list * u32(rodCount) + u32(rod)) * chainCount + chain;
}

fn load(list: u32, rod: i32) -> vec3f {
  if (list < KICKS) {
    return rodState[slot(list, rod)].xyz;
  }
  return rodScratch[slot(list - KICKS, rod)].xyz;
}

fn store(list: u32, rod: i32, value: vec3f) {
  if (list < KICKS) {
    rodState[slot(list, rod)] = vec4f(value, 0);
  } else {
    rodScratch[slot(list - KICKS, rod)] = vec4f(value, 0);
  }
}

fn factor(rods: u32) {
  var before = vec3f(0);
  var inversePivot = 0.0;
  for (var i = 0; i < rodCount; i++) {
    let rod = load(rods, i);
    let cosine = dot(rod, before);
    let coupling = -weights[i].x * cosine;
    let multiplier = coupling * inversePivot;
    inversePivot = 1 / (weights[i].x + weights[i + 1].x - multiplier * coupling);
    store(FACTORS, i, vec3f(cosine, multiplier, inversePivot));
    before = rod;
  }
}

/** Turns pulls, given from the last rod to the first, into changes of the rods. */
struct Pulling {
  lastPull: vec3f,
  lastMove: vec3f,
}

/** The pull on rod i completes the change of rod i + 1. Rod -1, with no pull, ends the sweep. */
fn applyPull(pulling: ptr<function, Pulling>, i: i32, pull: vec3f, changes: u32) {
  let beadMove = weights[i + 1].x * (pull - (*pulling).lastPull);
  if (i + 1 < rodCount) {
    store(changes, i + 1, load(changes, i + 1) + (*pulling).lastMove - beadMove);
  }
  *pulling = Pulling(pull, beadMove);
}

/** `metricShare` is 1 with the metric force, and 0 without. */
fn addForces(rods: u32, stiffness: f32, metricShare: f32, scale: f32, changes: u32) {
  var pulling = Pulling();
  var subdiagonal = 0.0;
  var multiplier = 0.0;
  var fromAhead = vec3f(0);
  var rod = load(rods, rodCount - 1);
  for (var i = rodCount - 1; i >= 0; i--) {
    let factors = load(FACTORS, i);
    let diagonal = factors.z - multiplier * subdiagonal;
    multiplier = factors.y;
    subdiagonal = -multiplier * diagonal;
    let rigidity = select(0, scale * (stiffness + metricShare * weights[i].x * subdiagonal), i > 0);
    let before = load(rods, max(i - 1, 0));
    applyPull(&pulling, i, fromAhead + rigidity * (before - factors.x * rod), changes);
    fromAhead = rigidity * (rod - factors.x * before);
    rod = before;
  }
  applyPull(&pulling, -1, vec3f(0), changes);
}

/** One step of the forward sweep, given the result of the step before. */
fn sweepForward(i: i32, stretch: f32, before: f32) -> f32 {
  let swept = stretch - load(FACTORS, i).y * before;
  store(SWEPT, i, vec3f(swept, 0, 0));
  return swept;
}

/** Adds the tensions that shorten the rods by the stretches last swept forward. */
fn shorten(rods: u32, changes: u32) {
  var pulling = Pulling();
  var fromAhead = 0.0;
  for (var i = rodCount - 1; i >= 0; i--) {
    let factors = load(FACTORS, i);
    let tension = load(SWEPT, i).x * factors.z - fromAhead;
    fromAhead = factors.y * tension;
    applyPull(&pulling, i, -tension * load(rods, i), changes);
  }
  applyPull(&pulling, -1, vec3f(0), changes);
}

fn project(rods: u32, changes: u32) {
  var swept = 0.0;
  for (var i = 0; i < rodCount; i++) {
    swept = sweepForward(i, dot(load(rods, i), load(changes, i)), swept);
  }
  shorten(rods, changes);
}
