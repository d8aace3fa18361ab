import {
  choiceParameter,
  numberParameter,
  optionalNumberParameter,
  type SettingValues,
  switchParameter,
  type ValuesOf,
} from '../model/parameter.ts';
import { thermostatParameters } from './thermostat-parameters.ts';

/** Whether the dynamics is one of those that move chains of beads through a fluid. */
export const movesBeads = ({ dynamics }: SettingValues): boolean => dynamics === 'bead-rod' || dynamics === 'flow';
/** Whether it moves atoms under a force field. */
export const isAtomistic = (settings: SettingValues): boolean => !movesBeads(settings);

const hasBarostat = (settings: SettingValues): boolean => settings.pressure !== null;

export const dynamicsParameters = {
  dynamics: choiceParameter({
    label: 'Dynamics',
    help: 'The coordinates in which the equations of motion are solved.',
    choices: {
      cartesian: 'Cartesian',
      torsion: 'Torsion space',
      'b-matrix': 'B-matrix',
      unres: 'United residues (UNRES stand-in)',
      'bead-rod': 'Bead-rod polymer',
      flow: 'Beads in a flow field',
    },
    default: 'cartesian',
    live: false,
  }),
  timestep: numberParameter({
    label: 'Time step',
    help: 'How far the atoms move between force evaluations. Too long a step makes the run blow up.',
    unit: 'fs',
    default: 2,
    range: [0.001, 1000],
    slider: { range: [0.25, 50], logarithmic: true },
    live: true,
  }),
  ...thermostatParameters,
  integrator: choiceParameter({
    label: 'Integrator',
    help: 'The recipe for one step in Cartesian coordinates. That of Marry and Ciccotti brings its own barostat.',
    choices: {
      verlet: 'Velocity Verlet',
      'marry-ciccotti': 'Marry-Ciccotti, one constraint solve',
      'marry-ciccotti-two-solves': 'Marry-Ciccotti, two constraint solves',
      'stochastic-phase-space': 'Stochastic phase space (Heun)',
    },
    default: 'verlet',
    live: true,
    applies: (settings) => settings.dynamics === 'cartesian',
  }),
  innerSteps: numberParameter({
    label: 'Inner steps',
    help: 'Multiple time steps (RESPA): how often bonds, angles and torsions act for each time that the other forces do.',
    unit: '',
    default: 1,
    range: [1, 100],
    slider: { range: [1, 8] },
    integer: true,
    live: true,
    applies: (settings) => settings.dynamics === 'cartesian' && settings.integrator === 'verlet',
  }),
  pressure: optionalNumberParameter({
    label: 'Pressure',
    help: 'Lets the box grow and shrink to hold this pressure. When off, the volume is fixed.',
    unit: 'bar',
    range: [-10_000, 1e6],
    slider: { range: [1, 10_000], logarithmic: true, start: 1 },
    live: true,
    applies: (settings) => settings.nonbonded !== 'none',
  }),
  barostatTime: numberParameter({
    label: 'Barostat time',
    help: 'About how long the volume takes to adjust.',
    unit: 'ps',
    default: 1,
    range: [0.01, 1000],
    slider: { range: [0.2, 20], logarithmic: true },
    live: true,
    applies: hasBarostat,
  }),
  compressibility: numberParameter({
    label: 'Compressibility',
    help: "A rough guess at how easily the system is squeezed; the default is water's. It affects only how fast the volume moves.",
    unit: '1/bar',
    default: 4.5e-5,
    range: [1e-7, 10],
    live: true,
    applies: hasBarostat,
  }),
  drawVelocities: switchParameter({
    label: 'Draw new velocities',
    help: 'Starts with random velocities even if the files hold some. Without any, they are always drawn.',
    default: false,
    live: false,
  }),
  minimize: switchParameter({
    label: 'Minimise first',
    help: 'Relaxes clashes between atoms before the run starts.',
    default: false,
    live: false,
  }),
  comRemoval: switchParameter({
    label: 'Hold the centre of mass',
    help: 'Stops the system as a whole from drifting. Left out when restraints or walls act on it.',
    default: true,
    live: false,
  }),
  hydrogenMass: optionalNumberParameter({
    label: 'Hydrogen mass',
    help: 'Moves mass onto hydrogens from the atoms they are bonded to, which allows steps of about 4 fs. Rigid water is left alone.',
    unit: 'amu',
    range: [0.5, 6],
    slider: { range: [1, 4], start: 3 },
    live: false,
  }),
  seed: numberParameter({
    label: 'Seed',
    help: 'The same seed repeats a run exactly on the same back end.',
    unit: '',
    default: 1,
    range: [0, 2 ** 32 - 1],
    integer: true,
    live: false,
  }),
};

export type DynamicsSettings = ValuesOf<typeof dynamicsParameters>;
