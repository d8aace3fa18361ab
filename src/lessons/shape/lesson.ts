import { presetExperiment } from '../../experiment/experiment.ts';
import type { Lesson } from '../lesson.ts';
import { cost, peptidePlanes, rigidParts, water } from './studies.ts';
import text from './text.md?raw';

const plots = ['conservedEnergy', 'constraintError', 'constraintIterations'] as const;

export const lesson: Lesson = {
  prediction: {
    question:
      'SHAPE holds a water molecule in about three iterations. How many does it need for a rigid piece of protein?',
    options: ['No more than for water', 'A few dozen', 'Thousands'],
    answer: 0,
    explanation:
      'There are only three unknowns, the angles of one rotation, however many atoms turn with it. See the ' +
      'iterations in the protein experiment.',
  },
  text,
  experiments: [
    {
      title: 'A peptide with rigid planes',
      experiment: presetExperiment('rigid-planes', {
        constraintMethod: 'shape',
        constraintTolerance: 1e-7,
        friction: 5,
      }),
      controls: ['rigid', 'constraintTolerance', 'timestep', 'temperature'],
      plots,
    },
    {
      title: 'A protein with a rigid half',
      experiment: presetExperiment('villin', { rigid: 'resid 1-18', temperature: 450, friction: 5 }),
      controls: ['rigid', 'constraintMethod', 'timestep', 'temperature'],
      plots,
    },
    {
      title: 'Water held by SHAPE',
      experiment: presetExperiment('water', { constraintMethod: 'shape' }),
      controls: ['constraintMethod', 'constraintTolerance', 'timestep', 'temperature'],
      plots,
    },
  ],
  studies: [water, rigidParts, peptidePlanes, cost],
};
