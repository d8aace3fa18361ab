import { addScaled } from '../../math/arrays.ts';
import { InstabilityError } from '../../model/errors.ts';
import { AMatrix } from './a-matrix.ts';
import { BMatrix } from './b-matrix.ts';
import { FrozenCoordinates } from './frozen-coordinates.ts';
import type { ZMatrix } from './z-matrix.ts';

const MAX_ITERATIONS = 100;

/** The equation of motion (40) with (81) and (82): S'' = B (u F - A2 S' S') + G lambda. No mass matrix is inverted. */
export class ZMatrixMotion {
  readonly a: AMatrix;
  readonly values: Float64Array;
  readonly rates: Float64Array;
  /** The velocity-dependent part of S'' at the last midpoint, with its sign reversed: the first guess at the next. */
  readonly drag: Float64Array;
  private readonly b: BMatrix;
  private readonly frozen: FrozenCoordinates;
  private readonly midValues: Float64Array;
  private readonly midRates: Float64Array;
  private readonly accelerations: Float64Array;

  constructor(
    zMatrix: ZMatrix,
    frozenRows: readonly number[],
    private readonly inverseMasses: Float64Array,
    positions: Float64Array,
  ) {
    this.a = new AMatrix(zMatrix, positions);
    this.b = new BMatrix(zMatrix.coordinates);
    this.frozen = new FrozenCoordinates(this.b, frozenRows, inverseMasses);
    this.values = this.a.startingValues.slice();
    this.midValues = this.values.slice();
    this.rates = new Float64Array(positions.length);
    this.midRates = new Float64Array(positions.length);
    this.drag = new Float64Array(positions.length);
    this.accelerations = new Float64Array(positions.length);
  }

  /** Brings both matrices to `values`. */
  locate(values = this.values, rates = this.rates): void {
    this.a.place(values, rates);
    this.b.update(this.a.positions, this.a.frames);
    this.frozen.factor();
  }

  /** (82): the acceleration of each coordinate under forces on the atoms. */
  project(forces: Float64Array, out: Float64Array): void {
    const { accelerations, inverseMasses } = this;
    for (let atom = 0; atom < inverseMasses.length; atom++) {
      for (let n = 3 * atom; n < 3 * atom + 3; n++) accelerations[n] = inverseMasses[atom] * forces[n];
    }
    this.b.multiply(accelerations, out);
    this.frozen.hold(out);
  }

  /**
   * Moves on without forces, by the implicit midpoint rule: (43) and (44) are implicit too, since the accelerations
   * depend on the rates. Returns the number of iterations.
   */
  coast(duration: number, tolerance: number): number {
    const { a, values, rates, drag, midValues, midRates } = this;
    let worst = 0;
    for (let n = 0; n < rates.length; n++) midRates[n] = rates[n] - (duration / 2) * drag[n];
    for (let iteration = 1; iteration <= MAX_ITERATIONS; iteration++) {
      a.advance(values, midRates, duration / 2, midValues);
      this.locate(midValues, midRates);
      this.b.multiply(a.curvatures, drag);
      this.frozen.hold(drag);
      let change = 0;
      for (let n = 0; n < rates.length; n++) {
        const rate = rates[n] - (duration / 2) * drag[n];
        if (Math.abs(rate - midRates[n]) > change) worst = n;
        change = Math.max(change, Math.abs(rate - midRates[n]));
        midRates[n] = rate;
      }
      if (duration * change < tolerance && iteration > 1) {
        a.advance(values, midRates, duration, values);
        addScaled(rates, -duration, drag);
        return iteration;
      }
      if (!(duration * change < 2 * Math.PI)) break;
    }
    throw new InstabilityError('a coordinate changed too much for the implicit step to converge', [
      Math.floor(worst / 3),
    ]);
  }
}
