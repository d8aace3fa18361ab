import { choiceParameter, numberParameter, onlyWhen, textParameter, type ValuesOf } from '../../model/parameter.ts';
import type { BeadRodSettings } from '../bead-rod/parameters.ts';

/** nm. The cavity spans x and y from 0 to this, with its lid on top. */
export const CAVITY_WIDTH = 10;

/**
 * `releaseX` and `releaseY` are in the frame's own coordinates (nm, in the plane z = 0), with no shift or scale.
 * A live change of either puts the first bead there and starts the chain from rest.
 */
const releaseCoordinate = {
  unit: 'nm',
  range: [0, CAVITY_WIDTH],
  slider: { range: [0, CAVITY_WIDTH] },
  live: true,
} as const;

export const flowParameters = onlyWhen(
  {
    flowField: choiceParameter({
      label: 'Flow field',
      help: 'What stirs the fluid.',
      choices: { cavity: 'Cavity with a sliding lid', vortex: 'Vortex that turns like a solid' },
      default: 'cavity',
      live: false,
    }),
    lidSpeed: numberParameter({
      label: 'Lid speed',
      help: 'How fast the lid slides, or the vortex turns at 10 nm from its axis. At the usual viscosity it equals the Reynolds number.',
      unit: 'nm/ps',
      default: 10,
      range: [0, 10_000],
      slider: { range: [1, 200], logarithmic: true },
      live: true,
    }),
    viscosity: numberParameter({
      label: 'Viscosity',
      help: 'The kinematic viscosity of the fluid, which is as dense as water. It sets the drag and the shape of the flow.',
      unit: 'nm²/ps',
      default: 10,
      range: [1e-6, 1e6],
      slider: { range: [1, 100], logarithmic: true },
      live: true,
    }),
    beadRadii: textParameter({
      label: 'Bead radii',
      help: 'For the drag, in nm, parted by spaces. A short list is repeated along the chain.',
      default: '0.039',
      example: '0.039 0.078',
      live: true,
    }),
    corrector: choiceParameter({
      label: 'Corrector',
      help: 'Restores the rods after each step: FALCO pulls along them as they lie now, SHAKE as they lay before.',
      choices: { falco: 'FALCO', shake: 'SHAKE' },
      default: 'falco',
      live: true,
    }),
    releaseX: numberParameter({
      label: 'Release at x',
      help: 'Where the first bead starts, from the left wall. A change releases the chain anew.',
      default: 5,
      ...releaseCoordinate,
    }),
    releaseY: numberParameter({
      label: 'Release at y',
      help: 'Where the first bead starts, from the floor. A change releases the chain anew.',
      default: 2,
      ...releaseCoordinate,
    }),
  },
  ({ dynamics }) => dynamics === 'flow',
);

export type FlowSettings = BeadRodSettings & ValuesOf<typeof flowParameters>;
