var<workgroup> groupTerms: array<vec4f, GROUP_SIZE>;

/** The sum over the workgroup, always in the same order. Every lane must call it; only lane 0 gets the result. */
fn groupSum(lane: u32, term: vec4f) -> vec4f {
  workgroupBarrier();
  groupTerms[lane] = term;
  workgroupBarrier();
  var total = vec4f(0);
  if (lane == 0) {
    for (var other = 0u; other < GROUP_SIZE; other++) {
      total += groupTerms[other];
    }
  }
  return total;
}
