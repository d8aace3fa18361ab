import { presetExperiment } from '../../experiment/experiment.ts';
import type { Lesson } from '../lesson.ts';
import { accuracy, otherWaters, speed } from './studies.ts';
import text from './text.md?raw';

const plots = ['conservedEnergy', 'constraintError', 'constraintIterations'] as const;

export const lesson: Lesson = {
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
