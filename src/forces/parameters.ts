import {
  choiceParameter,
  numberParameter,
  type SettingValues,
  switchParameter,
  textParameter,
  type ValuesOf,
} from '../model/parameter.ts';

const hasCutoff = (settings: SettingValues): boolean => settings.nonbonded !== 'none';

export const forceParameters = {
  nonbonded: choiceParameter({
    label: 'Long-range forces',
    help: 'How charges far apart are treated. Systems with a periodic box start with particle-mesh Ewald.',
    choices: {
      none: 'Every pair, no box',
      'reaction-field': 'Reaction field',
      pme: 'Particle-mesh Ewald',
    },
    default: 'none',
    live: false,
  }),
  cutoff: numberParameter({
    label: 'Cutoff',
    help: 'Pairs of atoms farther apart than this are not computed one by one.',
    unit: 'nm',
    default: 0.9,
    range: [0.2, 10],
    slider: { range: [0.6, 1.5] },
    live: false,
    applies: hasCutoff,
  }),
  ewaldTolerance: numberParameter({
    label: 'Ewald tolerance',
    help: 'The relative error allowed in electrostatic forces. Smaller is slower.',
    unit: '',
    default: 5e-4,
    range: [1e-8, 1e-2],
    slider: { range: [1e-6, 1e-2], logarithmic: true },
    live: false,
    applies: (settings) => settings.nonbonded === 'pme',
  }),
  dispersionCorrection: switchParameter({
    label: 'Dispersion correction',
    help: 'Adds the average attraction of atoms beyond the cutoff to the energy and the pressure.',
    default: true,
    live: false,
    applies: hasCutoff,
  }),
  implicitSolvent: choiceParameter({
    label: 'Implicit solvent',
    help: 'Mimics water without any water molecules.',
    choices: {
      none: 'None',
      obc2: 'Generalised Born (OBC2)',
      'distance-dielectric': 'Dielectric equal to distance',
    },
    default: 'none',
    live: false,
    applies: (settings) => !hasCutoff(settings),
  }),
  restrain: textParameter({
    label: 'Restrain',
    help: 'Ties the selected atoms to their starting places with springs.',
    default: '',
    example: 'protein and not hydrogen',
    live: false,
  }),
  restraintStiffness: numberParameter({
    label: 'Restraint stiffness',
    help: 'How hard a restrained atom is pulled back.',
    unit: 'kJ/mol/nm²',
    default: 1000,
    range: [0, 1e6],
    slider: { range: [10, 1e4], logarithmic: true },
    live: false,
    applies: (settings) => settings.restrain !== '',
  }),
};

export type ForceSettings = ValuesOf<typeof forceParameters>;
