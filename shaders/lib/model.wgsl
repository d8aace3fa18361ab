// What the force kernels know of the System.

const NONE = 0xffffffffu;

struct Atom {
  /** Sigma / 2 and 2 sqrt(epsilon), if the table FOLLOWS_MIXING_RULE of Lorentz and Berthelot. */
  mixing: vec2f,
  /** Times the root of Coulomb's constant, so that a product of two is an energy times a length. */
  charge: f32,
  /** Type 0 has no Lennard-Jones forces. */
  lennardJonesType: u32,
  /** One more than its row in `sites`, or 0 for a real atom. */
  site: u32,
  /** Its run in `exclusions`, which includes the atom itself, and the extremes in that run. */
  firstExclusion: u32,
  endExclusion: u32,
  lowestExcluded: u32,
  highestExcluded: u32,
}

/** At a + weights.x ab + weights.y ac + weights.z (ab x ac), for the parents a, b, c. */
struct Site {
  parents: vec3u,
  atom: u32,
  weights: vec3f,
}

struct Model {
  atoms: array<Atom, ATOM_COUNT>,
  exclusions: array<u32, EXCLUSION_COUNT>,
  sites: array<Site, SITE_ROOM>,
  /** (c6, c12) for every pair of types. */
  lennardJones: array<vec2f, TYPE_PAIR_COUNT>,
}

@group(0) @binding(23) var<storage, read> model: Model;

fn isExcluded(atom: u32, partner: u32) -> bool {
  for (var slot = model.atoms[atom].firstExclusion; slot < model.atoms[atom].endExclusion; slot++) {
    if (model.exclusions[slot] == partner) {
      return true;
    }
  }
  return false;
}
