import { norm, placeByInternals, subtract, type Vector } from '../../math/vector.ts';
import type { Assembly, TypedResidue } from '../force-field/assembly.ts';
import { aminoAcidOf, atomNameTranslator } from './names.ts';
import { type Placement, sideChainOf } from './side-chain-geometry.ts';
import type { Surroundings } from './surroundings.ts';

/** Tried where a gap in a side chain has to be bridged to atoms beyond it. */
const FULL_TURN = Array.from({ length: 18 }, (_, n) => (2 * Math.PI * n) / 18);
/** nm^2: a less common rotamer has to fit this much better. */
const RARITY_PENALTY = 5e-4;

interface Rotamer {
  readonly positions: ReadonlyMap<string, Vector>;
  readonly strain: number;
}

/** Builds the heavy atoms that side chains lack, each side chain in the rotamer that fits its surroundings best. */
export function buildSideChains(assembly: Assembly, surroundings: Surroundings): void {
  for (const residue of assembly.residues) {
    const aminoAcid = aminoAcidOf(residue.label.name);
    if (aminoAcid && residue.atoms.some((atom) => !assembly.atoms[atom].position)) {
      buildSideChain(assembly, residue, sideChainOf(aminoAcid), surroundings);
    }
  }
}

function buildSideChain(
  { atoms }: Assembly,
  residue: TypedResidue,
  sideChain: readonly Placement[],
  surroundings: Surroundings,
): void {
  const translate = atomNameTranslator(residue.label.name);
  const indices = new Map(residue.template.atomNames.map((name, slot) => [translate(name), residue.atoms[slot]]));
  const given = new Map<string, Vector>();
  for (const [name, atom] of indices) if (atoms[atom].position) given.set(name, atoms[atom].position);
  const first = sideChain.findIndex(({ name }) => !given.has(name));
  if (first < 0 || !['N', 'CA', 'C'].every((name) => given.has(name))) return;

  const placements = sideChain.slice(first);
  const bridgesGap = placements.some(({ name }) => given.has(name));
  let best: Rotamer = { positions: given, strain: Number.POSITIVE_INFINITY };
  const search = (depth: number, { positions, strain }: Rotamer): void => {
    if (strain >= best.strain) return;
    if (depth === placements.length) {
      best = { positions, strain };
      return;
    }
    const { name, from, length, angle, dihedrals } = placements[depth];
    const [a, b, c] = from.flatMap((anchor) => [positions.get(anchor)].filter((position) => position !== undefined));
    const [known, atom] = [given.get(name), indices.get(name)];
    const turnsFreely = bridgesGap && dihedrals.length > 1;
    for (const [rank, dihedral] of (turnsFreely ? FULL_TURN : dihedrals).entries()) {
      const position = placeByInternals([a, b, c], length, angle, dihedral);
      const misfit = known ? norm(subtract(position, known)) ** 2 : 0;
      const crowding =
        bridgesGap || atom === undefined ? 0 : surroundings.strainAt(atom, position) + rank * RARITY_PENALTY;
      search(depth + 1, {
        positions: new Map(positions).set(name, known ?? position),
        strain: strain + misfit + crowding,
      });
    }
  };
  search(0, { positions: given, strain: 0 });
  for (const [name, atom] of indices) {
    const position = best.positions.get(name);
    if (position && !given.has(name)) surroundings.place(atom, position);
  }
}
