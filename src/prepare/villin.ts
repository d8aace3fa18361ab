import { StructureBuilder } from '../formats/structure-builder.ts';
import { scale, vectorAt } from '../math/vector.ts';
import { rectangularBox } from '../model/box.ts';
import { defaultsOf } from '../model/parameter.ts';
import { createState, type LoadedSystem } from '../model/state.ts';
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

/** The box after a short run at 300 K and 1 bar, made by tools/make-villin-water.ts. It needs no minimising. */
export async function buildSettledVillin(task?: Task): Promise<LoadedSystem> {
  const [loaded, { default: settled }] = await Promise.all([
    buildVillin(true, task),
    import('./data/villin-water.json'),
  ]);
  const { edge, positionsPm } = settled;
  if (positionsPm.length !== loaded.state.positions.length) throw new Error('the stored box of water does not fit.');
  const state = createState(
    positionsPm.map((pm) => pm / 1000),
    rectangularBox(edge),
  );
  return { ...loaded, state, suggestedSettings: { ...loaded.suggestedSettings, minimize: false } };
}
