import { presetExperiment } from '../../experiment/experiment.ts';
import type { Lesson } from '../lesson.ts';
import { cost, exactness, statistics } from './studies.ts';
import text from './text.md?raw';

const trimers = { beads: 3, chains: 1600, metricForce: false };

export const lesson: Lesson = {
  prediction: {
    question: 'Three beads on two rigid rods tumble in a liquid, with a free joint. Do the rods point independently?',
    options: ['Yes', 'No, they prefer to line up', 'No, they prefer a right angle'],
    answer: 2,
    explanation:
      'With no force to favour it, a right angle has 15 % more weight than a straight or folded shape. Let the ' +
      'histogram fill, then switch the metric force on and watch it level.',
  },
  text,
  experiments: [
    {
      title: 'Trimers on rigid rods',
      experiment: presetExperiment('bead-rod', trimers),
      controls: ['metricForce', 'stiffness', 'chains'],
      plots: ['endToEnd'],
      charts: ['joint-angles'],
    },
    {
      title: "The paper's 400 chains",
      experiment: presetExperiment('bead-rod', { stiffness: 1 }),
      controls: ['metricForce', 'stiffness', 'beads', 'chains'],
      plots: ['endToEnd'],
      charts: ['joint-angles', 'chain-extension'],
    },
    {
      title: 'A light bead between heavy ones',
      experiment: presetExperiment('bead-rod', { ...trimers, inertia: true, beadMasses: '100 10', friction: 1 }),
      controls: ['metricForce', 'beadMasses', 'stiffness', 'friction'],
      plots: ['temperature'],
      charts: ['joint-angles'],
    },
    {
      title: 'Polymers in a flow',
      experiment: presetExperiment('bead-rod-shear'),
      controls: ['flow', 'strainRate', 'stiffness', 'beads'],
      plots: ['endToEnd'],
      charts: ['chain-extension'],
    },
  ],
  studies: [exactness, statistics, cost],
};
