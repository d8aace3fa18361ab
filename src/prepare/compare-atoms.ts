import type { Coordinates } from '../formats/system-source.ts';
import { InputError } from '../model/errors.ts';
import { formatCount } from '../model/limits.ts';
import { describeAtoms, type Topology } from '../model/topology.ts';

/** Programs name the same atom differently (HB1, 1HB, HB2; OW, O), but agree on its first letter. */
const initialOf = (name: string): string | undefined => /[A-Z]/.exec(name.toUpperCase())?.[0];

/**
 * Checks that the coordinates name the topology's atoms in the topology's order. Atoms of another element are an
 * error, since they would get the wrong parameters; other spellings give a warning.
 */
export function compareAtoms(topology: Topology, topologyFile: string, coordinates: Coordinates): string[] {
  const named = coordinates.topology;
  if (!named) return [];
  // Coordinate files have room for four or five characters.
  const differing = [...topology.atomNames.keys()].filter((atom) => {
    const name = named.atomNames[atom];
    return name !== (name.length < 4 ? topology.atomNames[atom] : topology.atomNames[atom].slice(0, name.length));
  });
  if (differing.length === 0) return [];
  const describe = (atom: number): string =>
    `${describeAtoms(topology, [atom])} of ${topologyFile} is ${named.atomNames[atom]} in ${coordinates.file}`;
  const foreign = differing.find((atom) => {
    const [ours, theirs] = [topology.atomNames[atom], named.atomNames[atom]].map(initialOf);
    const isAtom = topology.elements[atom] > 0;
    return isAtom && ours !== theirs && topology.elements[atom] !== named.elements[atom];
  });
  if (foreign !== undefined) {
    throw new InputError(`${describe(foreign)}. The files must list the same atoms in the same order.`);
  }
  return [
    `${formatCount(differing.length)} atom names differ, and the topology's are used: ${describe(differing[0])}.`,
  ];
}
