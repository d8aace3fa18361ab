import { choiceParameter, numberParameter, type ValuesOf } from '../../model/parameter.ts';
import { RACE_MOLECULES, type RaceMoleculeName } from './molecules.ts';

const titles = Object.entries(RACE_MOLECULES).map(([name, { title }]) => [name, title]);

export const raceParameters = {
  molecule: choiceParameter({
    label: 'Molecule',
    help: 'What is held decides which methods can enter.',
    choices: Object.fromEntries(titles) as Record<RaceMoleculeName, string>,
    default: 'water',
    live: false,
  }),
  displacement: numberParameter({
    label: 'Knock',
    help: 'How far each atom is moved, root mean square. A real time step moves a hydrogen by about 0.005 nm.',
    unit: 'nm',
    default: 0.005,
    range: [1e-5, 1],
    slider: { range: [1e-4, 0.3], logarithmic: true },
    live: false,
  }),
  tolerance: numberParameter({
    label: 'Tolerance',
    help: 'A method has finished when its own measure of the relative error is below this.',
    unit: '',
    default: 1e-10,
    range: [1e-13, 1e-2],
    slider: { range: [1e-13, 1e-2], logarithmic: true },
    live: false,
  }),
  maxIterations: numberParameter({
    label: 'Iterations shown',
    help: 'The race is followed this far.',
    unit: '',
    default: 50,
    range: [1, 200],
    slider: { range: [5, 200] },
    integer: true,
    live: false,
  }),
  seed: numberParameter({
    label: 'Seed',
    help: 'Picks the directions of the knock.',
    unit: '',
    default: 1,
    range: [0, 2 ** 32 - 1],
    integer: true,
    live: false,
  }),
};

export type RaceOptions = ValuesOf<typeof raceParameters>;
