import { presetExperiment } from '../../experiment/experiment.ts';
import type { Lesson } from '../lesson.ts';
import { cavity, dumbbell, longSteps, shortSteps } from './studies.ts';
import text from './text.md?raw';

export const lesson: Lesson = {
  prediction: {
    question: 'In one long step, a flow swings a rod round and stretches it. Can SHAKE restore its length?',
    options: ['Always, given enough iterations', 'Only if it has not swung too far', 'Only if the beads are alike'],
    answer: 1,
    explanation:
      'SHAKE moves the beads along the old rod. Once they are more than a rod apart across that line, no such move ' +
      'will do. Open the third experiment and see it fail as the strand reaches the lid; then go on with FALCO.',
  },
  text,
  experiments: [
    {
      title: 'A long strand under the lid',
      experiment: presetExperiment('ssdna-long'),
      controls: ['corrector', 'lidSpeed', 'timestep', 'beads'],
      plots: ['endToEnd', 'constraintIterations'],
    },
    {
      title: "The paper's three beads",
      experiment: presetExperiment('ssdna'),
      controls: ['corrector', 'lidSpeed', 'timestep', 'releaseX', 'releaseY'],
      plots: ['kineticEnergy', 'constraintIterations'],
    },
    {
      title: 'A step too long for SHAKE',
      experiment: presetExperiment('ssdna', { corrector: 'shake', timestep: 50, sampleEvery: 1 }),
      controls: ['corrector', 'lidSpeed', 'timestep'],
      plots: ['kineticEnergy', 'constraintIterations'],
    },
    {
      title: 'A dumbbell in a vortex',
      experiment: presetExperiment('dumbbell'),
      controls: ['corrector', 'lidSpeed', 'timestep', 'beadRadii'],
      plots: ['kineticEnergy', 'constraintError'],
    },
  ],
  studies: [cavity, dumbbell, shortSteps, longSteps],
};
