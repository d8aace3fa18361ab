import {
  choiceParameter,
  optionalNumberParameter,
  type SettingValues,
  switchParameter,
  type ValuesOf,
} from '../../model/parameter.ts';
import type { InternalSettings } from '../internal/parameters.ts';

const inTorsionSpace = (settings: SettingValues): boolean => settings.dynamics === 'torsion';

export const torsionParameters = {
  hingeFreedom: choiceParameter({
    label: 'Free to change',
    help: 'What the hinges between rigid clusters allow. Everything else keeps the value it starts with.',
    choices: {
      torsions: 'Torsions',
      angles: 'Torsions and angles',
      all: 'Torsions, angles and unconstrained bonds',
    },
    default: 'torsions',
    live: false,
    applies: inTorsionSpace,
  }),
  rigidRings: choiceParameter({
    label: 'Rigid rings',
    help:
      'Which rings of up to eight atoms are rigid. Any other loop is cut at one bond and closed by the force ' +
      "field's springs.",
    choices: { all: 'All', flat: 'Flat ones; proline and sugars pucker', none: 'None' },
    default: 'all',
    live: false,
    applies: inTorsionSpace,
  }),
  addedInertia: optionalNumberParameter({
    label: 'Added inertia',
    help:
      'Slows the spinning of methyl, hydroxyl and amino groups without changing any mass. 15 allows steps of ' +
      'about 10 fs.',
    unit: 'amu Å²',
    range: [0, 1000],
    slider: { range: [1, 50], start: 15 },
    live: false,
    applies: (settings) => inTorsionSpace(settings) && settings.hingeFreedom === 'torsions',
  }),
  fixman: switchParameter({
    label: 'Fixman correction',
    help: 'Removes the bias that frozen bonds and angles give to the distribution of torsions.',
    default: false,
    live: true,
    applies: inTorsionSpace,
  }),
};

export type TorsionSettings = InternalSettings & ValuesOf<typeof torsionParameters>;
