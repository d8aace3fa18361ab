struct MoleculeMember {
  atom: u32,
  molecule: u32,
  /** Its share of the molecule's mass. */
  weight: f32,
}

/** The first LARGE_MOLECULE_COUNT molecules are those too large for one invocation. */
struct Molecules {
  /** Molecule n has the members from starts[n] up to starts[n + 1]. */
  starts: array<u32, MOLECULE_START_COUNT>,
  members: array<MoleculeMember, ATOM_COUNT>,
}

@group(0) @binding(27) var<storage, read> molecules: Molecules;
