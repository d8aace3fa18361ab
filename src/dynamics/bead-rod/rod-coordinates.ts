import type { BeadChains } from '../bead-chains.ts';

/** The differences between neighbouring beads over the rod length: rods from positions, rates from velocities. */
export function rodsFromBeads({ chains, beads, rodLength }: BeadChains, values: Float64Array): Float64Array {
  const size = 3 * (beads - 1);
  return Float64Array.from({ length: chains * size }, (_, n) => {
    const at = n + 3 * Math.floor(n / size);
    return (values[at + 3] - values[at]) / rodLength;
  });
}

/** The inverse, with each chain's centre of mass at the origin. */
export function beadsFromRods({ chains, beads, rodLength, masses }: BeadChains, rods: Float64Array): Float64Array {
  const values = new Float64Array(3 * chains * beads);
  const chainMass = masses.reduce((sum, mass) => sum + mass);
  for (let chain = 0; chain < chains; chain++) {
    for (let axis = 0; axis < 3; axis++) {
      const first = 3 * chain * beads + axis;
      let moment = 0;
      for (let bead = 1, n = first + 3; bead < beads; bead++, n += 3) {
        values[n] = values[n - 3] + rodLength * rods[n - 3 - 3 * chain];
        moment += masses[bead] * values[n];
      }
      for (let bead = 0; bead < beads; bead++) values[first + 3 * bead] -= moment / chainMass;
    }
  }
  return values;
}
