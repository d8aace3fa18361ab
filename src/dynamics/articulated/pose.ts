import {
  matrixFromQuaternion,
  multiplyQuaternions,
  quaternionFromVector,
  rotateVector,
  vectorFromQuaternion,
} from '../../math/quaternion.ts';
import { RIGID_SIZE } from './spatial.ts';
import { LinkKind, type Tree } from './tree.ts';

const turn = new Float64Array(8);
const vector = new Float64Array(3);
const halfRotated = new Float64Array(9);

/** Where the links of a tree are at one set of coordinates. Each array has a last entry for the ground. */
export class Pose {
  /** How each cluster has turned since its coordinates were zero, as a 3 x 3 matrix. */
  readonly rotations: Float64Array;
  readonly pivots: Float64Array;
  /** H*(k): the spatial velocity that a unit rate of each link adds. */
  readonly hingeAxes: Float64Array;
  /** M(k): each cluster's rigid inertia about the origin. */
  readonly inertias: Float64Array;
  private readonly quaternions: Float64Array;

  constructor(readonly tree: Tree) {
    const { linkCount } = tree;
    this.rotations = new Float64Array(9 * (linkCount + 1));
    this.pivots = new Float64Array(3 * (linkCount + 1));
    this.hingeAxes = new Float64Array(6 * (linkCount + 1));
    this.inertias = new Float64Array(RIGID_SIZE * (linkCount + 1));
    this.quaternions = new Float64Array(4 * (linkCount + 1));
    this.quaternions[4 * linkCount] = 1;
    matrixFromQuaternion(this.quaternions, 4 * linkCount, this.rotations, 9 * linkCount);
  }

  /** Base to tips. */
  place(coordinates: Float64Array): void {
    const { linkCount, masses } = this.tree;
    for (let link = 0; link < linkCount; link++) {
      this.placeHinge(link, coordinates);
      this.orientCluster(link, coordinates);
      if (masses[link] > 0) this.placeInertia(link);
    }
  }

  /** Writes the position of every atom that the tree carries. */
  placeAtoms(positions: Float64Array): void {
    const { atomLinks, atomOffsets } = this.tree;
    for (let atom = 0; atom < atomLinks.length; atom++) {
      const link = atomLinks[atom];
      if (link < 0) continue;
      rotateVector(this.rotations, 9 * link, atomOffsets, 3 * atom, positions, 3 * atom);
      for (let axis = 0; axis < 3; axis++) positions[3 * atom + axis] += this.pivots[3 * link + axis];
    }
  }

  private placeHinge(link: number, coordinates: Float64Array): void {
    const { tree, rotations, pivots, hingeAxes } = this;
    const parent = tree.parents[link];
    const h = 6 * link;
    rotateVector(rotations, 9 * parent, tree.pivotOffsets, 3 * link, vector, 0);
    const x = pivots[3 * parent] + vector[0];
    const y = pivots[3 * parent + 1] + vector[1];
    const z = pivots[3 * parent + 2] + vector[2];
    if (tree.kinds[link] === LinkKind.slide) {
      rotateVector(rotations, 9 * parent, tree.axes, 3 * link, hingeAxes, h + 3);
      pivots[3 * link] = x + coordinates[link] * hingeAxes[h + 3];
      pivots[3 * link + 1] = y + coordinates[link] * hingeAxes[h + 4];
      pivots[3 * link + 2] = z + coordinates[link] * hingeAxes[h + 5];
      return;
    }
    rotateVector(rotations, 9 * parent, tree.axes, 3 * link, hingeAxes, h);
    hingeAxes[h + 3] = y * hingeAxes[h + 2] - z * hingeAxes[h + 1];
    hingeAxes[h + 4] = z * hingeAxes[h] - x * hingeAxes[h + 2];
    hingeAxes[h + 5] = x * hingeAxes[h + 1] - y * hingeAxes[h];
    pivots[3 * link] = x;
    pivots[3 * link + 1] = y;
    pivots[3 * link + 2] = z;
  }

  private orientCluster(link: number, coordinates: Float64Array): void {
    const { tree, quaternions } = this;
    const kind = tree.kinds[link];
    if (kind === LinkKind.ballEnd) quaternionFromVector(coordinates, link - 2, 1, turn, 0);
    else {
      const half = kind === LinkKind.turn ? coordinates[link] / 2 : 0;
      const sine = Math.sin(half);
      turn[0] = Math.cos(half);
      for (let axis = 0; axis < 3; axis++) turn[1 + axis] = sine * tree.axes[3 * link + axis];
    }
    multiplyQuaternions(quaternions, 4 * tree.parents[link], turn, 0, quaternions, 4 * link);
    matrixFromQuaternion(quaternions, 4 * link, this.rotations, 9 * link);
  }

  /** R I R' about the centre of mass, moved to the origin by the parallel-axis theorem. */
  private placeInertia(link: number): void {
    const { tree, rotations, pivots, inertias } = this;
    const r = 9 * link;
    const m = RIGID_SIZE * link;
    const mass = tree.masses[link];
    rotateVector(rotations, r, tree.centreOffsets, 3 * link, vector, 0);
    const x = pivots[3 * link] + vector[0];
    const y = pivots[3 * link + 1] + vector[1];
    const z = pivots[3 * link + 2] + vector[2];
    for (let row = 0; row < 9; row += 3) rotateVector(tree.centralInertias, r, rotations, r + row, halfRotated, row);
    for (let row = 0; row < 9; row += 3) rotateVector(rotations, r, halfRotated, row, halfRotated, row);
    inertias[m] = mass;
    inertias[m + 1] = mass * x;
    inertias[m + 2] = mass * y;
    inertias[m + 3] = mass * z;
    inertias[m + 4] = halfRotated[0] + mass * (y * y + z * z);
    inertias[m + 5] = halfRotated[4] + mass * (x * x + z * z);
    inertias[m + 6] = halfRotated[8] + mass * (x * x + y * y);
    inertias[m + 7] = halfRotated[1] - mass * x * y;
    inertias[m + 8] = halfRotated[2] - mass * x * z;
    inertias[m + 9] = halfRotated[5] - mass * y * z;
  }
}

/** Where constant `rates` take the coordinates in `duration`. The result may overwrite `from`. */
export function advanceCoordinates(
  { linkCount, kinds }: Tree,
  from: Float64Array,
  rates: Float64Array,
  duration: number,
  out: Float64Array,
): void {
  for (let link = 0; link < linkCount; link++) {
    if (kinds[link] === LinkKind.ballEnd) {
      quaternionFromVector(rates, link - 2, duration, turn, 0);
      quaternionFromVector(from, link - 2, 1, turn, 4);
      multiplyQuaternions(turn, 0, turn, 4, turn, 0);
      vectorFromQuaternion(turn, 0, out, link - 2);
    } else if (kinds[link] !== LinkKind.ballPart) out[link] = from[link] + duration * rates[link];
  }
}
