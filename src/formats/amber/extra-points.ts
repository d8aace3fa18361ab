import { adjacencyOf, membersOf, pairKey } from '../../math/graph.ts';
import { Element } from '../../model/elements.ts';
import type { Place } from '../../model/errors.ts';
import type { AtomSpecification } from '../../model/system-builder.ts';
import type { Term } from '../../model/terms.ts';
import { RADIANS_PER_DEGREE } from '../../model/units.ts';
import { unsupported } from '../system-source.ts';

/** Half the tetrahedral angle: how far TIP5P's lone pairs stand out of the molecule's plane. */
const LONE_PAIR_ANGLE = (109.47 / 2) * RADIANS_PER_DEGREE;

/**
 * The virtual sites of four- and five-site water. A prmtop gives only a massless atom bonded to the oxygen: one
 * lies on the bisector towards the hydrogens, and two are lone pairs pointing away from them.
 */
export function waterSites(atoms: readonly AtomSpecification[], bonds: readonly Term[], place: Place): Term[] {
  const points = [...atoms.keys()].filter((atom) => atoms[atom].mass === 0);
  if (points.length === 0) return [];
  const neighbours = adjacencyOf(
    atoms.length,
    bonds.flatMap((bond) => bond.atoms),
  );
  const lengths = new Map(
    bonds.map((bond) => [pairKey(atoms.length, bond.atoms[0], bond.atoms[1]), bond.parameters[0]]),
  );
  const lengthOf = (i: number, j: number): number => lengths.get(pairKey(atoms.length, i, j)) ?? Number.NaN;
  const bondedTo = (atom: number | undefined, element: number): number[] =>
    atom === undefined ? [] : [...membersOf(neighbours, atom)].filter((other) => atoms[other].element === element);

  return points.map((point) => {
    const [oxygen] = bondedTo(point, Element.oxygen);
    const [hydrogens, siblings] = [bondedTo(oxygen, Element.hydrogen), bondedTo(oxygen, Element.none)];
    const base = lengthOf(hydrogens[0], hydrogens[1]);
    const height = Math.sqrt(lengthOf(oxygen, hydrogens[0]) ** 2 - (base / 2) ** 2);
    if (hydrogens.length !== 2 || siblings.length > 2 || !(base * height > 0)) {
      const name = `${atoms[point].name} (atom ${point + 1})`;
      throw unsupported(`extra points other than those of four- and five-site water, such as ${name}`, place);
    }
    const distance = lengthOf(oxygen, point);
    const along = siblings.length === 1 ? distance : -distance * Math.cos(LONE_PAIR_ANGLE);
    const above = siblings.length === 1 ? 0 : (point === siblings[0] ? 1 : -1) * distance * Math.sin(LONE_PAIR_ANGLE);
    const weight = along / (2 * height);
    return { atoms: [point, oxygen, ...hydrogens], parameters: [weight, weight, above / (base * height)] };
  });
}
