// #include lib/cell.wgsl
// #include lib/model.wgsl

/** Where an atom is, or where a virtual site's parents now put it. */
fn currentPosition(atom: u32) -> Position {
  if (SITE_COUNT == 0 || model.atoms[atom].site == 0) {
    return positions[atom];
  }
  let site = model.sites[model.atoms[atom].site - 1];
  let origin = positions[site.parents.x];
  let ab = separation(origin, positions[site.parents.y]);
  let ac = separation(origin, positions[site.parents.z]);
  return shifted(origin, toFractions(mat3x3f(ab, ac, cross(ab, ac)) * site.weights));
}
