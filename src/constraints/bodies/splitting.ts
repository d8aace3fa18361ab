import type { WeighedBody } from '../rigid-body.ts';
import type { ConstraintSet, SolverLimits } from '../solver.ts';
import { BodySolver } from './body-solver.ts';
import { Orientation } from './orientation.ts';
import { momentAbout } from './rigid-motion.ts';

/** The principal axes in the order in which the body turns about them, each with its share of the step. */
const TURNS = [
  { axis: 0, share: 0.5 },
  { axis: 1, share: 0.5 },
  { axis: 2, share: 1 },
  { axis: 1, share: 0.5 },
  { axis: 0, share: 0.5 },
] as const;

/**
 * Symplectic splitting (Dullweber, Leimkuhler and McLachlan 1997). Between kicks a body rotates freely with constant
 * angular momentum L. Each term (L . e)^2 / 2I of its energy alone is a steady turn about the axis e, and these are
 * taken one after another. It is explicit, and its step differs from RATTLE's in the third order.
 */
export class Splitting extends BodySolver {
  private readonly orientation = new Orientation();
  /** For each body, L dt less the moment of its move: what an impulse along that move would lose. */
  private readonly lostMoments = new Float64Array(3 * this.bodies.length);

  constructor(set: ConstraintSet, limits: Readonly<SolverLimits>) {
    super(set, limits, 'Splitting');
  }

  protected correct(body: WeighedBody, index: number): number {
    const { arms, local, moment, orientation, lostMoments } = this;
    momentAbout(body, arms, local, moment);
    orientation.start(body, arms);
    const [x, y, z] = body.moments;
    if (body.linear) orientation.turn(moment[0] / x, moment[1] / x, moment[2] / x);
    else for (const { axis, share } of TURNS) this.turnAbout(axis, share / (x + y + z - body.moments[axis]));
    orientation.place(body, local);
    lostMoments.set(moment, 3 * index);
    momentAbout(body, arms, local, moment);
    for (let n = 0; n < 3; n++) lostMoments[3 * index + n] -= moment[n];
    return Number.isNaN(moment[0]) ? Number.NaN : 0;
  }

  private turnAbout(axis: number, gain: number): void {
    const { moment, orientation } = this;
    const x = orientation.axes[3 * axis];
    const y = orientation.axes[3 * axis + 1];
    const z = orientation.axes[3 * axis + 2];
    const angle = gain * (moment[0] * x + moment[1] * y + moment[2] * z);
    orientation.turn(angle * x, angle * y, angle * z);
  }

  amendImpulse(positions: Float64Array, velocities: Float64Array, timestep: number): void {
    for (let index = 0; index < this.bodies.length; index++) {
      this.takeUp(index, positions, velocities);
      for (let n = 0; n < 3; n++) this.moment[n] = this.lostMoments[3 * index + n] / timestep;
      this.inertia.measure(this.bodies[index], this.arms);
      this.inertia.addRotation(this.bodies[index], this.arms, this.moment, this.local);
      this.putDown(index, velocities);
    }
  }
}
