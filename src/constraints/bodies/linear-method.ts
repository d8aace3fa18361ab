import { choleskyFactor, choleskySolve } from '../../math/dense.ts';
import type { WeighedBody } from '../rigid-body.ts';
import type { ConstraintSet, SolverLimits } from '../solver.ts';
import { BodySolver } from './body-solver.ts';

/** A linear body as the method sees it: two ends that define it, and the atoms between. Indices are the body's own. */
export interface Line {
  readonly first: number;
  readonly last: number;
  readonly length: number;
  readonly inner: readonly number[];
  /** How far each inner atom lies from the first end to the last, 0 to 1. */
  readonly fractions: readonly number[];
  /** Entry (j, k): how far a unit force on inner atom k, borne by the ends, takes atom j from its place. */
  readonly across: Float64Array;
  readonly along: Float64Array;
}

/**
 * Across the line, the ends bear a force by the lever rule, so that it has no torque: equation (6). Along the line any
 * division will do, (7), and the one by mass moves both ends alike and so leaves their distance alone.
 */
export function lineOf({ masses, shape }: WeighedBody): Line {
  const order = [...masses.keys()].sort((i, j) => shape[3 * i] - shape[3 * j]);
  const [first, last, inner] = [order[0], order[order.length - 1], order.slice(1, -1)];
  const length = shape[3 * last] - shape[3 * first];
  const fractions = inner.map((atom) => (shape[3 * atom] - shape[3 * first]) / length);
  const matrix = (borne: (s: number, t: number) => number): Float64Array =>
    Float64Array.from(
      fractions.flatMap((s, j) => fractions.map((t, k) => borne(s, t) + (j === k ? 1 / masses[inner[j]] : 0))),
    );
  const across = matrix((s, t) => ((1 - s) * (1 - t)) / masses[first] + (s * t) / masses[last]);
  return { first, last, length, inner, fractions, across, along: matrix(() => 1 / (masses[first] + masses[last])) };
}

/**
 * The exact method for collinear atoms of Tapia-McLung and Grønbech-Jensen (2004), with no iteration: a linear solve
 * across the old line, a quadratic for the distance of the ends, and a linear solve along the line.
 */
export class LinearMethod extends BodySolver {
  /** With their matrices factored, once for the whole run. */
  private readonly lines = this.bodies.map(lineOf);
  /** The unit vector along the old line. */
  private readonly axis = new Float64Array(3);
  private readonly forces = new Float64Array(this.arms.length / 3);
  private readonly offsetsAlong = this.forces.slice();

  constructor(set: ConstraintSet, limits: Readonly<SolverLimits>) {
    super(set, limits, 'The linear method');
    for (const { across, along, inner } of this.lines) {
      choleskyFactor(across, inner.length);
      choleskyFactor(along, inner.length);
    }
  }

  protected correct({ masses }: WeighedBody, index: number): number {
    const line = this.lines[index];
    const { local } = this;
    this.alignAcross(line, masses);
    const reach = this.projected(line.last) - this.projected(line.first);
    let span2 = 0;
    for (let x = 0; x < 3; x++) span2 += (local[3 * line.last + x] - local[3 * line.first + x]) ** 2;
    // Equation (14): what the ends' separation across the old line leaves for it to reach along the line.
    const wanted = Math.sqrt(line.length ** 2 - span2 + reach * reach);
    this.alignAlong(line, masses, reach - wanted);
    return Number.isNaN(wanted) ? Number.NaN : 0;
  }

  /** The same three steps, (24) to (26), of which the second is now linear too. */
  protected override stopDeforming({ masses }: WeighedBody, index: number): void {
    const line = this.lines[index];
    this.alignAcross(line, masses);
    this.alignAlong(line, masses, this.projected(line.last) - this.projected(line.first));
  }

  /** Step 1, equation (15). */
  private alignAcross(line: Line, masses: Float64Array): void {
    const { arms, local, axis, forces, offsetsAlong } = this;
    const { first, last, inner, fractions } = line;
    for (let x = 0; x < 3; x++) axis[x] = arms[3 * last + x] - arms[3 * first + x];
    const size = Math.sqrt(axis[0] ** 2 + axis[1] ** 2 + axis[2] ** 2);
    for (let x = 0; x < 3; x++) axis[x] /= size;
    this.measureOffsetsAlong(line, offsetsAlong);
    for (let x = 0; x < 3; x++) {
      for (let j = 0; j < inner.length; j++) {
        const place = (1 - fractions[j]) * local[3 * first + x] + fractions[j] * local[3 * last + x];
        forces[j] = local[3 * inner[j] + x] - place - offsetsAlong[j] * axis[x];
      }
      choleskySolve(line.across, inner.length, forces);
      for (let j = 0; j < inner.length; j++) {
        local[3 * inner[j] + x] -= forces[j] / masses[inner[j]];
        local[3 * first + x] += ((1 - fractions[j]) * forces[j]) / masses[first];
        local[3 * last + x] += (fractions[j] * forces[j]) / masses[last];
      }
    }
  }

  /** Steps 2 and 3: brings the ends closer by `excess`, then solves (16). */
  private alignAlong(line: Line, masses: Float64Array, excess: number): void {
    const { forces } = this;
    const { first, last, inner } = line;
    const endMass = masses[first] + masses[last];
    this.slide(first, (excess * masses[last]) / endMass);
    this.slide(last, (-excess * masses[first]) / endMass);
    this.measureOffsetsAlong(line, forces);
    choleskySolve(line.along, inner.length, forces);
    for (let j = 0; j < inner.length; j++) {
      this.slide(inner[j], -forces[j] / masses[inner[j]]);
      this.slide(first, forces[j] / endMass);
      this.slide(last, forces[j] / endMass);
    }
  }

  /** How far each inner atom is from its place between the ends, along the old line: from equation (17). */
  private measureOffsetsAlong({ first, last, inner, fractions }: Line, out: Float64Array): void {
    const start = this.projected(first);
    const reach = this.projected(last) - start;
    for (let j = 0; j < inner.length; j++) out[j] = this.projected(inner[j]) - start - fractions[j] * reach;
  }

  private projected(atom: number): number {
    const { local, axis } = this;
    return local[3 * atom] * axis[0] + local[3 * atom + 1] * axis[1] + local[3 * atom + 2] * axis[2];
  }

  private slide(atom: number, distance: number): void {
    for (let x = 0; x < 3; x++) this.local[3 * atom + x] += distance * this.axis[x];
  }
}
