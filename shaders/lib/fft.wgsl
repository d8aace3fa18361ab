// Unnormalised Fourier transforms of LINES lines of LENGTH points in workgroup memory, by Stockham's scheme.
// #include lib/math.wgsl

/** Item n is point n / LINES of line n % LINES. */
const ITEMS = LINES * LENGTH;

/** Two halves, which the passes read and write in turn. A kernel loads its items into the first. */
var<workgroup> items: array<vec2f, 2 * ITEMS>;
var<workgroup> roots: array<vec2f, LENGTH>;

fn prepareRoots(lane: u32) {
  for (var k = lane; k < LENGTH; k += GROUP_SIZE) {
    roots[k] = unitCircle(f32(k) / LENGTH);
  }
}

fn nextRadix(remaining: u32) -> u32 {
  return select(select(select(5u, 3u, remaining % 3 == 0), 2u, remaining % 2 == 0), 4u, remaining % 4 == 0);
}

/** Exact for small numbers, and much cheaper than a division of integers. */
fn quotient(dividend: u32, divisor: u32) -> u32 {
  return u32((f32(dividend) + 0.5) / f32(divisor));
}

/**
 * Replaces each line by sum_j line_j exp(direction 2 pi i j k / LENGTH). The lines start in the half at `start`;
 * the result is the start of the half that they end in. Every lane must call it.
 */
fn transformLines(lane: u32, start: u32, direction: f32) -> u32 {
  var source = start;
  var stride = 1u;
  while (stride < LENGTH) {
    let radix = nextRadix(LENGTH / stride);
    let leap = LENGTH / radix;
    workgroupBarrier();
    for (var item = lane; item < ITEMS; item += GROUP_SIZE) {
      // Point (radix p + k) stride + q gathers from the points p stride + q + j leap.
      let run = quotient(item / LINES, stride);
      let p = quotient(run, radix);
      let k = run - p * radix;
      let first = source + item - (run - p) * stride * LINES;
      var total = vec2f(0);
      for (var j = 0u; j < radix; j++) {
        let root = roots[(p * stride + j * leap) * k % LENGTH];
        total += complexProduct(items[first + j * leap * LINES], vec2f(root.x, direction * root.y));
      }
      items[ITEMS - source + item] = total;
    }
    source = ITEMS - source;
    stride *= radix;
  }
  workgroupBarrier();
  return source;
}
