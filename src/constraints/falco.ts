import type { ConstraintSet, SolverLimits } from './solver.ts';
import { SweepingSolver } from './sweeping-solver.ts';

/**
 * FALCO (Benke, Shapiro and Drikakis 2008): every bond at once pulls its two ends together in proportion to its
 * stretch, along the bond as it lies now. Equation (10) is read as an increment to the previous iterate.
 * It recovers from any turn of a bond, but its step is not SHAKE's: without friction, rotation slowly loses energy.
 */
export class Falco extends SweepingSolver {
  /** The share of each bond's stretch that one iteration takes out: epsilon / 2 min(m) (1 / m + 1 / m'). */
  private readonly gains: Float64Array;
  private readonly stretches: Float64Array;

  /** `relaxation` is the paper's epsilon. If left out it is 1, or less in groups where 1 could diverge. */
  constructor(set: ConstraintSet, limits: Readonly<SolverLimits>, relaxation?: number) {
    super(set, limits, 'FALCO');
    const { atoms, inverseMasses, groups } = this;
    const weightAt = (slot: number): number => inverseMasses[atoms[slot]];
    const halfMasses = this.lengths.map((_, n) => 0.5 / Math.max(weightAt(2 * n), weightAt(2 * n + 1)));
    const pulls = new Float64Array(inverseMasses.length);
    atoms.forEach((atom, slot) => {
      pulls[atom] += halfMasses[slot >> 1] * weightAt(slot);
    });
    this.gains = new Float64Array(halfMasses.length);
    this.stretches = new Float64Array(halfMasses.length);
    for (let group = 0; group < groups.count; group++) {
      const [first, end] = groups.offsets.subarray(group, group + 2);
      // Gershgorin's bound on the iteration's largest eigenvalue, which must not exceed 2.
      let bound = 2;
      for (let n = first; n < end; n++) bound = Math.max(bound, pulls[atoms[2 * n]] + pulls[atoms[2 * n + 1]]);
      for (let n = first; n < end; n++)
        this.gains[n] = (relaxation ?? 2 / bound) * halfMasses[n] * (weightAt(2 * n) + weightAt(2 * n + 1));
    }
  }

  protected sweepPositions(group: number, _sweep: number, positions: Float64Array, tolerance: number): number {
    const first = this.groups.offsets[group];
    const end = this.groups.offsets[group + 1];
    let largest = 0;
    for (let n = first; n < end; n++) {
      const ratio = Math.sqrt(1 + 2 * this.lengthError(n, positions));
      largest = Math.max(largest, Math.abs(ratio - 1));
      this.stretches[n] = 1 - 1 / ratio;
    }
    if (!(largest > tolerance)) return largest;
    this.storeDirections(positions, first, end);
    for (let n = first; n < end; n++) this.shorten(n, this.gains[n] * this.stretches[n], positions);
    return largest;
  }

  protected sweepVelocities(group: number, _sweep: number, velocities: Float64Array, tolerance: number): number {
    return this.sweepVelocitiesInTurn(group, velocities, tolerance);
  }
}
