import { BODY_SCALE, type WeighedBody } from '../rigid-body.ts';
import type { ConstraintSet, SolverLimits } from '../solver.ts';
import { BodySolver } from './body-solver.ts';
import { Orientation } from './orientation.ts';
import { momentAbout } from './rigid-motion.ts';

/**
 * M-RATTLE (Chen 2007, section 2.2): lay the body's shape over the moved atoms, and take of the move towards it only
 * what constraint forces could do, which is all but a rigid motion of the old positions. The fit is weighted by mass,
 * so that the move has no translation to take out.
 */
export class MRattle extends BodySolver {
  private readonly orientation = new Orientation();
  private readonly fitted = this.arms.slice();
  /** The moment of the unconstrained positions about the old ones, which constraint forces leave as it is. */
  private readonly keptMoment = new Float64Array(3);

  constructor(set: ConstraintSet, limits: Readonly<SolverLimits>) {
    super(set, limits, 'M-RATTLE');
  }

  protected override start(body: WeighedBody): void {
    this.inertia.measure(body, this.arms);
    momentAbout(body, this.arms, this.local, this.keptMoment);
  }

  /** Equation (2.29). */
  protected correct(body: WeighedBody): number {
    const { arms, local, fitted, moment } = this;
    this.orientation.fit(body, local);
    this.orientation.place(body, fitted);
    let largest = 0;
    for (let n = 0; n < body.shape.length; n++) {
      largest = Math.max(largest, Math.abs(fitted[n] - local[n]));
      local[n] = fitted[n];
    }
    momentAbout(body, arms, local, moment);
    for (let x = 0; x < 3; x++) moment[x] = this.keptMoment[x] - moment[x];
    this.inertia.addRotation(body, arms, moment, local);
    return largest / BODY_SCALE;
  }
}
