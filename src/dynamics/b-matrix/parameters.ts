import { numberParameter, type ValuesOf } from '../../model/parameter.ts';
import type { InternalSettings } from '../internal/parameters.ts';

export const bMatrixParameters = {
  fastSteps: numberParameter({
    label: 'Fast steps',
    help: 'The springs of bonds and angles act this many times in each step. Torsions and nonbonded forces act once.',
    unit: '',
    default: 1,
    range: [1, 100],
    slider: { range: [1, 16] },
    integer: true,
    live: true,
    applies: (settings) => settings.dynamics === 'b-matrix',
  }),
};

export type BMatrixSettings = InternalSettings & ValuesOf<typeof bMatrixParameters>;
