import { numberParameter } from '../model/parameter.ts';

export const recordingParameters = {
  sampleEvery: numberParameter({
    label: 'Record every',
    help: 'How often a frame and its observables are recorded.',
    unit: 'steps',
    default: 100,
    range: [1, 1e9],
    slider: { range: [1, 1000], logarithmic: true },
    integer: true,
    live: false,
  }),
};
