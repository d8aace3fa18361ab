import { presetExperiment } from '../../experiment/experiment.ts';
import type { Lesson } from '../lesson.ts';
import { generalisedCoordinates, sweeps, twoMethods } from './studies.ts';
import text from './text.md?raw';

const controls = ['constraintMethod', 'constraintTolerance', 'timestep', 'temperature'] as const;
const plots = ['conservedEnergy', 'constraintError', 'constraintIterations'] as const;

export const lesson: Lesson = {
  prediction: {
    question: "A chain's angles are held as well as its bonds, which about doubles the constraints. SHAKE then needs…",
    options: ['as many sweeps as before', 'about twice as many', 'over ten times as many'],
    answer: 2,
    explanation:
      'An angle is held by a triangle, and mending one side of a triangle spoils the other two badly. Open the ' +
      'decane experiment and switch between "All bonds" and "Bonds and angles".',
  },
  text,
  experiments: [
    {
      title: 'Liquid butane held by SHAKE',
      experiment: presetExperiment('butane', { constraintMethod: 'shake', friction: 5 }),
      controls,
      plots,
    },
    {
      title: 'The same held by the matrix method',
      experiment: presetExperiment('butane', { constraintMethod: 'matrix', friction: 5 }),
      controls,
      plots,
    },
    {
      title: 'Decane with rigid angles',
      experiment: presetExperiment('decane', { constraintMethod: 'shake', constraints: 'all-angles' }),
      controls: ['constraints', ...controls],
      plots,
    },
  ],
  studies: [twoMethods, sweeps, generalisedCoordinates],
};
