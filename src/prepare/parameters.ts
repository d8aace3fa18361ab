import { numberParameter, switchParameter, textParameter, type ValuesOf } from '../model/parameter.ts';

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
};

export type PreparationSettings = ValuesOf<typeof preparationParameters>;
