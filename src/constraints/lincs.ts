import { type Couplings, couplingsOf } from './couplings.ts';
import type { ConstraintSet, SolverLimits } from './solver.ts';
import { SweepingSolver } from './sweeping-solver.ts';

/** The highest power kept in the series for the inverse matrix, as by default in GROMACS. */
const ORDER = 4;

/**
 * LINCS (Hess, Bekker, Berendsen and Fraaije 1997). The first pass gives every bond its length along its old direction;
 * later ones correct for the lengthening by rotation. The inverse of the coupling matrix 1 - A is taken as
 * 1 + A + ... + A^4, which diverges for coupled triangles. Where GROMACS makes a set number of passes, this goes on
 * until the tolerance is met.
 */
export class Lincs extends SweepingSolver {
  private readonly couplings: Couplings;
  /** A, for each coupling. */
  private readonly entries: Float64Array;
  private readonly amounts: Float64Array;
  private readonly terms: readonly [Float64Array, Float64Array];

  constructor(set: ConstraintSet, limits: Readonly<SolverLimits>) {
    super(set, limits, 'LINCS');
    this.couplings = couplingsOf(this.groups.distances, set.inverseMasses);
    this.entries = new Float64Array(this.couplings.others.length);
    this.amounts = new Float64Array(set.distances.count);
    this.terms = [this.amounts.slice(), this.amounts.slice()];
  }

  protected override startPositions(): void {
    this.fillMatrix();
  }

  protected override startVelocities(): void {
    this.fillMatrix();
  }

  protected sweepPositions(group: number, sweep: number, positions: Float64Array, tolerance: number): number {
    let largest = 0;
    for (let n = this.groups.offsets[group]; n < this.groups.offsets[group + 1]; n++) {
      const error = this.lengthError(n, positions);
      largest = Math.max(largest, Math.abs(error));
      // After the first pass the projection on the old direction is set to sqrt(2 d^2 - r^2).
      this.amounts[n] = sweep === 0 ? this.stretchRate(n, positions) - 1 : 1 - Math.sqrt(Math.max(0, 1 - 2 * error));
    }
    if (largest > tolerance) this.correct(group, positions);
    return largest;
  }

  protected sweepVelocities(group: number, _sweep: number, velocities: Float64Array, tolerance: number): number {
    let largest = 0;
    for (let n = this.groups.offsets[group]; n < this.groups.offsets[group + 1]; n++) {
      this.amounts[n] = this.stretchRate(n, velocities);
      largest = Math.max(largest, Math.abs(this.amounts[n]));
    }
    if (largest > tolerance) this.correct(group, velocities);
    return largest;
  }

  private fillMatrix(): void {
    const { directions, lengths } = this;
    const { offsets, others, weights } = this.couplings;
    for (let n = 0; n < lengths.length; n++) {
      for (let slot = offsets[n]; slot < offsets[n + 1]; slot++) {
        const k = 3 * others[slot];
        const overlap =
          directions[3 * n] * directions[k] +
          directions[3 * n + 1] * directions[k + 1] +
          directions[3 * n + 2] * directions[k + 2];
        this.entries[slot] = (-weights[slot] * overlap) / (lengths[n] * lengths[n]);
      }
    }
  }

  /** Multiplies the group's errors by the series, and moves the atoms by the result. */
  private correct(group: number, values: Float64Array): void {
    const { amounts, entries, terms } = this;
    const { offsets, others } = this.couplings;
    const first = this.groups.offsets[group];
    const end = this.groups.offsets[group + 1];
    for (let n = first; n < end; n++) terms[0][n] = amounts[n];
    for (let power = 1; power <= ORDER; power++) {
      const last = terms[(power + 1) % 2];
      const next = terms[power % 2];
      for (let n = first; n < end; n++) {
        let sum = 0;
        for (let slot = offsets[n]; slot < offsets[n + 1]; slot++) sum += entries[slot] * last[others[slot]];
        next[n] = sum;
        amounts[n] += sum;
      }
    }
    for (let n = first; n < end; n++) this.shorten(n, amounts[n], values);
  }
}
