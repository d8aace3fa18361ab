import { presetExperiment } from '../../experiment/experiment.ts';
import type { Lesson } from '../lesson.ts';
import { inverse } from './inverse-studies.ts';
import { multipleSteps, paths } from './path-studies.ts';
import text from './text.md?raw';

const flexible = { dynamics: 'b-matrix', constraints: 'none', friction: 5 } as const;
const plots = ['conservedEnergy', 'temperature', 'constraintIterations'] as const;

export const lesson: Lesson = {
  prediction: {
    question:
      'One torsion in the middle of a long chain can move thousands of atoms. How many atoms can change that torsion?',
    options: ['Four', 'Half of them', 'All of them'],
    answer: 0,
    explanation:
      'A torsion is measured from four atoms and knows nothing of the rest. So the matrix from angles to atoms ' +
      'is full, while its inverse is almost empty and can be written down directly.',
  },
  text,
  experiments: [
    {
      title: 'Decane with fast and slow steps',
      experiment: presetExperiment('decane', { ...flexible, timestep: 6, fastSteps: 6 }),
      controls: ['timestep', 'fastSteps', 'thermostat', 'temperature'],
      plots,
      charts: ['dihedral-histogram'],
    },
    {
      title: 'A flexible peptide',
      experiment: presetExperiment('alanine-dipeptide', { ...flexible, timestep: 2, fastSteps: 4 }),
      controls: ['timestep', 'fastSteps', 'constraints', 'temperature'],
      plots,
      charts: ['ramachandran'],
    },
    {
      title: 'The peptide with bonds and angles frozen',
      experiment: presetExperiment('alanine-dipeptide', { ...flexible, timestep: 5, constraints: 'all-angles' }),
      controls: ['timestep', 'constraints', 'temperature'],
      plots: ['conservedEnergy', 'constraintError'],
      charts: ['ramachandran'],
    },
  ],
  studies: [inverse, paths, multipleSteps],
};
