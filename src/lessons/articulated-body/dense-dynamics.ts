import { Pose } from '../../dynamics/articulated/pose.ts';
import { dotSpatial, multiplyRigid, RIGID_SIZE } from '../../dynamics/articulated/spatial.ts';
import { LinkKind, type Tree } from '../../dynamics/articulated/tree.ts';
import { innerProduct } from '../../math/arrays.ts';
import { choleskyFactor, choleskySolve } from '../../math/dense.ts';
import { add, cross, scale, subtract, type Vector, vectorAt } from '../../math/vector.ts';
import type { SampleTree } from './sample-trees.ts';

const ZERO: Vector = [0, 0, 0];

/** How a cluster moves while all rates stay constant. */
interface Coasting {
  readonly spin: Vector;
  readonly spinRate: Vector;
  readonly pivotAcceleration: Vector;
}

/**
 * The equations of motion written out atom by atom, with textbook vector kinematics and no spatial algebra:
 * what the recursions are checked against.
 */
export class DenseDynamics {
  readonly massMatrix: Float64Array;
  private readonly pose: Pose;
  private readonly positions: Float64Array;
  /** For each link, the velocity of every atom at a unit rate. */
  readonly jacobian: Float64Array[];

  constructor(
    private readonly tree: Tree,
    private readonly masses: Float64Array,
    coordinates: Float64Array,
  ) {
    const size = tree.linkCount;
    this.pose = new Pose(tree);
    this.pose.place(coordinates);
    this.positions = new Float64Array(3 * masses.length);
    this.pose.placeAtoms(this.positions);
    this.jacobian = Array.from({ length: size }, () => new Float64Array(3 * masses.length));
    masses.forEach((_, atom) => {
      for (const link of this.pathFrom(tree.atomLinks[atom])) {
        this.jacobian[link].set(this.unitMotion(link, vectorAt(this.positions, atom)).velocity, 3 * atom);
      }
    });
    const weighed = this.jacobian.map((column) => column.map((value, n) => value * masses[Math.floor(n / 3)]));
    this.massMatrix = Float64Array.from(
      weighed.flatMap((row) => this.jacobian.map((other) => innerProduct(row, other))),
    );
  }

  /** Solves M accelerations = T + J' (f - m a), where a is the acceleration of each atom at constant rates. */
  accelerations({ rates, hingeForces, clusterForces }: SampleTree): Float64Array {
    const { tree, masses } = this;
    const coasting = this.coast(rates);
    const inertial = [...masses].flatMap((mass, atom) => {
      const link = tree.atomLinks[atom];
      return scale(accelerationAt(coasting[link], subtract(vectorAt(this.positions, atom), this.pivotOf(link))), mass);
    });
    const result = hingeForces.map((force, link) => force - innerProduct(this.jacobian[link], inertial));
    for (let cluster = 0; cluster < tree.linkCount; cluster++) {
      for (const link of this.pathFrom(cluster)) {
        const { spin, velocity } = this.unitMotion(link, ZERO);
        result[link] += innerProduct([...spin, ...velocity], clusterForces.subarray(6 * cluster));
      }
    }
    const factor = this.massMatrix.slice();
    choleskyFactor(factor, tree.linkCount);
    choleskySolve(factor, tree.linkCount, result);
    return result;
  }

  private coast(rates: Float64Array): Coasting[] {
    const { linkCount, parents, carriers } = this.tree;
    const all = new Array<Coasting>(linkCount + 1).fill({ spin: ZERO, spinRate: ZERO, pivotAcceleration: ZERO });
    for (let link = 0; link < linkCount; link++) {
      const parent = all[parents[link]];
      const { spin, velocity } = this.unitMotion(link, this.pivotOf(link));
      const carried = accelerationAt(parent, subtract(this.pivotOf(link), this.pivotOf(parents[link])));
      all[link] = {
        spin: add(parent.spin, scale(spin, rates[link])),
        spinRate: add(parent.spinRate, scale(cross(all[carriers[link]].spin, spin), rates[link])),
        pivotAcceleration: add(carried, scale(cross(parent.spin, velocity), 2 * rates[link])),
      };
    }
    return all;
  }

  /** What a unit rate of `link` does to a point beyond it. */
  private unitMotion(link: number, point: Vector): { spin: Vector; velocity: Vector } {
    const rotation = this.pose.rotations.subarray(9 * this.tree.carriers[link]);
    const [x, y, z] = [0, 1, 2].map((row) => innerProduct(vectorAt(this.tree.axes, link), vectorAt(rotation, row)));
    if (this.tree.kinds[link] === LinkKind.slide) return { spin: ZERO, velocity: [x, y, z] };
    return { spin: [x, y, z], velocity: cross([x, y, z], subtract(point, this.pivotOf(link))) };
  }

  private pivotOf(link: number): Vector {
    return vectorAt(this.pose.pivots, link);
  }

  private *pathFrom(tip: number): Generator<number> {
    for (let link = tip; link < this.tree.linkCount; link = this.tree.parents[link]) yield link;
  }
}

function accelerationAt({ spin, spinRate, pivotAcceleration }: Coasting, arm: Vector): Vector {
  return add(pivotAcceleration, add(cross(spinRate, arm), cross(spin, cross(spin, arm))));
}

/**
 * The fastest way through the mass matrix itself: composite rigid bodies build it in quadratic time, and Cholesky
 * solves it. The velocity-dependent forces are left out, which is in its favour.
 */
export function compositeBodySolver(tree: Tree): (sample: SampleTree, accelerations: Float64Array) => void {
  const { linkCount: size, parents } = tree;
  const pose = new Pose(tree);
  const composites = new Float64Array(pose.inertias.length);
  const matrix = new Float64Array(size * size);
  const momentum = new Float64Array(6);
  return ({ coordinates, hingeForces }, accelerations) => {
    pose.place(coordinates);
    composites.set(pose.inertias);
    matrix.fill(0);
    for (let link = size - 1; link >= 0; link--) {
      for (let n = 0; n < RIGID_SIZE; n++)
        composites[RIGID_SIZE * parents[link] + n] += composites[RIGID_SIZE * link + n];
      multiplyRigid(composites, link, pose.hingeAxes, momentum);
      for (let inner = link; inner < size; inner = parents[inner]) {
        matrix[link * size + inner] = dotSpatial(pose.hingeAxes, inner, momentum, 0);
      }
    }
    accelerations.set(hingeForces);
    choleskyFactor(matrix, size);
    choleskySolve(matrix, size, accelerations);
  };
}
