import { choiceParameter, numberParameter, switchParameter, textParameter, type ValuesOf } from '../model/parameter.ts';

export const preparationParameters = {
  forceField: textParameter({
    label: 'Force field',
    help: 'Gives a bare structure its charges and springs: amber14, amber96, or the name of an OpenMM XML file opened with it.',
    default: 'amber14',
    example: 'amber96',
    live: false,
  }),
  solvate: switchParameter({
    label: 'Add water',
    help: 'Surrounds a bare structure with a periodic box of water, with ions to make it neutral.',
    default: false,
    live: false,
  }),
  padding: numberParameter({
    label: 'Water padding',
    help: 'The least distance from the molecule to the edge of its box of water.',
    unit: 'nm',
    default: 1,
    range: [0.3, 10],
    live: false,
    applies: (settings) => settings.solvate === true,
  }),
  salt: numberParameter({
    label: 'Salt',
    help: 'Sodium chloride in the added water, beyond the ions that make it neutral. A cell has about 0.15 mol/L.',
    unit: 'mol/L',
    default: 0,
    range: [0, 2],
    live: false,
    applies: (settings) => settings.solvate === true,
  }),
  peptideShape: choiceParameter({
    label: 'Peptide shape',
    help: 'The shape in which a peptide starts when it is built from a sequence.',
    choices: { extended: 'Extended', helix: 'Alpha helix' },
    default: 'extended',
    live: false,
  }),
  peptideCaps: switchParameter({
    label: 'Cap peptide ends',
    help: 'Ends a peptide built from a sequence in neutral acetyl and N-methyl groups instead of charges.',
    default: false,
    live: false,
  }),
};

/** For the presets that are built from a sequence, so that a link can hold one. */
export const sequenceParameters = {
  sequence: textParameter({
    label: 'Sequence',
    help: 'The amino acids of a united-residue preset, in one-letter code or as three-letter names.',
    default: '',
    example: 'AEAAAKEAAAKA',
    live: false,
    applies: (settings) => settings.dynamics === 'unres' && settings.sequence !== '',
  }),
};

export type PreparationSettings = ValuesOf<typeof preparationParameters>;
