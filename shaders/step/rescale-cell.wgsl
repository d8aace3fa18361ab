// Stochastic cell rescaling (Bernetti and Bussi 2020), as in src/dynamics/cartesian/cell-rescaling.ts. One invocation.
// #include lib/cell.wgsl
// #include lib/dynamics.wgsl
// #include lib/random.wgsl
// #include lib/status.wgsl
// #include lib/sums.wgsl

@group(0) @binding(0) var<storage, read_write> cell: Cell;
@group(0) @binding(1) var<storage, read_write> clock: Clock;

/** The bins are added as integers, since what each holds depends on how the atoms were sorted. */
fn molecularVirial() -> f32 {
  let total = tallySum(TALLY_VIRIAL, 0);
  for (var bin = 1u; bin < TALLY_BINS; bin++) {
    let part = tallySum(TALLY_VIRIAL, bin);
    addWords(total, atomicLoad(&sums[part].low), atomicLoad(&sums[part].high));
    addExcess(total, bitcast<f32>(atomicLoad(&sums[part].excess)));
  }
  return readSum(total);
}

@compute @workgroup_size(1)
fn main() {
  if (isHalted()) {
    return;
  }
  let volume = determinant(cell.scale * cell.vectors);
  let virial = molecularVirial() + UNIFORM_VIRIAL_TIMES_VOLUME / volume;
  let pressure = (MOLECULE_COUNT * dynamics.thermalEnergy + virial / 3) / volume;
  let noise = gaussian3At(dynamics.seed, STREAM_BAROSTAT, clock.steps - 1, 0).x;
  let spread = sqrt(2 * dynamics.thermalEnergy * dynamics.mobility / volume);
  let strain = dynamics.mobility * (pressure - dynamics.pressure) + spread * noise;
  let scale = cell.scale + cell.scale * expMinusOne(clamp(strain, -LARGEST_STRAIN, LARGEST_STRAIN) / 3);
  clock.shrinkage = (cell.scale - scale) / scale;
  cell.scale = scale;
  if (scale * cell.largestCutoff < CUTOFF) {
    halt(FAULT_BOX_TOO_SMALL);
  }
}
