import { presetExperiment } from '../../experiment/experiment.ts';
import type { Lesson } from '../lesson.ts';
import { conditioning, distancesFail, exactness, oneStep } from './studies.ts';
import text from './text.md?raw';

const controls = ['constraintMethod', 'timestep', 'temperature', 'friction'] as const;
const plots = ['conservedEnergy', 'constraintError', 'constraintIterations'] as const;

export const lesson: Lesson = {
  prediction: {
    question: 'Both bonds of CO₂ and the distance between its oxygens are held by rods. Do they keep it straight?',
    options: ['Yes, easily', 'Yes, after many iterations', 'No, they cannot'],
    answer: 2,
    explanation:
      'All three rods lie along the molecule, so none of them can pull the carbon sideways, however hard it ' +
      'pulls. The linear method adds forces across the line: its constraint error stays at the limit of the ' +
      'arithmetic.',
  },
  text,
  experiments: [
    {
      title: 'Liquid CO₂ held by the linear method',
      experiment: presetExperiment('co2', { constraintMethod: 'linear' }),
      controls,
      plots,
    },
    {
      title: 'The same held by SHAPE',
      experiment: presetExperiment('co2', { constraintMethod: 'shape' }),
      controls,
      plots,
    },
    {
      title: 'Only the bonds held: it bends',
      experiment: presetExperiment('co2', { rigid: '', constraints: 'all-bonds' }),
      controls,
      plots,
    },
  ],
  studies: [exactness, oneStep, distancesFail, conditioning],
};
