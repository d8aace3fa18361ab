import { type CoupledGroups, coupledGroupsOf, selectGroups } from '../../../constraints/coupled-groups.ts';
import { chebyshevRange, couplingSpectrum } from '../../../constraints/coupling-spectrum.ts';
import type { MethodShare } from '../../../constraints/methods.ts';
import type { ConstraintSet } from '../../../constraints/solver.ts';
import { triangleOf } from '../../../constraints/triangles.ts';
import { groupByKey } from '../../../math/graph.ts';
import { type Gpu, GROUP_SIZE } from '../device/gpu.ts';
import type { Value } from '../device/layout.ts';
import { type Constants, numbered, presenceMask, roomFor } from '../device/link.ts';

const BLOCK_KINDS = ['swept', 'stars', 'triangles', 'free'] as const;
type BlockKind = (typeof BLOCK_KINDS)[number];

/** The workgroup of a system with a large coupled group: the most invocations that WebGPU's default limits allow. */
const LARGE_GROUP_SIZE = 256;
/** Plain sweeps over a star shrink its error at least by this factor each. Stars coupled more tightly get a block. */
const STRONGEST_STAR_COUPLING = 0.7;

/** The smallest thing that a block holds: a coupled group of distances, or a free atom. */
interface Part {
  readonly kind: BlockKind;
  readonly atoms: readonly number[];
  /** Its triangles, stars or distances, as shaders/lib/blocks.wgsl has them. */
  readonly units: readonly Value[];
}

/** How the atoms and their constraints are shared out between the integrator's workgroups. */
export interface BlockPlan {
  readonly blockCount: number;
  readonly constants: Constants;
  /** The contents of the buffer `constraints`. */
  readonly constraints: Value;
  /** For each block, the relaxation and the spread of its sweeps. */
  readonly tuning: Float64Array;
  /** Which method holds what. */
  readonly shares: readonly MethodShare[];
}

/** Without `settle`, triangles are swept like everything else. `positions` serve to tune the sweeps. */
export function planBlocks(set: ConstraintSet, positions: Float64Array, settle: boolean): BlockPlan {
  const groups = coupledGroupsOf(set);
  const held = Array.from({ length: groups.count }, (_, group) => partOf(groups, group, set.inverseMasses, settle));
  const parts = [...held, ...freeAtoms(set)];
  const groupSize = held.some(({ units }) => units.length > 2 * GROUP_SIZE) ? LARGE_GROUP_SIZE : GROUP_SIZE;
  const ofKind = (kind: BlockKind): Part[] => parts.filter((part) => part.kind === kind);
  // The slowest kinds come first, so that the others fill the device while they run.
  const blocks = BLOCK_KINDS.flatMap((kind) => packed(ofKind(kind), groupSize));
  const [distances, stars, triangles] = BLOCK_KINDS.map((kind) => ofKind(kind).flatMap(({ units }) => units));
  const swept = { ...set, distances: selectGroups(groups, (group) => held[group].kind === 'swept') };
  const ends = groupByKey(swept.distances.atoms, set.inverseMasses.length);
  const members = blocks
    .flat()
    .flatMap(({ atoms }) => atoms)
    .map((atom) => ({ atom, firstEnd: ends.offsets[atom], endEnd: ends.offsets[atom + 1] }));
  return {
    blockCount: blocks.length,
    constants: {
      ...numbered('BLOCK', BLOCK_KINDS),
      GROUP_SIZE: groupSize,
      BLOCK_COUNT: blocks.length,
      BLOCK_KINDS_PRESENT: presenceMask(BLOCK_KINDS, (kind) => ofKind(kind).length > 0),
      TRIANGLE_ROOM: roomFor(triangles.length),
      STAR_ROOM: roomFor(stars.length),
      DISTANCE_ROOM: roomFor(distances.length),
      END_ROOM: roomFor(ends.members.length),
    },
    constraints: { blocks: encodeBlocks(blocks), members, triangles, stars, distances, ends: ends.members },
    tuning: tuneSweeps(blocks, swept, positions),
    shares: sharesOf(set, groups, held),
  };
}

export function writeTuning(gpu: Gpu, tuning: Float64Array): void {
  const pairs = Array.from({ length: tuning.length / 2 }, (_, block) => tuning.subarray(2 * block, 2 * block + 2));
  gpu.write('sweeps', { tuning: pairs });
}

function freeAtoms({ distances, inverseMasses }: ConstraintSet): Part[] {
  const held = new Set(distances.atoms);
  return [...inverseMasses.keys()]
    .filter((atom) => !held.has(atom))
    .map((atom) => ({ kind: 'free', atoms: [atom], units: [] }));
}

function partOf(groups: CoupledGroups, group: number, inverseMasses: Float64Array, settle: boolean): Part {
  const triangle = settle ? triangleOf(groups, group, inverseMasses) : undefined;
  if (triangle) {
    const { atoms, massFractions, canonical } = triangle;
    const { aY, bX, bY, cX, cY } = canonical;
    const unit = { atoms, aY, b: [bX, bY], c: [cX, cY], massFractions: massFractions.slice(1) };
    return { kind: 'triangles', atoms, units: [unit] };
  }
  const [first, end] = groups.offsets.subarray(group, group + 2);
  const ends = [...groups.distances.atoms.subarray(2 * first, 2 * end)];
  const lengths = [...groups.distances.parameters.subarray(first, end)];
  const atoms = [...new Set(ends)];
  const star = starOf(ends, lengths, inverseMasses);
  if (star) return { kind: 'stars', atoms, units: [star] };
  const units = lengths.map((length, n) => {
    const [i, j] = [ends[2 * n], ends[2 * n + 1]];
    return { atoms: [i, j], length, reducedMass: 1 / (inverseMasses[i] + inverseMasses[j]) };
  });
  return { kind: 'swept', atoms, units };
}

/** Up to four weakly coupled distances from one atom. */
function starOf(ends: readonly number[], lengths: readonly number[], inverseMasses: Float64Array): Value | undefined {
  if (lengths.length > 4) return undefined;
  const centre = ends.find((atom) => ends.filter((other) => other === atom).length === lengths.length);
  if (centre === undefined) return undefined;
  const satellites = ends.filter((atom) => atom !== centre);
  const shares = satellites.map((atom) => inverseMasses[centre] / (inverseMasses[centre] + inverseMasses[atom]));
  // Gershgorin's bound on the eigenvalues of the coupling.
  if ((lengths.length - 1) * Math.max(...shares) > STRONGEST_STAR_COUPLING) return undefined;
  const places = [0, 1, 2, 3];
  return {
    centre,
    satellites: places.map((n) => satellites[n] ?? centre),
    lengths: places.map((n) => lengths[n] ?? 1),
  };
}

/** Blocks with work for no more than `groupSize` invocations, unless one part alone has more. */
function packed(parts: readonly Part[], groupSize: number): Part[][] {
  const blocks: Part[][] = [];
  let room = 0;
  for (const part of parts) {
    const size = Math.max(1, part.units.length);
    if (size > room) {
      blocks.push([]);
      room = groupSize;
    }
    blocks[blocks.length - 1].push(part);
    room -= size;
  }
  return blocks;
}

function encodeBlocks(blocks: readonly Part[][]): Value {
  const unitsSoFar = BLOCK_KINDS.map(() => 0);
  let membersSoFar = 0;
  return blocks.map((parts) => {
    const kind = BLOCK_KINDS.indexOf(parts[0].kind);
    const [firstMember, firstUnit] = [membersSoFar, unitsSoFar[kind]];
    for (const { atoms, units } of parts) {
      membersSoFar += atoms.length;
      unitsSoFar[kind] += units.length;
    }
    return { kind, firstMember, endMember: membersSoFar, firstUnit, endUnit: unitsSoFar[kind] };
  });
}

/** The groups of a block are swept together, so they are tuned to a range that holds the spectra of all. */
function tuneSweeps(blocks: readonly Part[][], swept: ConstraintSet, positions: Float64Array): Float64Array {
  const spectrum = couplingSpectrum(coupledGroupsOf(swept), swept.inverseMasses, positions);
  const tuning = new Float64Array(2 * blocks.length);
  let group = 0;
  blocks.forEach((parts, block) => {
    if (parts[0].kind !== 'swept') return;
    const eigenvalues = spectrum.subarray(2 * group, 2 * (group + parts.length));
    const { relaxation, spread } = chebyshevRange(Math.min(...eigenvalues), Math.max(...eigenvalues));
    tuning.set([relaxation, spread], 2 * block);
    group += parts.length;
  });
  return tuning;
}

function sharesOf(set: ConstraintSet, groups: CoupledGroups, held: readonly Part[]): MethodShare[] {
  const methods = held.map(({ kind }) => (kind === 'triangles' ? 'settle' : 'constraint-force'));
  return [...new Set(methods)].map((method) => ({
    method,
    set: { ...set, distances: selectGroups(groups, (group) => methods[group] === method) },
    groupCount: methods.filter((other) => other === method).length,
  }));
}
