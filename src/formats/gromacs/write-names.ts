import { Element } from '../../model/elements.ts';
import type { Topology } from '../../model/topology.ts';

/** One word of at most five characters that means nothing to GROMACS's preprocessor. */
const word = (name: string): string => name.replace(/[^\w'*+-]/g, '_').slice(0, 5) || 'X';

export const residueNameOf = ({ residues, atomResidues }: Topology, atom: number): string =>
  word(residues[atomResidues[atom]].name);

/** grompp knows a hydrogen by the H that starts its name, so 1HB becomes HB1. */
export function atomNameOf({ atomNames, elements }: Topology, atom: number): string {
  if (elements[atom] !== Element.hydrogen) return word(atomNames[atom]);
  const name = atomNames[atom].replace(/^(\d+)(.+)/, '$2$1');
  return word(/^H/i.test(name) ? name : `H${name}`);
}

export const titleLine = (title: string): string =>
  title
    .replace(/[^\w ,.()/+-]+/g, ' ')
    .trim()
    .slice(0, 80) || 'System';
