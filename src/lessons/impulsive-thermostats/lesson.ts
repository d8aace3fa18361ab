import { presetExperiment } from '../../experiment/experiment.ts';
import type { Lesson } from '../lesson.ts';
import { diatomics, diffusion, momentum, water } from './studies.ts';
import text from './text.md?raw';

export const lesson: Lesson = {
  prediction: {
    question:
      'One atom of a rigid molecule gets a fresh velocity at 300 K, and the bonds are then enforced. Repeat. How ' +
      'warm does it get?',
    options: ['Colder than 300 K', 'Exactly 300 K', 'Warmer than 300 K'],
    answer: 0,
    explanation:
      'Part of each fresh velocity points along a bond and is thrown away, but the friction took its full share. ' +
      'The water here runs cold until you switch to the corrected form.',
  },
  text,
  experiments: [
    {
      title: 'Water, with pairwise impulses',
      experiment: presetExperiment('water', { thermostat: 'pairwise-isotropic-naive', friction: 335, sampleEvery: 20 }),
      controls: ['thermostat', 'friction', 'temperature'],
      plots: ['temperature'],
      charts: ['kinetic-energy', 'diffusion'],
    },
    {
      title: "Andersen's collisions",
      experiment: presetExperiment('butane', { thermostat: 'andersen-naive', friction: 50, sampleEvery: 20 }),
      controls: ['thermostat', 'friction', 'temperature'],
      plots: ['temperature'],
      charts: ['kinetic-energy', 'speeds'],
    },
  ],
  studies: [diatomics, momentum, water, diffusion],
};
