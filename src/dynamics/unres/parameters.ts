import { choiceParameter, numberParameter, type SettingValues, type ValuesOf } from '../../model/parameter.ts';
import type { RunSettings } from '../simulation.ts';

export const unitesResidues = ({ dynamics }: SettingValues): boolean => dynamics === 'unres';

export const unresParameters = {
  stepControl: choiceParameter({
    label: 'Kind of step',
    help: 'A variable step shortens where the forces change abruptly. RESPA lets the stiff local forces act more often than the rest.',
    choices: { fixed: 'Fixed', variable: 'Variable', respa: 'RESPA' },
    default: 'fixed',
    live: true,
    applies: unitesResidues,
  }),
  accelerationCutoff: numberParameter({
    label: 'Acceleration cutoff',
    help: 'A step over which the acceleration of a virtual bond changes by more than this is taken again in shorter pieces.',
    unit: 'nm/ps²',
    default: 41.8,
    range: [1, 1e6],
    slider: { range: [10, 1000], logarithmic: true },
    live: true,
    applies: (settings) => unitesResidues(settings) && settings.stepControl === 'variable',
  }),
  shortSteps: numberParameter({
    label: 'Short steps',
    help: 'How often the bond, bending and rotamer forces act for each time that the other forces do.',
    unit: '',
    default: 10,
    range: [1, 1000],
    slider: { range: [1, 40] },
    integer: true,
    live: true,
    applies: (settings) => unitesResidues(settings) && settings.stepControl === 'respa',
  }),
  rotamer: choiceParameter({
    label: 'Rotamer term',
    help: 'What holds a side chain in its direction. The singular term lets it reach a pole where the force is infinite.',
    choices: { harmonic: 'Harmonic', singular: 'Singular at α = 180°' },
    default: 'harmonic',
    live: true,
    applies: unitesResidues,
  }),
};

export type UnresSettings = RunSettings & ValuesOf<typeof unresParameters>;
