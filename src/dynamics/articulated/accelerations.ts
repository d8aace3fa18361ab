import { Pose } from './pose.ts';
import { Riccati } from './riccati.ts';
import { addCrossForce, crossMotion, multiplyRigid } from './spatial.ts';
import type { Tree } from './tree.ts';

const product = new Float64Array(6);

/** One instant of a tree, and the forces on it. */
export interface LoadedTree {
  readonly coordinates: Float64Array;
  readonly rates: Float64Array;
  /** T(k), one to a link. These are forces; equations (4.5) and (4.6) of the paper give gradients that name. */
  readonly hingeForces: Float64Array;
  /** The spatial force on each cluster, about the origin. */
  readonly clusterForces: Float64Array;
}

/** The accelerations of a tree's coordinates in linear time (Jain, Vaidehi and Rodriguez 1993, section 5.2). */
export class AccelerationSolver {
  readonly riccati: Riccati;
  /** V(k) */
  private readonly velocities: Float64Array;
  /** The Coriolis terms a(k), summed from the base: how each cluster would accelerate if all rates stayed constant. */
  private readonly coasting: Float64Array;
  private readonly bias: Float64Array;

  constructor(private readonly tree: Tree) {
    this.riccati = new Riccati(new Pose(tree));
    this.velocities = new Float64Array(6 * (tree.linkCount + 1));
    this.coasting = new Float64Array(6 * (tree.linkCount + 1));
    this.bias = new Float64Array(6 * (tree.linkCount + 1));
  }

  solve(load: LoadedTree, accelerations: Float64Array): void {
    this.riccati.factorAt(load.coordinates);
    for (let link = 0; link < this.tree.linkCount; link++) {
      this.passMotionOutward(link, load.rates);
      this.findBias(link, load.clusterForces);
    }
    this.riccati.solve(load.hingeForces, accelerations, this.bias);
  }

  /** (4.2) and (4.4) */
  private passMotionOutward(link: number, rates: Float64Array): void {
    const { tree, velocities, coasting } = this;
    const { hingeAxes } = this.riccati.pose;
    const parent = 6 * tree.parents[link];
    const rate = rates[link];
    crossMotion(velocities, tree.carriers[link], hingeAxes, link, product);
    for (let n = 0; n < 6; n++) {
      velocities[6 * link + n] = velocities[parent + n] + hingeAxes[6 * link + n] * rate;
      coasting[6 * link + n] = coasting[parent + n] + product[n] * rate;
    }
  }

  /**
   * The force that the cluster lacks in order to coast. The paper carries a(k) through both sweeps of (5.11); putting
   * it here instead, as (4.15b) does, lets the same sweeps serve for momenta.
   */
  private findBias(link: number, clusterForces: Float64Array): void {
    const { velocities, bias } = this;
    const { inertias } = this.riccati.pose;
    multiplyRigid(inertias, link, this.coasting, product);
    for (let n = 0; n < 6; n++) bias[6 * link + n] = product[n] - clusterForces[6 * link + n];
    multiplyRigid(inertias, link, velocities, product);
    addCrossForce(velocities, link, product, bias);
  }
}
