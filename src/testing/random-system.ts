import { RandomSequence } from '../math/random.ts';
import { add, placeByInternals, scale, type Vector } from '../math/vector.ts';
import { boxFromVectors } from '../model/box.ts';
import { Element } from '../model/elements.ts';
import { createState, type LoadedSystem } from '../model/state.ts';
import { tabulateLennardJones } from '../model/system.ts';
import { SystemBuilder } from '../model/system-builder.ts';

const CHAIN_LENGTH = 5;
const SITES_PER_EDGE = 3;
/** Skewed every way, with room for a cutoff of 0.9 nm. */
const CELL = [2.4, 0, 0, 0.7, 2.3, 0, -0.8, 0.6, 2.5];

/**
 * 27 small charged molecules that between them have every kind of term, a Lennard-Jones table that follows no
 * mixing rule, and virtual sites out of plane. Some lie many cells away. `outside` adds restraints and walls.
 */
export function randomSystem(seed: number, outside = true): LoadedSystem {
  const random = new RandomSequence(seed);
  const between = (low: number, high: number): number => low + (high - low) * random.uniform();
  const box = boxFromVectors(CELL);
  const builder = new SystemBuilder();
  const positions: Vector[] = [];
  for (let n = 0; n < SITES_PER_EDGE ** 3; n++) {
    const cell = [n % 3, Math.floor(n / 3) % 3, Math.floor(n / 9)].map(
      (index) => index / 3 + (n % 5 === 0 ? Math.round(between(-4, 4)) : 0),
    );
    const origin = cell
      .map((fraction, row) => scale([CELL[3 * row], CELL[3 * row + 1], CELL[3 * row + 2]], fraction))
      .reduce(add);
    const chain = randomChain(between).map((position) => add(position, origin));
    addMolecule(builder, between);
    const first = positions.length;
    if (outside && n % 4 === 0)
      builder.addTerm('positionRestraints', [first], [...add(chain[0], [0.02, -0.03, 0.01]), 800]);
    if (outside && n % 4 === 1) builder.addTerm('walls', [first + 1], [chain[1][2] - 0.35, 2e-3, 3e-6]);
    positions.push(...chain, chain[0]);
  }
  const table = tabulateLennardJones(3, (i, j) => ({ c6: 1e-3 * i * j + 2e-4 * (i + j), c12: 2e-7 * (i + j) ** 2 }));
  return {
    title: 'Random molecules',
    system: builder.build(table),
    state: createState(positions.flat(), box),
    warnings: [],
  };
}

type Between = (low: number, high: number) => number;

function randomChain(between: Between): Vector[] {
  const chain: Vector[] = [
    [0, 0, 0],
    [0.12, 0.08, between(-0.03, 0.03)],
    [0.24, 0, between(-0.03, 0.03)],
  ];
  while (chain.length < CHAIN_LENGTH) {
    const [a, b, c] = chain.slice(-3);
    chain.push(placeByInternals([a, b, c], between(0.13, 0.16), between(1.8, 2.1), between(1, 2 * Math.PI - 1)));
  }
  return chain;
}

function addMolecule(builder: SystemBuilder, between: Between): void {
  const first = builder.atomCount;
  const run = (start: number, length: number): number[] => Array.from({ length }, (_, n) => first + start + n);
  builder.addResidue({ name: 'MOL' });
  for (let n = 0; n <= CHAIN_LENGTH; n++) {
    const isSite = n === CHAIN_LENGTH;
    builder.addAtom({
      name: isSite ? 'M' : `C${n + 1}`,
      element: isSite ? Element.none : Element.carbon,
      mass: isSite ? 0 : between(8, 20),
      charge: between(-0.3, 0.35),
      lennardJonesType: isSite ? 0 : 1 + (n % 2),
      born: { radius: between(0.12, 0.2), screen: between(0.7, 0.96) },
    });
  }
  for (let n = 0; n < CHAIN_LENGTH; n++) {
    builder.exclude(first + n, first + CHAIN_LENGTH);
    if (n + 2 > CHAIN_LENGTH) continue;
    builder.connect(first + n, first + n + 1);
    builder.exclude(first + n, first + n + 1);
    builder.addTerm('bonds', run(n, 2), [between(0.14, 0.15), between(1e5, 3e5)]);
    if (n + 3 > CHAIN_LENGTH) continue;
    builder.exclude(first + n, first + n + 2);
    builder.addTerm(n === 1 ? 'cosineAngles' : 'angles', run(n, 3), [between(1.8, 2.1), between(300, 600)]);
    if (n + 4 > CHAIN_LENGTH) continue;
    builder.addTerm('scaledPairs', [first + n, first + n + 3], [between(-0.1, 0.1), 1e-3, 1e-6]);
    builder.addTerm('periodicTorsions', run(n, 4), [Math.floor(between(1, 5)), between(-3, 3), between(1, 8)]);
  }
  builder.addTerm(
    'ryckaertBellemans',
    run(0, 4),
    Array.from({ length: 6 }, () => between(-8, 8)),
  );
  builder.addTerm('harmonicImpropers', run(1, 4), [between(2, 4), between(2, 10)]);
  builder.addTerm('virtualSites', [first + CHAIN_LENGTH, first + 1, first, first + 2], [0.2, 0.3, between(-2, 2)]);
}

/** One of each way to treat the nonbonded forces. */
export const NONBONDED_VARIANTS = {
  vacuum: { nonbonded: 'none' },
  'distance dielectric': { implicitSolvent: 'distance-dielectric' },
  OBC2: { implicitSolvent: 'obc2' },
  'reaction field': { nonbonded: 'reaction-field' },
  PME: { nonbonded: 'pme', ewaldTolerance: 1e-5 },
} as const;
