import type { Pose } from './pose.ts';
import { dotSpatial, expandRigid, multiplySpatial } from './spatial.ts';

const product = new Float64Array(6);

/**
 * The mass matrix of a tree, factored and solved in time proportional to its number of links.
 * Equation numbers are those of Jain, Vaidehi and Rodriguez 1993.
 */
export class Riccati {
  /** P(k): the inertia that a cluster shows while the hinges beyond it give way. */
  readonly articulatedInertias: Float64Array;
  /** 1 / D(k), where D = H P H* is that inertia about the link's own axis. */
  readonly compliances: Float64Array;
  /** G(k) = P H* / D */
  readonly gains: Float64Array;
  /** z(k) of the last solve. The force across a hinge is P(k) alpha(k) + z(k). */
  readonly residuals: Float64Array;
  /** alpha(k) of the last solve: the spatial motion of each cluster that goes with the result. */
  readonly motions: Float64Array;

  constructor(readonly pose: Pose) {
    const slots = pose.tree.linkCount + 1;
    this.articulatedInertias = new Float64Array(36 * slots);
    this.compliances = new Float64Array(slots);
    this.gains = new Float64Array(6 * slots);
    this.residuals = new Float64Array(6 * slots);
    this.motions = new Float64Array(6 * slots);
  }

  /** Moves the pose to `coordinates` and runs the Riccati sweep (5.1), tips to base. */
  factorAt(coordinates: Float64Array): void {
    const { pose, articulatedInertias, compliances, gains } = this;
    const { linkCount } = pose.tree;
    pose.place(coordinates);
    articulatedInertias.fill(0);
    for (let link = 0; link < linkCount; link++) expandRigid(pose.inertias, link, articulatedInertias);
    for (let link = linkCount - 1; link >= 0; link--) {
      multiplySpatial(articulatedInertias, link, pose.hingeAxes, link, product);
      const compliance = 1 / dotSpatial(pose.hingeAxes, link, product, 0);
      compliances[link] = compliance;
      for (let n = 0; n < 6; n++) gains[6 * link + n] = compliance * product[n];
      this.passInertiaInward(link, product);
    }
  }

  /**
   * Solves M result = hingeForces - H phi bias, where `bias` is a spatial force for each cluster. Forces give
   * accelerations, and momenta give rates.
   */
  solve(hingeForces: Float64Array, result: Float64Array, bias?: Float64Array): void {
    if (bias) this.residuals.set(bias);
    else this.residuals.fill(0);
    this.filterInward(hingeForces, result);
    this.smoothOutward(result);
  }

  /** ln det M, the sum of ln D(k) (Jain 1997, equation 4.20). */
  logDeterminant(): number {
    let sum = 0;
    for (let link = 0; link < this.pose.tree.linkCount; link++) sum -= Math.log(this.compliances[link]);
    return sum;
  }

  /** Adds P+ = P - G (P H*)' to the parent's P: what the hinge does not give way to. */
  private passInertiaInward(link: number, axisMomentum: Float64Array): void {
    const { articulatedInertias: inertias, gains } = this;
    const u0 = axisMomentum[0];
    const u1 = axisMomentum[1];
    const u2 = axisMomentum[2];
    const u3 = axisMomentum[3];
    const u4 = axisMomentum[4];
    const u5 = axisMomentum[5];
    for (let row = 0, from = 36 * link, to = 36 * this.pose.tree.parents[link]; row < 6; row++, from += 6, to += 6) {
      const gain = gains[6 * link + row];
      inertias[to] += inertias[from] - gain * u0;
      inertias[to + 1] += inertias[from + 1] - gain * u1;
      inertias[to + 2] += inertias[from + 2] - gain * u2;
      inertias[to + 3] += inertias[from + 3] - gain * u3;
      inertias[to + 4] += inertias[from + 4] - gain * u4;
      inertias[to + 5] += inertias[from + 5] - gain * u5;
    }
  }

  /** (5.11a), tips to base. Leaves nu(k) in `result`. */
  private filterInward(hingeForces: Float64Array, result: Float64Array): void {
    const { residuals, gains, compliances } = this;
    const { hingeAxes, tree } = this.pose;
    for (let link = tree.linkCount - 1; link >= 0; link--) {
      const innovation = hingeForces[link] - dotSpatial(hingeAxes, link, residuals, link);
      const parent = 6 * tree.parents[link];
      result[link] = compliances[link] * innovation;
      for (let n = 0; n < 6; n++) residuals[parent + n] += residuals[6 * link + n] + gains[6 * link + n] * innovation;
    }
  }

  /** (5.11b), base to tips. */
  private smoothOutward(result: Float64Array): void {
    const { motions, gains } = this;
    const { hingeAxes, tree } = this.pose;
    for (let link = 0; link < tree.linkCount; link++) {
      const parent = tree.parents[link];
      const value = result[link] - dotSpatial(gains, link, motions, parent);
      result[link] = value;
      for (let n = 0; n < 6; n++) motions[6 * link + n] = motions[6 * parent + n] + hingeAxes[6 * link + n] * value;
    }
  }
}
