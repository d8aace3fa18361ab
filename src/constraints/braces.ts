import { adjacencyOf, membersOf, pairKey } from '../math/graph.ts';
import type { System } from '../model/system.ts';
import { listTerms } from '../model/terms.ts';
import { RADIANS_PER_DEGREE } from '../model/units.ts';
import { smallRingBonds } from './rings.ts';
import { thirdSide } from './triangles.ts';

/** Why an angle gets no distance of its own. */
const REASONS = {
  implied: 'follow from the others at their atom and are fixed with them',
  flat: 'are straight or the last at a flat centre, where a distance would be singular, and keep their springs',
  ring: 'lie in or between rings and keep their springs (--rigid "each ring" holds them)',
} as const;
type Verdict = 'held' | keyof typeof REASONS;

const STRAIGHTEST = 165 * RADIANS_PER_DEGREE;
/** The squared volume spanned by three unit bonds is 0.59 at a tetrahedral atom; below this they count as coplanar. */
const FLATTEST = 0.2;

/** The angles about one atom (radians), by the pair of neighbours. */
type AnglesAt = (i: number, j: number) => number;

/**
 * The distances that hold the angles between held bonds. Bracing every angle of a real molecule would be redundant
 * or singular, so each atom's bonds are tied to a base of two of them only. The choice rests on the force field, not on
 * the coordinates, so it is the same for every structure of a molecule.
 */
export function bracesOf(
  { topology, terms }: System,
  heldLength: (i: number, j: number) => number | undefined,
): { braces: [number, number, number][]; notes: string[] } {
  const key = (i: number, j: number): number => pairKey(topology.atomCount, i, j);
  const neighbours = adjacencyOf(topology.atomCount, topology.bonds);
  const ringNeighbours = adjacencyOf(topology.atomCount, smallRingBonds(topology));
  const angles = listTerms('angles', terms.angles);
  const sizes = new Map(
    angles.map(({ atoms: [i, centre, j], parameters }) => [`${centre} ${key(i, j)}`, parameters[0]]),
  );
  const braces: [number, number, number][] = [];
  const counts = { held: 0, implied: 0, flat: 0, ring: 0 };

  for (const { atoms, parameters } of angles) {
    const [i, centre, j] = atoms;
    const [a, b] = [heldLength(centre, i), heldLength(centre, j)];
    if (a === undefined || b === undefined || heldLength(i, j) !== undefined) continue;
    const inRing = [...membersOf(ringNeighbours, centre)];
    const heaviestFirst = [...membersOf(neighbours, centre)].sort(
      (p, q) => topology.elements[q] - topology.elements[p],
    );
    const base = (inRing.length > 0 ? inRing : heaviestFirst).slice(0, 2);
    const anglesAt: AnglesAt = (p, q) => sizes.get(`${centre} ${key(p, q)}`) ?? Number.NaN;
    const verdict = inRing.includes(i) && inRing.includes(j) ? 'ring' : judge(i, j, base, anglesAt);
    counts[verdict]++;
    if (verdict === 'held') braces.push([i, j, thirdSide(a, b, parameters[0])]);
  }
  const left = (Object.keys(REASONS) as (keyof typeof REASONS)[]).filter((reason) => counts[reason] > 0);
  const details = left.map((reason) => `${counts[reason].toLocaleString('en')} ${REASONS[reason]}`).join('; ');
  return {
    braces,
    notes: left.length > 0 ? [`${counts.held.toLocaleString('en')} angles are held by a distance; ${details}.`] : [],
  };
}

function judge(i: number, j: number, base: readonly number[], anglesAt: AnglesAt): Verdict {
  if (anglesAt(i, j) > STRAIGHTEST) return 'flat';
  const [first, second] = base;
  const outside = [i, j].filter((atom) => !base.includes(atom));
  if (outside.length === 0) return 'held';
  const isFlat = (atom: number): boolean => {
    const [p, q, r] = [anglesAt(first, second), anglesAt(first, atom), anglesAt(second, atom)].map(Math.cos);
    return 1 - p * p - q * q - r * r + 2 * p * q * r < FLATTEST;
  };
  if (outside.length === 2) return outside.some(isFlat) ? 'flat' : 'implied';
  return i === first || j === first || !isFlat(outside[0]) ? 'held' : 'flat';
}
