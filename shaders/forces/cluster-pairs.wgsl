// Nonbonded forces from the neighbour lists. LANES invocations to a cluster.
// Every pair is cut to whole units before it is added, so the result does not depend on how atoms were sorted or
// when the lists were made, and the forces on a pair's two atoms cancel exactly.
// #include lib/clusters.wgsl
// #include lib/list-state.wgsl
// #include lib/pair-potential.wgsl
// #include lib/request.wgsl
// #include lib/sums.wgsl

@group(0) @binding(0) var<uniform> cell: Cell;
@group(0) @binding(1) var<storage, read> clusters: Clusters;
@group(0) @binding(2) var<storage, read> entries: array<u32>;

/** Just under 2^31. */
const LARGEST_SUBTOTAL = 2e9;

/** What one partner adds to the four atoms, in units. */
struct Terms {
  forces: Vectors,
  energy: vec4f,
  virial: vec4f,
}

/** One lane's sums of such terms. */
struct Subtotals {
  x: vec4i,
  y: vec4i,
  z: vec4i,
  energy: vec4i,
  virial: vec4i,
  usefulPairs: u32,
  /** The sizes of all terms so far, added up. While that fits 32 bits, so does every sum above. */
  bound: vec4f,
}

fn termsOf(cluster: Cluster, lattice: Lattice, entry: u32, tallying: bool, own: ptr<function, Subtotals>) -> Terms {
  let partner = clusters.slots[entry >> ENTRY_SHIFT];
  let separations = nearestImages(cluster, partner.fraction, lattice);
  let r2 = dots(separations, separations);
  let counted = ((vec4u(entry) & ENTRY_BITS) != vec4u(0)) & (r2 < vec4f(CUTOFF * CUTOFF));
  let other = Partner(partner.charge, partner.lennardJonesType, partner.mixing);
  let pairs = pairPotential(cluster.quad, other, r2, counted);
  let push = SUM_UNITS * pairs.virial * pairs.inverse;
  var terms = Terms(scaled(separations, push * pairs.inverse), vec4f(0), vec4f(0));
  (*own).bound += abs(push);
  if (tallying) {
    // Each pair is met from both ends.
    terms.energy = round(0.5 * SUM_UNITS * pairs.energy);
    terms.virial = round(0.5 * SUM_UNITS * pairs.virial);
    (*own).bound += abs(terms.energy) + abs(terms.virial);
    (*own).usefulPairs += dot(vec4u(counted), vec4u(1));
  }
  return terms;
}

/** Adds a lane's subtotals to the sums, and with them the terms that they could not hold, if any. */
fn flush(atoms: vec4u, own: Subtotals, leftOver: Terms, hasLeftOver: bool) {
  var units = array(own.x, own.y, own.z, own.energy, own.virial);
  var rest = array(leftOver.forces[0], leftOver.forces[1], leftOver.forces[2], leftOver.energy, leftOver.virial);
  for (var n = 0u; n < select(12u, 20u, request.tally != 0); n++) {
    let kind = n / 4;
    let atom = atoms[n % 4];
    let tallied = select(u32(TALLY_VIRIAL), TALLY_NONBONDED, kind == 3);
    let sum = select(tallySum(tallied, atom), forceSum(atom, kind), kind < 3);
    addUnits(sum, units[kind][n % 4]);
    if (hasLeftOver) {
      addToSum(sum, trunc(rest[kind][n % 4]) / SUM_UNITS);
    }
  }
  if (request.tally != 0) {
    addWhole(tallySum(TALLY_USEFUL_PAIRS, atoms.x), own.usefulPairs);
  }
}

@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (id.x == 0) {
    closeSearch();
  }
  if (isHalted() || id.x / LANES * 4 >= atomicLoad(&listState.slotCount)) {
    return;
  }
  let cluster = loadCluster(id.x / LANES);
  let lattice = currentLattice();
  let tallying = request.tally != 0;
  var next = firstEntryOf(id.x, listCapacity());
  let end = next + LANES * clusters.listLengths[id.x];
  // One round is enough unless atoms clash.
  while (next < end) {
    var own = Subtotals();
    var terms = Terms();
    var fits = true;
    while (fits && next < end) {
      terms = termsOf(cluster, lattice, entries[next], tallying, &own);
      next += LANES;
      fits = areSmaller(own.bound, LARGEST_SUBTOTAL);
      own.x += select(vec4i(0), truncated(terms.forces[0]), fits);
      own.y += select(vec4i(0), truncated(terms.forces[1]), fits);
      own.z += select(vec4i(0), truncated(terms.forces[2]), fits);
      if (tallying && fits) {
        own.energy += truncated(terms.energy);
        own.virial += truncated(terms.virial);
      }
    }
    flush(cluster.quad.atoms, own, terms, !fits);
  }
  if (tallying) {
    addWhole(tallySum(TALLY_EVALUATED_PAIRS, id.x), 4 * clusters.listLengths[id.x]);
  }
}
