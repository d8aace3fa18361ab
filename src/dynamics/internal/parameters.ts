import { numberParameter, type ValuesOf } from '../../model/parameter.ts';
import type { RunSettings } from '../simulation.ts';

export const internalParameters = {
  stepTolerance: numberParameter({
    label: 'Step tolerance',
    help: 'A step in internal coordinates is implicit. It is refined until no angle changes by more than this.',
    unit: 'rad',
    default: 1e-6,
    range: [1e-12, 1e-2],
    slider: { range: [1e-10, 1e-3], logarithmic: true },
    live: true,
    applies: (settings) => settings.dynamics === 'torsion' || settings.dynamics === 'b-matrix',
  }),
};

export type InternalSettings = RunSettings & ValuesOf<typeof internalParameters>;
