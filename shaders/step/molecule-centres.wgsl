// Finds each molecule's centre of mass R and takes sum (r - R) . F off the virial, which leaves the molecular virial.
// One workgroup to a large molecule, then one invocation to a small one.
// #include lib/cell.wgsl
// #include lib/group-sum.wgsl
// #include lib/molecules.wgsl
// #include lib/sums.wgsl

@group(0) @binding(0) var<uniform> cell: Cell;
@group(0) @binding(1) var<storage, read> positions: array<Position, ATOM_COUNT>;
@group(0) @binding(2) var<storage, read_write> centres: array<Position, MOLECULE_COUNT>;

/** Sums over atoms, with offsets taken from the molecule's first atom. */
struct Moments {
  /** The weighted offset, and offset . force. */
  offset: vec4f,
  force: vec4f,
}

fn originOf(molecule: u32) -> Position {
  return positions[molecules.members[molecules.starts[molecule]].atom];
}

fn momentsOf(molecule: u32, first: u32, stride: u32) -> Moments {
  let origin = originOf(molecule);
  var moments = Moments();
  for (var m = molecules.starts[molecule] + first; m < molecules.starts[molecule + 1]; m += stride) {
    let member = molecules.members[m];
    let offset = separation(origin, positions[member.atom]);
    let force = forceOn(member.atom);
    moments.offset += vec4f(member.weight * offset, dot(offset, force));
    moments.force += vec4f(force, 0);
  }
  return moments;
}

fn finishMolecule(molecule: u32, moments: Moments) {
  centres[molecule] = shifted(originOf(molecule), toFractions(moments.offset.xyz));
  addToSum(tallySum(TALLY_VIRIAL, molecule), dot(moments.offset.xyz, moments.force.xyz) - moments.offset.w);
}

@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  if (group.x < LARGE_MOLECULE_COUNT) {
    let share = momentsOf(group.x, lane, GROUP_SIZE);
    let moments = Moments(groupSum(lane, share.offset), groupSum(lane, share.force));
    if (lane == 0) {
      finishMolecule(group.x, moments);
    }
    return;
  }
  let molecule = LARGE_MOLECULE_COUNT + (group.x - LARGE_MOLECULE_COUNT) * GROUP_SIZE + lane;
  if (molecule < MOLECULE_COUNT) {
    finishMolecule(molecule, momentsOf(molecule, 0, 1));
  }
}
