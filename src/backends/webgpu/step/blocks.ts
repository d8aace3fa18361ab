import { coupledGroupsOf } from '../../../constraints/coupled-groups.ts';
import { chebyshevRange, couplingSpectrum } from '../../../constraints/coupling-spectrum.ts';
import { sortGroups } from '../../../constraints/group-kinds.ts';
import type { MethodShare } from '../../../constraints/methods.ts';
import type { ConstraintMethodName } from '../../../constraints/parameters.ts';
import { BODY_SCALE } from '../../../constraints/rigid-body.ts';
import type { ConstraintSet } from '../../../constraints/solver.ts';
import { groupByKey } from '../../../math/graph.ts';
import { packTerms, type Term } from '../../../model/terms.ts';
import { type Gpu, GROUP_SIZE } from '../device/gpu.ts';
import type { Value } from '../device/layout.ts';
import { type Constants, numbered, presenceMask, roomFor } from '../device/link.ts';
import { BodyTables, chunkCountOf } from './bodies.ts';
import { linkedPartOf, tuneLinkedSweeps } from './linked-sweeps.ts';
import { BLOCK_KINDS, type BlockKind, type Part, partsOf } from './parts.ts';

/** The workgroup of a system with a large coupled group: the most invocations that WebGPU's default limits allow. */
const LARGE_GROUP_SIZE = 256;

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

/** `positions` serve to tune the sweeps. */
export function planBlocks(set: ConstraintSet, positions: Float64Array, method: ConstraintMethodName): BlockPlan {
  const { inverseMasses } = set;
  const sorted = sortGroups(set);
  const parts = partsOf(set, sorted, method);
  const hasLargePart = parts.some(({ atoms, distances }) => Math.max(atoms.length, distances.length) > 2 * GROUP_SIZE);
  const groupSize = hasLargePart ? LARGE_GROUP_SIZE : GROUP_SIZE;
  const ofKind = (kind: BlockKind): Part[] => parts.filter((part) => part.kind === kind);
  const blocks = BLOCK_KINDS.flatMap((kind) => packed(ofKind(kind), groupSize));
  const { constraints, constants } = encodeBlocks(blocks, inverseMasses);
  const linked = tuneLinkedSweeps(linkedPartOf(set, sorted), positions);
  const swept = sweptTunings(ofKind('swept'), inverseMasses, positions);
  const tuning = blocks.flatMap((block) => {
    if (block[0].kind === 'swept') return swept(block.length);
    return block[0].kind === 'linked' ? [linked.relaxation, linked.spread] : [1, 0];
  });
  return {
    blockCount: blocks.length,
    constants: {
      ...constants,
      ...numbered('BLOCK', BLOCK_KINDS),
      GROUP_SIZE: groupSize,
      BLOCK_COUNT: blocks.length,
      BLOCK_KINDS_PRESENT: presenceMask(BLOCK_KINDS, (kind) => ofKind(kind).length > 0),
      BODY_SCALE,
    },
    constraints,
    tuning: Float64Array.from(tuning),
    shares: sharesOf(parts, inverseMasses),
  };
}

export function writeTuning(gpu: Gpu, tuning: Float64Array): void {
  const pairs = Array.from({ length: tuning.length / 2 }, (_, block) => tuning.subarray(2 * block, 2 * block + 2));
  gpu.write('sweeps', { tuning: pairs });
}

/** Blocks with work for no more than `groupSize` invocations, unless one part alone has more. */
function packed(parts: readonly Part[], groupSize: number): Part[][] {
  const blocks: Part[][] = [];
  let room = 0;
  for (const part of parts) {
    const chunkCount = part.bodies.reduce((count, body) => count + chunkCountOf(body), 0);
    const size = part.unit ? 1 : Math.max(1, part.distances.length, chunkCount);
    if (size > room) {
      blocks.push([]);
      room = groupSize;
    }
    blocks[blocks.length - 1].push(part);
    room -= size;
  }
  return blocks;
}

function encodeBlocks(
  plan: readonly Part[][],
  inverseMasses: Float64Array,
): Pick<BlockPlan, 'constraints' | 'constants'> {
  const [triangles, stars]: Value[][] = [[], []];
  const swept: Term[] = [];
  const atoms: number[] = [];
  const tables = new BodyTables(inverseMasses);
  const blocks = plan.map((parts) => {
    const { kind } = parts[0];
    const separate = kind === 'stars' ? stars : triangles;
    const units = parts[0].unit ? separate : swept;
    const [firstMember, firstUnit] = [atoms.length, units.length];
    for (const part of parts) {
      for (const atom of part.atoms) atoms.push(atom);
      if (part.unit) separate.push(part.unit);
      else for (const distance of part.distances) swept.push(distance);
    }
    const runs = { firstMember, endMember: atoms.length, firstUnit, endUnit: units.length };
    return { kind: BLOCK_KINDS.indexOf(kind), ...runs, ...tables.add(parts.flatMap(({ bodies }) => bodies)) };
  });
  const { bodies, chunks, seats } = tables;
  const distances = swept.map(({ atoms: [i, j], parameters: [length] }) => ({
    atoms: [i, j],
    length,
    reducedMass: 1 / (inverseMasses[i] + inverseMasses[j]),
  }));
  const endAtoms = [...distances.flatMap(({ atoms }) => atoms), ...seats.map(({ atom }) => atom)];
  const ends = groupByKey(endAtoms, inverseMasses.length);
  const members = atoms.map((atom) => ({ atom, firstEnd: ends.offsets[atom], endEnd: ends.offsets[atom + 1] }));
  return {
    constraints: { blocks, members, triangles, stars, distances, bodies, chunks, seats, ends: ends.members },
    constants: {
      TRIANGLE_ROOM: roomFor(triangles.length),
      STAR_ROOM: roomFor(stars.length),
      DISTANCE_ROOM: roomFor(distances.length),
      BODY_ROOM: roomFor(bodies.length),
      CHUNK_ROOM: roomFor(chunks.length),
      SEAT_ROOM: roomFor(seats.length),
      END_ROOM: roomFor(ends.members.length),
      FIRST_SEAT_END: 2 * distances.length,
    },
  };
}

function setOf(parts: readonly Part[], inverseMasses: Float64Array): ConstraintSet {
  const distances = packTerms(parts.flatMap((part) => part.distances));
  return { distances, bodies: parts.flatMap((part) => part.bodies), inverseMasses };
}

/** Each call gives the tuning for the next `count` parts. They are swept together, so its range holds all spectra. */
function sweptTunings(
  parts: readonly Part[],
  inverseMasses: Float64Array,
  positions: Float64Array,
): (count: number) => number[] {
  let spectra = couplingSpectrum(coupledGroupsOf(setOf(parts, inverseMasses)), inverseMasses, positions);
  return (count) => {
    const eigenvalues = spectra.subarray(0, 2 * count);
    spectra = spectra.subarray(2 * count);
    const { relaxation, spread } = chebyshevRange(Math.min(...eigenvalues), Math.max(...eigenvalues));
    return [relaxation, spread];
  };
}

function sharesOf(parts: readonly Part[], inverseMasses: Float64Array): MethodShare[] {
  const shareOf = (method: MethodShare['method'], ...kinds: BlockKind[]): MethodShare => {
    const own = parts.filter(({ kind }) => kinds.includes(kind));
    return { method, set: setOf(own, inverseMasses), groupCount: own.length };
  };
  const linked = shareOf('shape', 'linked');
  const linkedShares = linked.set.distances.count > 0 ? [shareOf('constraint-force', 'linked')] : [];
  return [
    shareOf('settle', 'triangles'),
    shareOf('constraint-force', 'stars', 'swept'),
    shareOf('shape', 'bodies'),
    { ...linked, linkedShares },
  ].filter(({ groupCount }) => groupCount > 0);
}
