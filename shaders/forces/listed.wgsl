// Every term that lists its atoms. One invocation to a term; terms of a kind lie together.
// #include lib/listed-terms.wgsl
// #include lib/request.wgsl
// #include lib/sums.wgsl

@group(0) @binding(0) var<uniform> cell: Cell;
@group(0) @binding(1) var<storage, read> positions: array<Position, ATOM_COUNT>;
@group(0) @binding(2) var<storage, read> terms: array<Term, TERM_COUNT>;

/** Kinds that the system lacks are left out of the compiled kernel. */
fn isKind(term: Term, kind: u32) -> bool {
  return (KINDS_PRESENT & (1u << kind)) != 0 && term.kind == kind;
}

fn evaluate(term: Term) -> Outcome {
  let values = term.values;
  let first = positions[term.atoms.x];
  if (isKind(term, TERM_POSITION_RESTRAINTS)) {
    return positionRestraint(separation(Position(), first), values.xyz, values.w);
  }
  if (isKind(term, TERM_WALLS)) {
    return wall(separation(Position(), first).z - values.x, values.y, values.z);
  }
  let second = positions[term.atoms.y];
  let bond = separation(first, second);
  if (isKind(term, TERM_BONDS)) {
    return harmonicBond(bond, values.x, values.y);
  }
  if (isKind(term, TERM_SCALED_PAIRS)) {
    return scaledPair(bond, values.x, values.y, values.z);
  }
  if (isKind(term, TERM_EXCLUDED_PAIRS)) {
    return excludedPair(bond, values.x);
  }
  let third = positions[term.atoms.z];
  if (isKind(term, TERM_ANGLES)) {
    return harmonicAngle(-bond, separation(second, third), values.xy, values.z);
  }
  if (isKind(term, TERM_COSINE_ANGLES)) {
    return cosineAngle(-bond, separation(second, third), values.x, values.z);
  }
  return torsion(term, bond, separation(second, third), separation(third, positions[term.atoms.w]));
}

@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= TERM_COUNT) {
    return;
  }
  let term = terms[id.x];
  if (select(request.bonded, request.nonbonded, term.kind == TERM_EXCLUDED_PAIRS) == 0) {
    return;
  }
  let outcome = evaluate(term);
  for (var k = 0u; k < term.atomCount; k++) {
    addForce(term.atoms[k], outcome.forces[k]);
  }
  if (request.tally != 0) {
    addToSum(tallySum(term.tallied, id.x), outcome.energy);
    addToSum(tallySum(TALLY_VIRIAL, id.x), outcome.virial);
  }
}
