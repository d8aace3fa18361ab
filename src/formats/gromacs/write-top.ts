import { InputError } from '../../model/errors.ts';
import type { System } from '../../model/system.ts';
import type { Terms } from '../../model/terms.ts';
import { describeAtoms } from '../../model/topology.ts';
import { type Piece, splitSystem } from './split-system.ts';
import { section, writeForceField } from './write-force-field.ts';
import { type ConstrainedBonds, MoleculeWriter } from './write-molecule.ts';
import { residueNameOf, titleLine } from './write-names.ts';

export interface GromacsConstraints {
  /** Every distance that a run holds. */
  readonly held: Terms;
  readonly constrainedBonds: ConstrainedBonds;
}

/** A topology that includes nothing: every parameter stands on the line of its term. */
export function writeGromacsTopology(title: string, system: System, constraints: GromacsConstraints): string {
  refuseInexpressible(system);
  const forceField = writeForceField(system);
  const context = { system, forceField, constrainedBonds: constraints.constrainedBonds };
  const namesByText = new Map<string, string>();
  const usedNames = new Map<string, number>();
  const definitions: string[] = [];
  const blocks: [name: string, copies: number][] = [];
  for (const piece of splitSystem(system, constraints.held)) {
    const writer = new MoleculeWriter(piece, context);
    const text = writer.text();
    let name = namesByText.get(text);
    if (name === undefined) {
      name = uniqueName(writer.isRigidWater ? 'SOL' : plainNameOf(system, piece), usedNames);
      namesByText.set(text, name);
      definitions.push(section('moleculetype', 'name nrexcl', [[name, writer.excludedBonds]]) + text);
    }
    const last = blocks.at(-1);
    if (last?.[0] === name) last[1]++;
    else blocks.push([name, 1]);
  }
  return [
    '; Written by Holonome\n\n',
    forceField.text,
    definitions.join(''),
    section('system', 'name', [[titleLine(title)]]),
    section('molecules', 'name copies', blocks),
  ].join('');
}

function refuseInexpressible({ masses, terms, topology }: System): void {
  if (terms.walls.count > 0) throw new InputError("GROMACS has no walls like this system's. Export it to OpenMM.");
  const sites = new Set(terms.virtualSites.atoms.filter((_, slot) => slot % 4 === 0));
  const fixed = [...masses.keys()].filter((atom) => masses[atom] === 0 && !sites.has(atom));
  if (fixed.length > 0) {
    const atoms = describeAtoms(topology, fixed);
    throw new InputError(`GROMACS needs a mass for atoms held in place, such as ${atoms}. Export to OpenMM.`);
  }
}

function plainNameOf({ topology }: System, { first, atomCount }: Piece): string {
  const isOneResidue = topology.atomResidues[first] === topology.atomResidues[first + atomCount - 1];
  return isOneResidue ? residueNameOf(topology, first) : 'Chain';
}

/** GROMACS ignores case in these names. The dot cannot occur in a residue's name. */
function uniqueName(name: string, used: Map<string, number>): string {
  const count = (used.get(name.toLowerCase()) ?? 0) + 1;
  used.set(name.toLowerCase(), count);
  return count === 1 ? name : `${name}.${count}`;
}
