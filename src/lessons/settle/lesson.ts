import { presetExperiment } from '../../experiment/experiment.ts';
import type { Lesson } from '../lesson.ts';
import { accuracy, otherWaters, speed } from './studies.ts';
import text from './text.md?raw';

const plots = ['conservedEnergy', 'constraintError', 'constraintIterations'] as const;

export const lesson: Lesson = {
  prediction: {
    question: 'RATTLE is told to be a hundred times more exact. What happens to its number of iterations?',
    options: ['It stays the same', 'It grows by a few', 'It grows a hundredfold'],
    answer: 1,
    explanation:
      'Each iteration removes a fixed share of the error, so every power of ten costs the same few more. Open the ' +
      'RATTLE experiment and move the tolerance to see it.',
  },
  text,
  experiments: [
    {
      title: 'Water held by SETTLE',
      experiment: presetExperiment('water', { constraintMethod: 'settle' }),
      controls: ['constraintMethod', 'timestep', 'temperature'],
      plots,
    },
    {
      title: 'The same water held by RATTLE',
      experiment: presetExperiment('water', { constraintMethod: 'shake', constraintTolerance: 1e-4 }),
      controls: ['constraintMethod', 'constraintTolerance', 'timestep', 'temperature'],
      plots,
    },
    {
      title: 'Four-site water',
      experiment: presetExperiment('water-tip4p', { nonbonded: 'reaction-field', constraintMethod: 'settle' }),
      controls: ['constraintMethod', 'timestep', 'temperature'],
      plots,
    },
  ],
  studies: [accuracy, otherWaters, speed],
};
