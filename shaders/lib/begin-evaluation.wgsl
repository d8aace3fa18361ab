// #include lib/sites.wgsl
// #include lib/sums.wgsl

/** One atom's share of what comes before any force: empties the sums and places virtual sites. */
fn beginEvaluation(atom: u32) -> Position {
  for (var axis = 0u; axis < 3; axis++) {
    clearSum(forceSum(atom, axis));
  }
  for (var index = FIRST_TALLY_SUM + atom; index < FIRST_FORCE_SUM; index += ATOM_COUNT) {
    clearSum(index);
  }
  let position = currentPosition(atom);
  if (SITE_COUNT > 0 && model.atoms[atom].site != 0) {
    positions[atom] = position;
  }
  return position;
}
