import type { WeighedBody } from '../rigid-body.ts';
import type { ConstraintSet, SolverLimits } from '../solver.ts';
import { BodySolver } from './body-solver.ts';
import { Orientation } from './orientation.ts';
import { momentAbout } from './rigid-motion.ts';

/**
 * SHAPE (Tao, Wu and Brooks 2012): a body is turned until its step has the angular momentum of the unconstrained one,
 * equation (28). The first turn is the paper's (10). Later ones use the exact derivative where (26) estimates it, and
 * it is the stored shape that is turned rather than the last step's, so that rounding errors cannot add up.
 * The residual is the last turn, in radians.
 */
export class Shape extends BodySolver {
  private readonly orientation = new Orientation();

  constructor(set: ConstraintSet, limits: Readonly<SolverLimits>) {
    super(set, limits, 'SHAPE');
  }

  protected override start(body: WeighedBody): void {
    momentAbout(body, this.arms, this.local, this.moment);
    this.orientation.start(body, this.arms);
  }

  protected correct(): number {
    return this.orientation.turnTowards(this.moment);
  }

  protected override finish(body: WeighedBody): void {
    this.orientation.place(body, this.local);
  }
}
