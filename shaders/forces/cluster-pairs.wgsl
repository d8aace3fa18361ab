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

/** One lane's sums, in units, for the four atoms. */
struct Subtotals {
  x: vec4i,
  y: vec4i,
  z: vec4i,
  energy: vec4i,
  virial: vec4i,
  usefulPairs: vec4u,
  /** The sizes of all terms so far, added up. While that fits 32 bits, so does every sum above. */
  bound: vec4f,
}

/** The slow way, for terms in units that a lane's subtotals might not hold. */
fn addDirectly(quad: Quad, forces: Vectors, energy: vec4f, virial: vec4f) {
  let columns = transpose(forces);
  for (var k = 0; k < 4; k++) {
    addForce(quad.atoms[k], trunc(columns[k]) / SUM_UNITS);
    addToSum(tallySum(TALLY_NONBONDED, quad.atoms[k]), energy[k] / SUM_UNITS);
    addToSum(tallySum(TALLY_VIRIAL, quad.atoms[k]), virial[k] / SUM_UNITS);
  }
}

fn addSubtotals(quad: Quad, own: Subtotals) {
  for (var k = 0; k < 4; k++) {
    let atom = quad.atoms[k];
    addUnits(forceSum(atom, 0), own.x[k]);
    addUnits(forceSum(atom, 1), own.y[k]);
    addUnits(forceSum(atom, 2), own.z[k]);
    if (request.tally != 0) {
      addUnits(tallySum(TALLY_NONBONDED, atom), own.energy[k]);
      addUnits(tallySum(TALLY_VIRIAL, atom), own.virial[k]);
    }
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
  let vectors = currentVectors();
  let firstEntry = firstEntryOf(id.x, listCapacity());
  let listLength = clusters.listLengths[id.x];
  var own = Subtotals();
  for (var n = 0u; n < listLength; n++) {
    let entry = entries[firstEntry + LANES * n];
    let slot = entry >> ENTRY_SHIFT;
    let separations = nearestImages(cluster, clusters.slots[slot].fraction, vectors);
    let r2 = dots(separations, separations);
    let counted = ((vec4u(entry) & ENTRY_BITS) != vec4u(0)) & (r2 < vec4f(CUTOFF * CUTOFF));
    let pairs = pairPotential(cluster.quad, clusters.slots[slot].charge, clusters.slots[slot].lennardJonesType, r2, counted);
    let push = SUM_UNITS * pairs.virial * pairs.inverse;
    let forces = scaled(separations, push * pairs.inverse);
    own.bound += abs(push);
    var energy = vec4f(0);
    var virial = vec4f(0);
    if (request.tally != 0) {
      // Each pair is met from both ends.
      energy = round(0.5 * SUM_UNITS * pairs.energy);
      virial = round(0.5 * SUM_UNITS * pairs.virial);
      own.bound += abs(energy) + abs(virial);
      own.usefulPairs += vec4u(counted);
    }
    if (areSmaller(own.bound, LARGEST_SUBTOTAL)) {
      own.x += vec4i(forces[0]);
      own.y += vec4i(forces[1]);
      own.z += vec4i(forces[2]);
      own.energy += vec4i(energy);
      own.virial += vec4i(virial);
    } else {
      addDirectly(cluster.quad, forces, energy, virial);
    }
  }
  addSubtotals(cluster.quad, own);
  if (request.tally != 0) {
    addToSum(tallySum(TALLY_EVALUATED_PAIRS, id.x), f32(4 * listLength));
    addToSum(tallySum(TALLY_USEFUL_PAIRS, id.x), f32(dot(own.usefulPairs, vec4u(1))));
  }
}
