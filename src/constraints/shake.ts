import type { ConstraintSet, SolverLimits } from './solver.ts';
import { SweepingSolver } from './sweeping-solver.ts';

/**
 * SHAKE (Ryckaert, Ciccotti and Berendsen 1977, section 5) with RATTLE's velocity stage (Andersen 1983):
 * each distance in turn is corrected to first order, as if it were the only one.
 */
export class Shake extends SweepingSolver {
  constructor(set: ConstraintSet, limits: Readonly<SolverLimits>) {
    super(set, limits, 'SHAKE');
  }

  protected sweepPositions(group: number, _sweep: number, positions: Float64Array, tolerance: number): number {
    let largest = 0;
    for (let n = this.groups.offsets[group]; n < this.groups.offsets[group + 1]; n++) {
      const error = this.lengthError(n, positions);
      largest = Math.max(largest, Math.abs(error));
      if (!(Math.abs(error) > tolerance)) continue;
      const alignment = this.stretchRate(n, positions);
      // A bond that has turned by a right angle cannot be reached along its old direction.
      if (alignment < 1e-6) return Number.NaN;
      this.shorten(n, error / alignment, positions);
    }
    return largest;
  }

  protected sweepVelocities(group: number, _sweep: number, velocities: Float64Array, tolerance: number): number {
    return this.sweepVelocitiesInTurn(group, velocities, tolerance);
  }
}
