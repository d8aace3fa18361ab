import { choiceParameter, numberParameter, onlyWhen, switchParameter, type ValuesOf } from '../../model/parameter.ts';
import type { RunSettings } from '../simulation.ts';

export const beadRodParameters = onlyWhen(
  {
    metricForce: switchParameter({
      label: 'Metric force',
      help: 'Gives chains of rigid rods the statistics of chains of very stiff springs.',
      default: true,
      live: true,
    }),
    stiffness: numberParameter({
      label: 'Stiffness',
      help: 'The energy that it takes to bend a joint by a right angle. Zero makes the chain freely jointed.',
      unit: 'kT',
      default: 0,
      range: [0, 10_000],
      slider: { range: [0, 20] },
      live: true,
    }),
    inertia: switchParameter({
      label: 'Inertia',
      help: 'Lets the beads coast, each with its own mass. Otherwise they move only while pushed (Brownian dynamics).',
      default: false,
      live: false,
    }),
    flow: choiceParameter({
      label: 'Flow',
      help: 'How the fluid around each chain moves. Every flow stretches the chains along x.',
      choices: { none: 'At rest', shear: 'Shear', planar: 'Planar extension', uniaxial: 'Uniaxial extension' },
      default: 'none',
      live: true,
    }),
    strainRate: numberParameter({
      label: 'Strain rate',
      help: 'How fast the fluid is sheared or stretched. Chains unravel once this outruns their own relaxation.',
      unit: '1/ps',
      default: 0.01,
      range: [0, 1000],
      slider: { range: [1e-3, 0.2], logarithmic: true },
      live: true,
      applies: ({ flow }) => flow !== 'none',
    }),
  },
  ({ dynamics }) => dynamics === 'bead-rod',
);

export type BeadRodSettings = RunSettings & ValuesOf<typeof beadRodParameters>;
