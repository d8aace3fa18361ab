import { choiceParameter, optionalNumberParameter, type ValuesOf } from '../model/parameter.ts';

export const backendParameters = {
  backend: choiceParameter({
    label: 'Back end',
    help: 'Where the forces are computed. Automatic takes the graphics card when that is faster.',
    choices: {
      auto: 'Automatic',
      reference: 'Reference (double precision)',
      simd: 'CPU (SIMD)',
      webgpu: 'WebGPU',
    },
    default: 'auto',
    live: false,
  }),
  threads: optionalNumberParameter({
    label: 'Threads',
    help: 'How many processor cores the SIMD back end uses. When off, it chooses by the size of the system.',
    unit: '',
    range: [1, 64],
    slider: { range: [1, 16], start: 2 },
    integer: true,
    live: false,
    applies: (settings) => settings.backend === 'auto' || settings.backend === 'simd',
  }),
};

export type BackendSettings = ValuesOf<typeof backendParameters>;
