import { type CoupledGroups, coupledGroupsOf } from './coupled-groups.ts';
import { notConverged } from './not-converged.ts';
import type { ConstraintSet, ConstraintSolver, SolverLimits, SolverReport } from './solver.ts';

/** What the methods share that go through the distances again and again, one coupled group after another. */
export abstract class SweepingSolver implements ConstraintSolver {
  readonly report: SolverReport = { iterations: 0, residual: 0 };
  protected readonly groups: CoupledGroups;
  protected readonly atoms: Int32Array;
  protected readonly lengths: Float64Array;
  protected readonly inverseMasses: Float64Array;
  /** For each distance, the vector from its first atom to its second along which its force acts. */
  protected readonly directions: Float64Array;
  private readonly reducedMasses: Float64Array;

  constructor(
    set: ConstraintSet,
    private readonly limits: Readonly<SolverLimits>,
    private readonly methodTitle: string,
  ) {
    this.groups = coupledGroupsOf(set);
    this.atoms = this.groups.distances.atoms;
    this.lengths = this.groups.distances.parameters;
    this.inverseMasses = set.inverseMasses;
    this.directions = new Float64Array(3 * set.distances.count);
    this.reducedMasses = this.lengths.map(
      (_, n) => 1 / (set.inverseMasses[this.atoms[2 * n]] + set.inverseMasses[this.atoms[2 * n + 1]]),
    );
  }

  /** One pass over a group. Returns the largest error met, and changes nothing if that is within `tolerance`. */
  protected abstract sweepPositions(group: number, sweep: number, positions: Float64Array, tolerance: number): number;
  protected abstract sweepVelocities(group: number, sweep: number, velocities: Float64Array, tolerance: number): number;

  /** Called once the directions are known, before the first sweep. */
  protected startPositions(_reference: Float64Array, _positions: Float64Array): void {}
  protected startVelocities(_positions: Float64Array): void {}

  projectPositions(reference: Float64Array, positions: Float64Array): void {
    this.storeDirections(reference);
    this.startPositions(reference, positions);
    this.report.iterations = 0;
    this.report.residual = 0;
    for (let group = 0; group < this.groups.count; group++)
      this.converge(group, 'positions', positions, this.limits.tolerance);
  }

  projectVelocities(positions: Float64Array, velocities: Float64Array): void {
    this.storeDirections(positions);
    this.startVelocities(positions);
    const tolerance = this.limits.tolerance / this.limits.timestep;
    for (let group = 0; group < this.groups.count; group++) this.converge(group, 'velocities', velocities, tolerance);
  }

  private converge(group: number, stage: 'positions' | 'velocities', values: Float64Array, tolerance: number): void {
    const { maxIterations, acceptUnconverged } = this.limits;
    for (let sweep = 0; ; sweep++) {
      const threshold = sweep < maxIterations ? tolerance : Number.POSITIVE_INFINITY;
      const error =
        stage === 'positions'
          ? this.sweepPositions(group, sweep, values, threshold)
          : this.sweepVelocities(group, sweep, values, threshold);
      if (error > threshold) continue;
      if (!(error <= tolerance || acceptUnconverged)) {
        const how = Number.isNaN(error) ? 'found no solution' : `did not converge in ${maxIterations} iterations`;
        const relative = stage === 'positions' ? error : error * this.limits.timestep;
        throw notConverged(`${this.methodTitle} ${how}`, this.worstAtoms(group, stage, values), relative, this.limits);
      }
      if (stage === 'velocities') return;
      this.report.iterations = Math.max(this.report.iterations, sweep);
      this.report.residual = Math.max(this.report.residual, error);
      return;
    }
  }

  private worstAtoms(group: number, stage: 'positions' | 'velocities', values: Float64Array): number[] {
    const size = (n: number): number =>
      Math.abs(stage === 'positions' ? this.lengthError(n, values) : this.stretchRate(n, values));
    let worst = this.groups.offsets[group];
    for (let n = worst; n < this.groups.offsets[group + 1]; n++)
      if (!(size(n) <= size(worst)) && !Number.isNaN(size(worst))) worst = n;
    return [this.atoms[2 * worst], this.atoms[2 * worst + 1]];
  }

  protected storeDirections(positions: Float64Array, first = 0, end = this.lengths.length): void {
    const { atoms, directions } = this;
    for (let n = first; n < end; n++) {
      const i = 3 * atoms[2 * n];
      const j = 3 * atoms[2 * n + 1];
      directions[3 * n] = positions[j] - positions[i];
      directions[3 * n + 1] = positions[j + 1] - positions[i + 1];
      directions[3 * n + 2] = positions[j + 2] - positions[i + 2];
    }
  }

  /** (r^2 - d^2) / 2d^2: the relative error of distance n, to first order. */
  protected lengthError(n: number, positions: Float64Array): number {
    const i = 3 * this.atoms[2 * n];
    const j = 3 * this.atoms[2 * n + 1];
    const x = positions[j] - positions[i];
    const y = positions[j + 1] - positions[i + 1];
    const z = positions[j + 2] - positions[i + 2];
    return (0.5 * (x * x + y * y + z * z)) / (this.lengths[n] * this.lengths[n]) - 0.5;
  }

  /** The difference of `values` across distance n, along its direction, over d^2. For velocities: 1/ps. */
  protected stretchRate(n: number, values: Float64Array): number {
    const { directions } = this;
    const i = 3 * this.atoms[2 * n];
    const j = 3 * this.atoms[2 * n + 1];
    const along =
      directions[3 * n] * (values[j] - values[i]) +
      directions[3 * n + 1] * (values[j + 1] - values[i + 1]) +
      directions[3 * n + 2] * (values[j + 2] - values[i + 2]);
    return along / (this.lengths[n] * this.lengths[n]);
  }

  /** Takes `amount` times its direction off the difference across distance n, keeping the centre of mass. */
  protected shorten(n: number, amount: number, values: Float64Array): void {
    const { directions } = this;
    const i = this.atoms[2 * n];
    const j = this.atoms[2 * n + 1];
    const onI = amount * this.reducedMasses[n] * this.inverseMasses[i];
    const onJ = amount - onI;
    values[3 * i] += onI * directions[3 * n];
    values[3 * i + 1] += onI * directions[3 * n + 1];
    values[3 * i + 2] += onI * directions[3 * n + 2];
    values[3 * j] -= onJ * directions[3 * n];
    values[3 * j + 1] -= onJ * directions[3 * n + 1];
    values[3 * j + 2] -= onJ * directions[3 * n + 2];
  }

  /** RATTLE's velocity pass: each distance in turn loses its rate of stretching. */
  protected sweepVelocitiesInTurn(group: number, velocities: Float64Array, tolerance: number): number {
    let largest = 0;
    for (let n = this.groups.offsets[group]; n < this.groups.offsets[group + 1]; n++) {
      const rate = this.stretchRate(n, velocities);
      largest = Math.max(largest, Math.abs(rate));
      if (Math.abs(rate) > tolerance) this.shorten(n, rate, velocities);
    }
    return largest;
  }
}
