import { choiceParameter, numberParameter, type SettingValues, textParameter } from '../model/parameter.ts';

const WRONG = '(naive: wrong with constraints)';

/** The thermostats by the way they act, each with its title. */
const FAMILIES = {
  none: { none: 'None' },
  stochastic: { langevin: 'Langevin', 'v-rescale': 'Stochastic velocity rescaling' },
  extended: {
    'nose-hoover': 'Nosé-Hoover',
    'nose-hoover-iterative': 'Nosé-Hoover, iterative',
    'nose-hoover-chain': 'Nosé-Hoover chain',
    'nose-hoover-chain-iterative': 'Nosé-Hoover chain, iterative',
    ggmt: 'Gaussian moments (GGMT)',
  },
  isokinetic: { gaussian: 'Gaussian isokinetic', 'gaussian-iterative': 'Gaussian isokinetic, iterative' },
  scaling: { scaling: 'Velocity scaling (not canonical)', berendsen: 'Berendsen (not canonical)' },
  impulsive: {
    andersen: 'Andersen',
    'impulsive-langevin': 'Impulsive Langevin',
    'lowe-andersen': 'Lowe-Andersen',
    'pairwise-isotropic': 'Pairwise, isotropic',
    'pairwise-parallel': 'Pairwise, parallel',
    'pairwise-perpendicular': 'Pairwise, perpendicular',
    'andersen-naive': `Andersen ${WRONG}`,
    'impulsive-langevin-naive': `Impulsive Langevin ${WRONG}`,
    'lowe-andersen-naive': `Lowe-Andersen ${WRONG}`,
    'pairwise-isotropic-naive': `Pairwise, isotropic ${WRONG}`,
    'pairwise-parallel-naive': `Pairwise, parallel ${WRONG}`,
    'pairwise-perpendicular-naive': `Pairwise, perpendicular ${WRONG}`,
  },
};

export function isThermostatOf(family: keyof typeof FAMILIES, thermostat: unknown): boolean {
  return Object.hasOwn(FAMILIES[family], String(thermostat));
}

const named =
  (pattern: RegExp) =>
  (settings: SettingValues): boolean =>
    pattern.test(String(settings.thermostat));
const scalesVelocities = ({ thermostat }: SettingValues): boolean =>
  isThermostatOf('extended', thermostat) || isThermostatOf('scaling', thermostat);

export const thermostatParameters = {
  temperature: numberParameter({
    label: 'Temperature',
    help: 'What the thermostat aims for, and what starting velocities are drawn at.',
    unit: 'K',
    default: 300,
    range: [0, 100_000],
    slider: { range: [0, 1000] },
    live: true,
  }),
  thermostat: choiceParameter({
    label: 'Thermostat',
    help: 'Exchanges heat with the surroundings. With none, the total energy should stay constant.',
    choices: {
      ...FAMILIES.none,
      ...FAMILIES.stochastic,
      ...FAMILIES.extended,
      ...FAMILIES.isokinetic,
      ...FAMILIES.scaling,
      ...FAMILIES.impulsive,
    },
    default: 'langevin',
    live: true,
  }),
  friction: numberParameter({
    label: 'Friction',
    help: 'How strongly the thermostat acts: the inverse of the time in which velocities adjust.',
    unit: '1/ps',
    default: 1,
    range: [0, 10_000],
    slider: { range: [0.1, 500], logarithmic: true },
    live: true,
    applies: ({ thermostat }) => isThermostatOf('stochastic', thermostat) || isThermostatOf('impulsive', thermostat),
  }),
  couplingTime: numberParameter({
    label: 'Coupling time',
    help: 'About how long the thermostat takes to respond. Keep it above twenty time steps.',
    unit: 'ps',
    default: 0.1,
    range: [0.001, 1000],
    slider: { range: [0.02, 5], logarithmic: true },
    live: true,
    applies: (settings) =>
      isThermostatOf('extended', settings.thermostat) ||
      settings.thermostat === 'berendsen' ||
      String(settings.integrator).startsWith('marry'),
  }),
  chainLength: numberParameter({
    label: 'Chain length',
    help: 'How many thermostats there are in a row, each stirring the one before.',
    unit: '',
    default: 3,
    range: [1, 20],
    slider: { range: [1, 6] },
    integer: true,
    live: true,
    applies: named(/chain/),
  }),
  moments: numberParameter({
    label: 'Moments',
    help: 'How many even moments of the velocity distribution are steered.',
    unit: '',
    default: 2,
    range: [1, 3],
    slider: { range: [1, 3] },
    integer: true,
    live: true,
    applies: named(/ggmt/),
  }),
  bathOrder: choiceParameter({
    label: 'Order of the bath',
    help: "How accurately the thermostat's own equations are solved, by Yoshida-Suzuki steps.",
    choices: { second: 'Second (1 step)', fourth: 'Fourth (3 steps)', sixth: 'Sixth (7 steps)' },
    default: 'fourth',
    live: true,
    applies: named(/chain$|ggmt/),
  }),
  thermostatGroups: choiceParameter({
    label: 'Thermostat groups',
    help: 'Who shares a thermostat. Atoms joined by constraints always do.',
    choices: {
      whole: 'One for all',
      separate: 'One for the coupled atoms, one for the rest',
      massive: 'One for each degree of freedom',
    },
    default: 'whole',
    live: true,
    applies: scalesVelocities,
  }),
  coupledAtoms: textParameter({
    label: 'Coupled atoms',
    help: 'The atoms that get impulses (all, if empty), or a separate thermostat (water, if empty).',
    default: '',
    example: 'protein',
    live: true,
    applies: (settings) =>
      isThermostatOf('impulsive', settings.thermostat) ||
      (scalesVelocities(settings) && settings.thermostatGroups === 'separate'),
  }),
  pairRange: numberParameter({
    label: 'Pair range',
    help: 'Each atom is paired with one within this distance, or within half the box if that is less.',
    unit: 'nm',
    default: 1.2,
    range: [0.1, 100],
    slider: { range: [0.3, 2] },
    live: true,
    applies: named(/^(lowe|pairwise)/),
  }),
};
