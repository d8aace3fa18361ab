import type { LoadedTree } from '../../dynamics/articulated/accelerations.ts';
import { GROUND, type Tree, TreeBuilder } from '../../dynamics/articulated/tree.ts';
import { RandomSequence } from '../../math/random.ts';
import { add, cross, normalize, scale, subtract, type Vector } from '../../math/vector.ts';

const BOND_LENGTH = 0.15;
const CLUSTER_MASSES = [12, 1, 16];

/** A tree at a random instant, with random forces on it. */
export interface SampleTree extends LoadedTree {
  readonly tree: Tree;
  /** Of the atoms. */
  readonly masses: Float64Array;
}

/** Joins a cluster at `to` to the cluster `parent` at `from`. Returns the new cluster's link. */
type AddHinge = (builder: TreeBuilder, parent: number, from: Vector, to: Vector) => number;

export const HINGES = {
  torsion: (builder, parent, from, to) => builder.addTurn(parent, to, normalize(subtract(to, from))),
  bend: (builder, parent, from, to) => builder.addTurn(parent, from, normalize(cross(subtract(to, from), [1, 2, 3]))),
  slide: (builder, parent, from, to) => builder.addSlide(parent, to, normalize(subtract(to, from))),
  ball: (builder, parent, _from, to) => builder.addBall(parent, to),
  free: (builder, parent, _from, to) => builder.addFree(parent, to),
} satisfies Record<string, AddHinge>;

/** A free cluster, and then a row of `hingeCount` torsions. */
export function sampleChain(hingeCount: number, seed = 1): SampleTree {
  return grow(hingeCount, new RandomSequence(seed), (cluster) => [cluster - 1, HINGES.torsion]);
}

/** A branched tree whose hinges take every type in turn. */
export function sampleBranchedTree(hingeCount: number, seed: number): SampleTree {
  const random = new RandomSequence(seed);
  const types = Object.values(HINGES);
  return grow(hingeCount, random, (cluster) => [
    Math.floor(cluster * Math.sqrt(random.uniform())),
    types[(cluster + seed) % types.length],
  ]);
}

/** `choose` gives each cluster after the first its parent and its hinge. */
function grow(hingeCount: number, random: RandomSequence, choose: (cluster: number) => [number, AddHinge]): SampleTree {
  const masses = Float64Array.from({ length: 3 * (hingeCount + 1) }, (_, atom) => CLUSTER_MASSES[atom % 3]);
  const positions = new Float64Array(3 * masses.length);
  const builder = new TreeBuilder(positions, masses);
  const beside = (point: Vector): Vector =>
    add(point, scale(normalize([random.gaussian(), random.gaussian(), random.gaussian()]), BOND_LENGTH));
  const clusters: { link: number; node: Vector }[] = [];
  for (let cluster = 0; cluster <= hingeCount; cluster++) {
    const [parent, addHinge] = cluster > 0 ? choose(cluster) : [GROUND, HINGES.free];
    const from = clusters[parent] ?? { link: GROUND, node: [0, 0, 0] };
    const node = beside(from.node);
    const link = addHinge(builder, from.link, from.node, node);
    positions.set([...node, ...beside(node), ...beside(node)], 9 * cluster);
    for (let atom = 3 * cluster; atom < 3 * cluster + 3; atom++) builder.attach(atom, link);
    clusters.push({ link, node });
  }
  const tree = builder.build();
  const draw = (length: number, size: number): Float64Array =>
    Float64Array.from({ length }, () => size * random.gaussian());
  return {
    tree,
    masses,
    coordinates: draw(tree.linkCount, 0.5),
    rates: draw(tree.linkCount, 1),
    hingeForces: draw(tree.linkCount, 10),
    clusterForces: draw(6 * tree.linkCount, 10),
  };
}
