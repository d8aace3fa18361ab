// Sums to which many invocations add: forces, energies, momentum. Integers add up to the same whatever the order.
// #include lib/math.wgsl

struct Sum {
  /** Together a signed 64-bit count of 1 / SUM_UNITS. */
  low: atomic<u32>,
  high: atomic<u32>,
  /** The bits of a float, for terms too large to count. Only clashing atoms give such terms. */
  excess: atomic<u32>,
}

@group(0) @binding(20) var<storage, read_write> sums: array<Sum, SUM_COUNT>;

const WORD = 4294967296.0;
/** Leaves room for 100,000 such terms in a sum. */
const LARGEST_COUNTED = 1e9;

fn addWords(index: u32, low: u32, high: u32) {
  let carried = high + u32(atomicAdd(&sums[index].low, low) > ~low);
  if (carried != 0) {
    atomicAdd(&sums[index].high, carried);
  }
}

fn addUnits(index: u32, units: i32) {
  addWords(index, bitcast<u32>(units), bitcast<u32>(units >> 31));
}

fn addWhole(index: u32, count: u32) {
  addWords(index, count * SUM_UNITS, count / (0x100000000 / SUM_UNITS));
}

fn addExcess(index: u32, value: f32) {
  var seen = 0u;
  loop {
    let attempt = atomicCompareExchangeWeak(&sums[index].excess, seen, bitcast<u32>(bitcast<f32>(seen) + value));
    if (attempt.exchanged) {
      return;
    }
    seen = attempt.old_value;
  }
}

fn addToSum(index: u32, value: f32) {
  if (!isSmaller(value, LARGEST_COUNTED)) {
    addExcess(index, value);
    return;
  }
  let units = round(abs(value) * SUM_UNITS);
  let words = floor(units / WORD);
  let size = vec2u(u32(units - words * WORD), u32(words));
  let term = select(size, vec2u(0 - size.x, ~size.y + u32(size.x == 0)), value < 0);
  addWords(index, term.x, term.y);
}

fn readSum(index: u32) -> f32 {
  let low = atomicLoad(&sums[index].low);
  let words = bitcast<i32>(atomicLoad(&sums[index].high) + (low >> 31));
  return (f32(words) * WORD + f32(bitcast<i32>(low))) / SUM_UNITS + bitcast<f32>(atomicLoad(&sums[index].excess));
}

fn clearSum(index: u32) {
  atomicStore(&sums[index].low, 0);
  atomicStore(&sums[index].high, 0);
  atomicStore(&sums[index].excess, 0);
}

fn forceSum(atom: u32, axis: u32) -> u32 {
  return FIRST_FORCE_SUM + 3 * atom + axis;
}

fn addForce(atom: u32, force: vec3f) {
  for (var axis = 0u; axis < 3; axis++) {
    addToSum(forceSum(atom, axis), force[axis]);
  }
}

fn forceOn(atom: u32) -> vec3f {
  return vec3f(readSum(forceSum(atom, 0)), readSum(forceSum(atom, 1)), readSum(forceSum(atom, 2)));
}

/** Each term of the tally is kept in several bins, so that invocations do not all queue for one address. */
fn tallySum(term: u32, bin: u32) -> u32 {
  return FIRST_TALLY_SUM + term * TALLY_BINS + bin % TALLY_BINS;
}
