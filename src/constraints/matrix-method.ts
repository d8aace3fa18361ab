import { SparseLu } from '../math/sparse-lu.ts';
import { type Couplings, couplingsOf } from './couplings.ts';
import type { ConstraintSet, SolverLimits } from './solver.ts';
import { SweepingSolver } from './sweeping-solver.ts';

export interface MatrixVariant {
  readonly title: string;
  /** Whether the equation solved is r^2 = d^2 or |r| = d, whose gradient changes less along the way. */
  readonly equation: 'square' | 'length';
  /** Whether the matrix is factored anew in every iteration (Newton's method) or only in the first. */
  readonly refactor: boolean;
}

/** Section 3 of Ryckaert, Ciccotti and Berendsen (1977). Memon, Hockney and Mitra (1981) call it method I. */
export const MATRIX_METHOD: MatrixVariant = { title: 'The matrix method', equation: 'square', refactor: false };
export const ADJUST_IIA: MatrixVariant = { title: 'ADJUST IIa', equation: 'length', refactor: true };
export const ADJUST_IIB: MatrixVariant = { title: 'ADJUST IIb', equation: 'length', refactor: false };

/**
 * Corrects all distances of a coupled group at once, by solving the linearised equations for their multipliers.
 * The matrix is sparse (banded for an alkane), so the cost grows only in proportion to the molecule.
 */
export class MatrixMethod extends SweepingSolver {
  private readonly couplings: Couplings;
  /** For each group. Groups are solved in turn, so those with the same pattern share one. */
  private readonly matrices: readonly SparseLu[];
  /** Where each coupling goes in its group's matrix. */
  private readonly slots: Int32Array;
  /** The errors of the group in hand, until solving turns them into corrections. */
  private readonly amounts: Float64Array;
  /** For each distance, the gradient of its error times d^2. */
  private readonly gradients: Float64Array;

  constructor(
    set: ConstraintSet,
    limits: Readonly<SolverLimits>,
    private readonly variant: MatrixVariant,
  ) {
    super(set, limits, variant.title);
    this.couplings = couplingsOf(this.groups.distances, set.inverseMasses);
    this.slots = new Int32Array(this.couplings.others.length);
    this.amounts = new Float64Array(set.distances.count);
    this.gradients = new Float64Array(3 * set.distances.count);
    const byPattern = new Map<string, SparseLu>();
    this.matrices = Array.from({ length: this.groups.count }, (_, group) => this.matrixFor(group, byPattern));
  }

  private matrixFor(group: number, byPattern: Map<string, SparseLu>): SparseLu {
    const { offsets, others } = this.couplings;
    const [first, end] = this.groups.offsets.subarray(group, group + 2);
    const pairs: number[] = [];
    for (let n = first; n < end; n++)
      for (let slot = offsets[n]; slot < offsets[n + 1]; slot++) pairs.push(n - first, others[slot] - first);
    const pattern = `${end - first}:${pairs}`;
    const matrix = byPattern.get(pattern) ?? new SparseLu(end - first, pairs);
    byPattern.set(pattern, matrix);
    for (let k = 0; k < pairs.length; k += 2)
      this.slots[offsets[first] + k / 2] = matrix.slotOf(pairs[k], pairs[k + 1]);
    return matrix;
  }

  protected sweepPositions(group: number, sweep: number, positions: Float64Array, tolerance: number): number {
    const first = this.groups.offsets[group];
    const byLength = this.variant.equation === 'length';
    let largest = 0;
    for (let n = first; n < this.groups.offsets[group + 1]; n++) {
      const excess = this.lengthError(n, positions);
      const error = byLength ? Math.sqrt(1 + 2 * excess) - 1 : excess;
      this.amounts[n - first] = error;
      largest = Math.max(largest, Math.abs(error));
    }
    if (!(largest > tolerance)) return largest;
    if (sweep === 0 || this.variant.refactor) {
      this.storeGradients(group, positions);
      if (!this.factor(group, this.gradients)) return Number.NaN;
    }
    this.correct(group, positions);
    return largest;
  }

  /** These equations are linear, so one pass is exact and a second only confirms it. */
  protected sweepVelocities(group: number, sweep: number, velocities: Float64Array, tolerance: number): number {
    const first = this.groups.offsets[group];
    let largest = 0;
    for (let n = first; n < this.groups.offsets[group + 1]; n++) {
      this.amounts[n - first] = this.stretchRate(n, velocities);
      largest = Math.max(largest, Math.abs(this.amounts[n - first]));
    }
    if (!(largest > tolerance)) return largest;
    if (sweep === 0 && !this.factor(group, this.directions)) return Number.NaN;
    this.correct(group, velocities);
    return largest;
  }

  private storeGradients(group: number, positions: Float64Array): void {
    const { atoms, gradients } = this;
    for (let n = this.groups.offsets[group]; n < this.groups.offsets[group + 1]; n++) {
      const scale = this.variant.equation === 'length' ? 1 / (1 + this.amounts[n - this.groups.offsets[group]]) : 1;
      for (let axis = 0; axis < 3; axis++)
        gradients[3 * n + axis] = scale * (positions[3 * atoms[2 * n + 1] + axis] - positions[3 * atoms[2 * n] + axis]);
    }
  }

  /** Entry (n, k) is how much a pull along old bond k changes the error of bond n. */
  private factor(group: number, gradients: Float64Array): boolean {
    const { directions, slots } = this;
    const { offsets, others, weights } = this.couplings;
    const { values } = this.matrices[group];
    const first = this.groups.offsets[group];
    values.fill(0);
    for (let n = first; n < this.groups.offsets[group + 1]; n++) {
      const x = gradients[3 * n];
      const y = gradients[3 * n + 1];
      const z = gradients[3 * n + 2];
      const scale = 1 / (this.lengths[n] * this.lengths[n]);
      values[n - first] = scale * (x * directions[3 * n] + y * directions[3 * n + 1] + z * directions[3 * n + 2]);
      for (let slot = offsets[n]; slot < offsets[n + 1]; slot++) {
        const k = 3 * others[slot];
        values[slots[slot]] =
          scale * weights[slot] * (x * directions[k] + y * directions[k + 1] + z * directions[k + 2]);
      }
    }
    return this.matrices[group].factor();
  }

  private correct(group: number, values: Float64Array): void {
    const first = this.groups.offsets[group];
    this.matrices[group].solve(this.amounts);
    for (let n = first; n < this.groups.offsets[group + 1]; n++) this.shorten(n, this.amounts[n - first], values);
  }
}
