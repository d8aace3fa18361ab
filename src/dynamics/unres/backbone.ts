import type { UnitedChains } from '../../prepare/unres/united-system.ts';

/** target[at] += factor (a[i] x b[j]), for flat vectors at these offsets. */
export function addCross(
  target: Float64Array,
  at: number,
  factor: number,
  a: Float64Array,
  i: number,
  b: Float64Array,
  j: number,
): void {
  target[at] += factor * (a[i + 1] * b[j + 2] - a[i + 2] * b[j + 1]);
  target[at + 1] += factor * (a[i + 2] * b[j] - a[i] * b[j + 2]);
  target[at + 2] += factor * (a[i] * b[j + 1] - a[i + 1] * b[j]);
}

export const dotAt = (a: Float64Array, i: number, b: Float64Array, j: number): number =>
  a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2];

/**
 * The geometry that the terms share, by residue k. A term adds its gradient with respect to these vectors, and
 * `addForces` carries the sums back to the alpha carbons. What a chain's end lacks stays zero.
 */
export class Backbone {
  /** u: the unit vector from alpha carbon k to the next. */
  readonly axes: Float64Array;
  readonly lengths: Float64Array;
  /** The peptide group, halfway to the next alpha carbon. */
  readonly centres: Float64Array;
  /** n: the unit vector along u[k - 1] x u[k]. */
  readonly normals: Float64Array;
  /** Of the angle theta at alpha carbon k. */
  readonly sines: Float64Array;
  readonly cosines: Float64Array;
  readonly axisGradients: Float64Array;
  readonly centreGradients: Float64Array;
  readonly normalGradients: Float64Array;
  /** The residues that have a peptide group after them, and those that have one on both sides. */
  readonly peptides: Int32Array;
  readonly joints: Int32Array;

  constructor(private readonly chains: UnitedChains) {
    const { linked } = chains;
    const vectors = (): Float64Array => new Float64Array(3 * linked.length);
    const scalars = (): Float64Array => new Float64Array(linked.length);
    [this.axes, this.centres, this.normals] = [vectors(), vectors(), vectors()];
    [this.axisGradients, this.centreGradients, this.normalGradients] = [vectors(), vectors(), vectors()];
    [this.lengths, this.sines, this.cosines] = [scalars(), scalars(), scalars()];
    this.peptides = Int32Array.from(linked.keys()).filter((k) => linked[k]);
    this.joints = this.peptides.filter((k) => linked[k - 1]);
  }

  /** Also clears the gradients. */
  measure(positions: Float64Array): void {
    const { axes, centres, normals, peptides, joints } = this;
    const { alphaCarbons } = this.chains;
    for (let n = 0; n < peptides.length; n++) {
      const k = peptides[n];
      const from = 3 * alphaCarbons[k];
      const to = 3 * alphaCarbons[k + 1];
      for (let axis = 0; axis < 3; axis++) {
        axes[3 * k + axis] = positions[to + axis] - positions[from + axis];
        centres[3 * k + axis] = (positions[to + axis] + positions[from + axis]) / 2;
      }
      this.lengths[k] = normalizeAt(axes, 3 * k);
    }
    normals.fill(0);
    for (let n = 0; n < joints.length; n++) {
      const k = joints[n];
      addCross(normals, 3 * k, 1, axes, 3 * k - 3, axes, 3 * k);
      this.sines[k] = normalizeAt(normals, 3 * k);
      this.cosines[k] = -dotAt(axes, 3 * k - 3, axes, 3 * k);
    }
    this.axisGradients.fill(0);
    this.centreGradients.fill(0);
    this.normalGradients.fill(0);
  }

  addForces(forces: Float64Array): void {
    const { axes, normals, axisGradients, centreGradients, normalGradients, peptides, joints } = this;
    const { alphaCarbons } = this.chains;
    for (let n = 0; n < joints.length; n++) {
      const at = 3 * joints[n];
      throughNormalization(normalGradients, normals, at, this.sines[joints[n]]);
      addCross(axisGradients, at - 3, 1, axes, at, normalGradients, at);
      addCross(axisGradients, at, 1, normalGradients, at, axes, at - 3);
    }
    for (let n = 0; n < peptides.length; n++) {
      const k = peptides[n];
      throughNormalization(axisGradients, axes, 3 * k, this.lengths[k]);
      for (let axis = 0; axis < 3; axis++) {
        const shared = centreGradients[3 * k + axis] / 2;
        forces[3 * alphaCarbons[k] + axis] += axisGradients[3 * k + axis] - shared;
        forces[3 * alphaCarbons[k + 1] + axis] -= axisGradients[3 * k + axis] + shared;
      }
    }
  }
}

/** Returns the length that the vector had. */
function normalizeAt(vectors: Float64Array, at: number): number {
  const length = Math.sqrt(dotAt(vectors, at, vectors, at));
  const inverse = 1 / length;
  for (let axis = 0; axis < 3; axis++) vectors[at + axis] *= inverse;
  return length;
}

/** Turns a gradient with respect to a unit vector into that with respect to the vector it was made from. */
function throughNormalization(gradients: Float64Array, units: Float64Array, at: number, length: number): void {
  const along = dotAt(gradients, at, units, at);
  const inverse = 1 / length;
  for (let n = at; n < at + 3; n++) gradients[n] = (gradients[n] - along * units[n]) * inverse;
}
