import { presetExperiment } from '../../experiment/experiment.ts';
import type { Lesson } from '../lesson.ts';
import { diatomic, jacobiLimit, sweeps } from './studies.ts';
import text from './text.md?raw';

const controls = ['constraintMethod', 'constraintTolerance', 'timestep', 'temperature'] as const;
const plots = ['conservedEnergy', 'constraintError', 'constraintIterations'] as const;

export const lesson: Lesson = {
  prediction: {
    question: 'The bonds are mended from last to first instead of first to last. Do the atoms end up elsewhere?',
    options: ['Yes, noticeably', 'No, in the same place', 'The method fails'],
    answer: 1,
    explanation:
      'Only one set of forces along the old bonds restores all lengths, and every order that converges finds it. ' +
      'Switch the method to reverse order: the same seed gives the same curves.',
  },
  text,
  experiments: [
    {
      title: 'Four-atom molecules between walls',
      experiment: presetExperiment('walled-tetramers', { constraintMethod: 'constraint-force-forward' }),
      controls,
      plots,
    },
    {
      title: 'The same without the square root',
      experiment: presetExperiment('walled-tetramers', { constraintMethod: 'constraint-force-approximate' }),
      controls,
      plots,
    },
    {
      title: 'All bonds at once, as on a GPU',
      experiment: presetExperiment('butane', { constraintMethod: 'constraint-force' }),
      controls,
      plots,
    },
  ],
  studies: [diatomic, sweeps, jacobiLimit],
};
