import { presetExperiment } from '../../experiment/experiment.ts';
import type { Lesson } from '../lesson.ts';
import { melt } from './studies.ts';
import text from './text.md?raw';

export const lesson: Lesson = {
  prediction: {
    question:
      'The step is lengthened from 2 to 10 fs, and the thermometer drops by 50 K. Do the chains straighten, as ' +
      'cold chains do?',
    options: ['Yes, by several percent', 'Hardly at all', 'They curl up instead'],
    answer: 1,
    explanation:
      'The long step mostly misreads the speed of the fast bending vibrations. The slow torsions still feel the ' +
      'bath at nearly its true temperature. Move the time step and compare the two plots.',
  },
  text,
  experiments: [
    {
      title: 'A melt of tridecane',
      experiment: presetExperiment('tridecane'),
      controls: ['timestep', 'temperature', 'friction'],
      plots: ['temperature', 'transFraction', 'endToEnd'],
    },
  ],
  studies: [melt],
};
