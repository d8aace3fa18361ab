import { presetExperiment } from '../../experiment/experiment.ts';
import type { Lesson } from '../lesson.ts';
import { cluster, TUMBLING_TEMPERATURE, tumbling, water } from './studies.ts';
import text from './text.md?raw';

const controls = ['constraintMethod', 'timestep', 'constraintTolerance'] as const;
const plots = ['totalEnergy', 'constraintIterations', 'constraintError'] as const;
const spinning = { temperature: Math.round(TUMBLING_TEMPERATURE), constraintTolerance: 1e-10 };

export const lesson: Lesson = {
  prediction: {
    question: 'M-RATTLE keeps the energy of one free benzene a million times better than splitting. And in a droplet?',
    options: ['A million times better too', 'About ten times better', 'No better'],
    answer: 2,
    explanation:
      'In a droplet nearly all the error comes from sampling the forces of collisions only once a step, and ' +
      'both methods do that alike. Switch the method in the last experiment.',
  },
  text,
  experiments: [
    {
      title: 'One benzene, by M-RATTLE',
      experiment: presetExperiment('benzene', { ...spinning, constraintMethod: 'm-rattle' }),
      controls,
      plots,
    },
    {
      title: 'The same, by splitting',
      experiment: presetExperiment('benzene', { ...spinning, constraintMethod: 'splitting' }),
      controls,
      plots,
    },
    {
      title: 'A droplet of 27',
      experiment: presetExperiment('benzene-cluster', {
        constraintMethod: 'm-rattle',
        thermostat: 'none',
        constraintTolerance: 1e-10,
      }),
      controls,
      plots,
    },
  ],
  studies: [...tumbling, cluster, water],
};
