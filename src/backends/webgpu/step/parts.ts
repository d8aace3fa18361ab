import { constraintClustersOf } from '../../../constraints/clusters.ts';
import type { CoupledGroups } from '../../../constraints/coupled-groups.ts';
import { bodyOfGroup, type SortedGroups } from '../../../constraints/group-kinds.ts';
import type { ConstraintMethodName } from '../../../constraints/parameters.ts';
import type { ConstraintSet, RigidBody } from '../../../constraints/solver.ts';
import { triangleOf } from '../../../constraints/triangles.ts';
import { groupByKey, membersOf } from '../../../math/graph.ts';
import { listTerms, type Term } from '../../../model/terms.ts';
import type { Value } from '../device/layout.ts';

/** The slowest kinds come first, so that the others fill the device while they run. */
export const BLOCK_KINDS = ['linked', 'swept', 'bodies', 'stars', 'triangles', 'free'] as const;
export type BlockKind = (typeof BLOCK_KINDS)[number];

/** Plain sweeps over a star shrink its error at least by this factor each. Stars coupled more tightly get a block. */
const STRONGEST_STAR_COUPLING = 0.7;

/** The smallest thing that a block holds: constraints that shared atoms couple, or a free atom. */
export interface Part {
  readonly kind: BlockKind;
  readonly atoms: readonly number[];
  readonly distances: readonly Term[];
  readonly bodies: readonly RigidBody[];
  /** A triangle or a star, as shaders/lib/blocks.wgsl has it. */
  readonly unit?: Value;
}

/** Every atom is in exactly one. A method asked for by name takes the triangles, and SHAPE single bonds too. */
export function partsOf(set: ConstraintSet, sorted: SortedGroups, method: ConstraintMethodName): Part[] {
  const { bodies = [], inverseMasses } = set;
  const { groups, groupKinds, bodyKinds } = sorted;
  const rows = listTerms('fixedDistances', groups.distances);
  const distancesOf = (group: number): Term[] => rows.slice(groups.offsets[group], groups.offsets[group + 1]);
  const lone = groupKinds.flatMap((kind, group) => {
    if (kind === 'linked') return [];
    if (method === 'shape' && (kind === 'rod' || kind === 'triangle')) {
      return partOf('bodies', [], [bodyOfGroup(groups, group, inverseMasses)]);
    }
    const isSettled = method !== 'constraint-force' && kind === 'triangle';
    const unit = isSettled ? triangleUnit(groups, group, inverseMasses) : starUnit(distancesOf(group), inverseMasses);
    return { ...partOf(isSettled ? 'triangles' : unit ? 'stars' : 'swept', distancesOf(group), []), unit };
  });
  const held = [
    ...lone,
    ...bodies.filter((_, n) => bodyKinds[n] !== 'linked').map((body) => partOf('bodies', [], [body])),
    ...assembliesOf(
      set,
      groupKinds.flatMap((kind, group) => (kind === 'linked' ? distancesOf(group) : [])),
      bodies.filter((_, n) => bodyKinds[n] === 'linked'),
    ),
  ];
  const heldAtoms = new Set(held.flatMap(({ atoms }) => atoms));
  const free = [...inverseMasses.keys()].filter((atom) => !heldAtoms.has(atom));
  return [...held, ...free.map((atom): Part => ({ kind: 'free', atoms: [atom], distances: [], bodies: [] }))];
}

function partOf(kind: BlockKind, distances: readonly Term[], bodies: readonly RigidBody[]): Part {
  return { kind, atoms: [...new Set([...distances, ...bodies].flatMap(({ atoms }) => [...atoms]))], distances, bodies };
}

/** Sorts linked distances and bodies by the assembly that they make. */
function assembliesOf(set: ConstraintSet, distances: readonly Term[], bodies: readonly RigidBody[]): Part[] {
  if (bodies.length === 0) return [];
  const { clusterOfAtom, constraintCounts } = constraintClustersOf(set);
  const clusterOf = ({ atoms }: Term | RigidBody): number => clusterOfAtom[atoms[0]];
  const byCluster = <Held extends Term | RigidBody>(all: readonly Held[]): ((cluster: number) => Held[]) => {
    const groups = groupByKey(all.map(clusterOf), constraintCounts.length);
    return (cluster) => Array.from(membersOf(groups, cluster), (n) => all[n]);
  };
  const [distancesIn, bodiesIn] = [byCluster(distances), byCluster(bodies)];
  return [...new Set(bodies.map(clusterOf))].map((cluster) =>
    partOf('linked', distancesIn(cluster), bodiesIn(cluster)),
  );
}

function triangleUnit(groups: CoupledGroups, group: number, inverseMasses: Float64Array): Value | undefined {
  const triangle = triangleOf(groups, group, inverseMasses);
  if (!triangle) return undefined;
  const { aY, bX, bY, cX, cY } = triangle.canonical;
  return { atoms: triangle.atoms, aY, b: [bX, bY], c: [cX, cY], massFractions: triangle.massFractions.slice(1) };
}

/** Up to four weakly coupled distances from one atom. */
function starUnit(distances: readonly Term[], inverseMasses: Float64Array): Value | undefined {
  if (distances.length > 4) return undefined;
  const centre = distances[0].atoms.find((atom) => distances.every(({ atoms }) => atoms.includes(atom)));
  if (centre === undefined) return undefined;
  const satellites = distances.map(({ atoms }) => atoms[atoms[0] === centre ? 1 : 0]);
  const shares = satellites.map((atom) => inverseMasses[centre] / (inverseMasses[centre] + inverseMasses[atom]));
  // Gershgorin's bound on the eigenvalues of the coupling.
  if ((distances.length - 1) * Math.max(...shares) > STRONGEST_STAR_COUPLING) return undefined;
  const places = [0, 1, 2, 3];
  return {
    centre,
    satellites: places.map((n) => satellites[n] ?? centre),
    lengths: places.map((n) => distances[n]?.parameters[0] ?? 1),
  };
}
