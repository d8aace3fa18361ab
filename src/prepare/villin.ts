import { StructureBuilder } from '../formats/structure-builder.ts';
import { scale, vectorAt } from '../math/vector.ts';
import { defaultsOf } from '../model/parameter.ts';
import type { LoadedSystem } from '../model/state.ts';
import type { Task } from '../model/task.ts';
import stored from './data/villin.json';
import { loadForceField } from './force-field/load-force-field.ts';
import { preparationParameters } from './parameters.ts';
import { completeStructure } from './structure/complete-structure.ts';

/** A complete, minimised protein, made by tools/make-villin.ts; see data/NOTICE.md. */
export interface StoredProtein {
  /** The name of each residue, followed by the names of its atoms. */
  readonly residues: readonly string[];
  readonly positionsPm: readonly number[];
}

const ANGSTROMS_PER_PM = 0.01;

/** The 35 residues of the villin headpiece with ff14SB, alone or in a box of water. */
export async function buildVillin(solvate: boolean, task?: Task): Promise<LoadedSystem> {
  const { residues, positionsPm }: StoredProtein = stored;
  const builder = new StructureBuilder();
  let atom = 0;
  residues.forEach((line, index) => {
    const [residueName, ...atomNames] = line.split(' ');
    const residue = { name: residueName, number: index + 1, insertionCode: '', chain: 'A' };
    for (const name of atomNames) {
      const angstroms = scale(vectorAt(positionsPm, atom++), ANGSTROMS_PER_PM);
      builder.addAtom({ name, element: undefined, residue, alternateLocation: '', angstroms });
    }
  });
  const structure = builder.build('villin.json', `Villin headpiece${solvate ? ' in water' : ''}`);
  const settings = { ...defaultsOf(preparationParameters), solvate };
  const loaded = await completeStructure(structure, await loadForceField('amber14', []), settings, task);
  return { ...loaded, warnings: [] };
}
