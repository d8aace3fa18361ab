import type { Settings } from '../../experiment/settings.ts';
import type { LoadedSystem } from '../../model/state.ts';
import type { Task } from '../../model/task.ts';
import { alkaneMolecule, buildMolecule } from '../../prepare/alkanes.ts';
import type { MoleculeModel } from '../../prepare/molecule-model.ts';
import { buildPreset } from '../../prepare/presets.ts';
import { benzeneMolecule, carbonDioxideMolecule } from '../../prepare/rigid-molecules.ts';
import { waterMolecule } from '../../prepare/water.ts';

interface RaceMolecule {
  readonly title: string;
  /** What is held. */
  readonly settings: Partial<Settings>;
  build(task: Task): Promise<LoadedSystem>;
}

function small(title: string, model: MoleculeModel, settings: Partial<Settings>): RaceMolecule {
  return { title, settings, build: async () => buildMolecule(title, model) };
}

export const RACE_MOLECULES = {
  water: small('Water', waterMolecule('tip3p'), {}),
  ethane: small('One bond', alkaneMolecule(2), { constraints: 'all-bonds' }),
  butane: small('Butane, bonds and angles', alkaneMolecule(4), { constraints: 'all-angles' }),
  decane: small('Decane, bonds', alkaneMolecule(10), { constraints: 'all-bonds' }),
  'decane-angles': small('Decane, bonds and angles', alkaneMolecule(10), { constraints: 'all-angles' }),
  co2: small('Carbon dioxide, rigid', carbonDioxideMolecule(), { rigid: 'all' }),
  benzene: small('Benzene, rigid', benzeneMolecule(), { rigid: 'all' }),
  'alanine-dipeptide': {
    title: 'Alanine dipeptide, bonds',
    settings: { constraints: 'all-bonds' },
    build: (task) => buildPreset('alanine-dipeptide', task),
  },
  'rigid-planes': {
    title: 'Peptide, rigid planes',
    settings: { constraints: 'none' },
    build: (task) => buildPreset('rigid-planes', task),
  },
} satisfies Record<string, RaceMolecule>;

export type RaceMoleculeName = keyof typeof RACE_MOLECULES;
