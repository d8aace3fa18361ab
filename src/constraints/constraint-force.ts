import { chebyshevRange, couplingSpectrum } from './coupling-spectrum.ts';
import type { ConstraintSet, SolverLimits } from './solver.ts';
import { SweepingSolver } from './sweeping-solver.ts';

export interface ConstraintForceVariant {
  /** `jacobi` finds all corrections from the same positions, as a GPU does; `plain-jacobi` is not accelerated. */
  readonly order: 'forward' | 'reverse' | 'jacobi' | 'plain-jacobi';
  /** Equation (16) in place of (15). It leaves each bond too long by about half the square of the angle it turned. */
  readonly approximate: boolean;
  /** Start from the multipliers of the last two steps, extrapolated (section V). */
  readonly warmStart: boolean;
}

/**
 * The multiple constraint force method (Lambrakos, Boris, Oran, Chandrasekhar and Nagumo 1988): the exact
 * two-body constraint force, applied to every distance again and again. Forces appear here as the displacements
 * they cause over a step, the paper's b of (12). In Jacobi order the sweeps are accelerated by Chebyshev's
 * recurrence, without which they diverge once angles are held too.
 */
export class ConstraintForce extends SweepingSolver {
  /** The sums of b over this step and the last, then each group's relaxation and spread. */
  readonly memory: Float64Array;
  private readonly multipliers: Float64Array;
  private readonly earlierMultipliers: Float64Array;
  private readonly chebyshev: Float64Array;
  private readonly corrections: Float64Array;
  private readonly lastMoves: Float64Array;
  private momentum = 1;

  constructor(
    set: ConstraintSet,
    limits: Readonly<SolverLimits>,
    private readonly variant: ConstraintForceVariant,
  ) {
    super(set, limits, 'The constraint force method');
    const { count } = set.distances;
    this.memory = new Float64Array(2 * count + 2 * this.groups.count);
    this.multipliers = this.memory.subarray(0, count);
    this.earlierMultipliers = this.memory.subarray(count, 2 * count);
    this.chebyshev = this.memory.subarray(2 * count);
    this.corrections = new Float64Array(count);
    this.lastMoves = new Float64Array(count);
  }

  protected override startPositions(reference: Float64Array, positions: Float64Array): void {
    const { multipliers, earlierMultipliers } = this;
    this.tuneOnce(reference);
    if (!this.variant.warmStart) return;
    for (let n = 0; n < multipliers.length; n++) {
      const guess = earlierMultipliers[n] === 0 ? multipliers[n] : 2 * multipliers[n] - earlierMultipliers[n];
      earlierMultipliers[n] = multipliers[n];
      multipliers[n] = guess;
      this.shorten(n, guess, positions);
    }
  }

  protected override startVelocities(positions: Float64Array): void {
    this.tuneOnce(positions);
  }

  protected sweepPositions(group: number, sweep: number, positions: Float64Array, tolerance: number): number {
    const { order } = this.variant;
    const first = this.groups.offsets[group];
    const end = this.groups.offsets[group + 1];
    const inTurn = order === 'forward' || order === 'reverse';
    let largest = 0;
    for (let k = first; k < end; k++) {
      const n = order === 'reverse' ? first + end - 1 - k : k;
      const correction = this.twoBodyCorrection(n, positions);
      largest = Math.max(largest, Math.abs(correction));
      this.corrections[n] = correction;
      if (inTurn && Math.abs(correction) > tolerance) this.correct(n, correction, positions);
    }
    if (inTurn || !(largest > tolerance)) return largest;
    this.accelerate(group, sweep);
    for (let n = first; n < end; n++) this.correct(n, this.lastMoves[n], positions);
    return largest;
  }

  protected sweepVelocities(group: number, sweep: number, velocities: Float64Array, tolerance: number): number {
    const { order } = this.variant;
    if (order === 'forward' || order === 'reverse') return this.sweepVelocitiesInTurn(group, velocities, tolerance);
    const first = this.groups.offsets[group];
    const end = this.groups.offsets[group + 1];
    let largest = 0;
    for (let n = first; n < end; n++) {
      this.corrections[n] = this.stretchRate(n, velocities);
      largest = Math.max(largest, Math.abs(this.corrections[n]));
    }
    if (!(largest > tolerance)) return largest;
    this.accelerate(group, sweep);
    for (let n = first; n < end; n++) this.shorten(n, this.lastMoves[n], velocities);
    return largest;
  }

  /** b from (15) or (16), in units of the held length squared. NaN if no force along the old bond can restore it. */
  private twoBodyCorrection(n: number, positions: Float64Array): number {
    const { directions } = this;
    const old2 =
      (directions[3 * n] ** 2 + directions[3 * n + 1] ** 2 + directions[3 * n + 2] ** 2) / this.lengths[n] ** 2;
    const alignment = this.stretchRate(n, positions);
    if (this.variant.approximate) return (alignment - 0.5 * (old2 + 1)) / old2;
    const excess = 2 * this.lengthError(n, positions);
    // The smaller root of (13), written so that nothing cancels.
    return excess / (alignment + Math.sqrt(alignment * alignment - old2 * excess));
  }

  private correct(n: number, amount: number, positions: Float64Array): void {
    this.multipliers[n] += amount;
    this.shorten(n, amount, positions);
  }

  /** Turns a group's corrections into this sweep's moves by Chebyshev's semi-iteration (Golub and Varga 1961). */
  private accelerate(group: number, sweep: number): void {
    const relaxation = this.chebyshev[2 * group];
    const spread2 = this.chebyshev[2 * group + 1] ** 2;
    this.momentum = sweep === 0 ? 1 : 1 / (1 - spread2 * (sweep === 1 ? 0.5 : 0.25 * this.momentum));
    for (let n = this.groups.offsets[group]; n < this.groups.offsets[group + 1]; n++) {
      const carried = sweep === 0 ? 0 : (this.momentum - 1) * this.lastMoves[n];
      this.lastMoves[n] = this.momentum * relaxation * this.corrections[n] + carried;
    }
  }

  private tuneOnce(positions: Float64Array): void {
    if (this.chebyshev[0] !== 0) return;
    const spectrum =
      this.variant.order === 'jacobi' ? couplingSpectrum(this.groups, this.inverseMasses, positions) : undefined;
    for (let group = 0; group < this.groups.count; group++) {
      const { relaxation, spread } = chebyshevRange(spectrum?.[2 * group] ?? 1, spectrum?.[2 * group + 1] ?? 1);
      this.chebyshev.set([relaxation, spread], 2 * group);
    }
  }
}
