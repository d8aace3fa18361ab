import type { SettingValues } from '../model/parameter.ts';
import type { Preset } from './presets.ts';

/** Residues 10 to 55 of the B domain of staphylococcal protein A, as in PDB entry 1BDD. */
const PROTEIN_A = 'QQNAFYEILHLPNLNEEQRNGFIQSLKDDPSQSANLLAEAKKLNDA';

function peptidePreset(title: string, description: string, suggested: SettingValues): Preset {
  return {
    title,
    description,
    async build(_task, chosen) {
      const { buildUnitedPeptide } = await import('./unres/united-peptide.ts');
      const { readSequence } = await import('./structure/sequence.ts');
      const settings = { ...suggested, ...chosen };
      const names = readSequence(String(settings.sequence || suggested.sequence), 'The sequence');
      const loaded = buildUnitedPeptide(names, settings);
      return { ...loaded, suggestedSettings: { ...loaded.suggestedSettings, ...suggested } };
    },
  };
}

export const UNRES_PRESETS: Readonly<Record<string, Preset>> = {
  unres: peptidePreset(
    'United-residue peptide',
    'Any sequence, or ten alanines that curl into a helix. UNRES equations of motion with stand-in parameters.',
    { sequence: 'AAAAAAAAAA' },
  ),
  'unres-protein-a': peptidePreset(
    'Protein A in united residues',
    'A stretched chain of 46 residues coils up. The parameters stand in for those of UNRES and do not find its fold.',
    { sequence: PROTEIN_A },
  ),
  'unres-villin': {
    title: 'Villin in united residues',
    description: 'The folded headpiece as two sites to a residue. UNRES equations of motion with stand-in parameters.',
    async build(task) {
      const { unite } = await import('./unres/open-united.ts');
      return { ...unite(await (await import('./villin.ts')).buildVillin(false, task)), warnings: [] };
    },
  },
};
