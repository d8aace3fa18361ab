import { presetExperiment } from '../../experiment/experiment.ts';
import type { Lesson } from '../lesson.ts';
import { exactness, statistics } from './studies.ts';
import text from './text.md?raw';

const frozen = { dynamics: 'torsion', timestep: 25, friction: 2 } as const;
const shown = { plots: ['temperature', 'potentialEnergy'], charts: ['dihedral-histogram'] } as const;

export const lesson: Lesson = {
  prediction: {
    question: 'Four beads are joined at fixed right angles, and no force acts on their torsion. Which angles occur?',
    options: ['All equally often', 'Mostly the flat shapes, 0° and 180°', 'Mostly the twisted shapes, near ±90°'],
    answer: 2,
    explanation:
      'Twisted chains are about a third more common than flat ones, with no force to favour them. Let the ' +
      'histogram fill, then open the corrected experiment and watch it come out level.',
  },
  text,
  experiments: [
    {
      title: 'Frozen chains, uncorrected',
      experiment: presetExperiment('four-beads', frozen),
      controls: ['fixman', 'temperature', 'friction', 'timestep'],
      ...shown,
    },
    {
      title: 'Frozen chains with the Fixman correction',
      experiment: presetExperiment('four-beads', { ...frozen, fixman: true }),
      controls: ['fixman', 'temperature', 'friction', 'timestep'],
      ...shown,
    },
    {
      title: 'The same chains with stiff springs',
      experiment: presetExperiment('four-beads', { timestep: 3, friction: 2 }),
      controls: ['temperature', 'friction', 'timestep'],
      ...shown,
    },
  ],
  studies: [exactness, statistics],
};
