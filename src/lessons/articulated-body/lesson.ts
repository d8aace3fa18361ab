import { presetExperiment } from '../../experiment/experiment.ts';
import type { Lesson } from '../lesson.ts';
import { accuracy, speed } from './studies.ts';
import text from './text.md?raw';

const plots = ['conservedEnergy', 'constraintError'] as const;

export const lesson: Lesson = {
  prediction: {
    question:
      'Turning one bond swings everything beyond it. A chain is made ten times longer: how much more work is a step?',
    options: ['Ten times', 'A hundred times', 'A thousand times'],
    answer: 0,
    explanation:
      'Solving the mass matrix head-on would take a thousand times as long. But each cluster only needs to know ' +
      'what its neighbours feel like, so one sweep inward and one outward do it. Measure the claims to see both ' +
      'timed.',
  },
  text,
  experiments: [
    {
      title: 'A peptide with seven hinges',
      experiment: presetExperiment('alanine-dipeptide', { dynamics: 'torsion', timestep: 4, friction: 5 }),
      controls: ['dynamics', 'hingeFreedom', 'timestep', 'temperature'],
      plots,
      charts: ['ramachandran'],
    },
    {
      title: 'A protein as a robot arm',
      experiment: presetExperiment('villin', { dynamics: 'torsion', timestep: 4, friction: 5 }),
      controls: ['dynamics', 'rigidRings', 'rigid', 'timestep', 'temperature'],
      plots,
      charts: ['ramachandran'],
    },
    {
      title: 'Decane, with steps of 15 fs',
      experiment: presetExperiment('decane', { dynamics: 'torsion', timestep: 15, temperature: 450, friction: 5 }),
      controls: ['hingeFreedom', 'timestep', 'temperature'],
      plots,
      charts: ['dihedral-histogram'],
    },
  ],
  studies: [accuracy, speed],
};
