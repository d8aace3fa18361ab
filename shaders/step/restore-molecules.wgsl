// Positions are fractions of the cell, so rescaling it has stretched every molecule. This undoes that about each
// centre. One invocation to an atom.
// #include lib/cell.wgsl
// #include lib/dynamics.wgsl
// #include lib/molecules.wgsl
// #include lib/status.wgsl

@group(0) @binding(0) var<uniform> cell: Cell;
@group(0) @binding(1) var<uniform> clock: Clock;
@group(0) @binding(2) var<storage, read_write> positions: array<Position, ATOM_COUNT>;
@group(0) @binding(3) var<storage, read> centres: array<Position, MOLECULE_COUNT>;

@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= ATOM_COUNT || isHalted()) {
    return;
  }
  let member = molecules.members[id.x];
  let position = positions[member.atom];
  positions[member.atom] = shifted(position, clock.shrinkage * fractionsBetween(centres[member.molecule], position));
}
