import { presetExperiment } from '../../experiment/experiment.ts';
import type { Lesson } from '../lesson.ts';
import { conservation, PAPER_FORCES, timeSteps } from './studies.ts';
import text from './text.md?raw';

const villin = { ...PAPER_FORCES, friction: 5 } as const;
const plots = ['conservedEnergy', 'temperature', 'constraintIterations'] as const;

export const lesson: Lesson = {
  prediction: {
    question: 'Every bond and angle of a protein is frozen. Which motion now sets the limit to the time step?',
    options: [
      'The twisting of the backbone',
      'The spinning of groups that hold only hydrogens',
      'The rocking of aromatic rings',
    ],
    answer: 1,
    explanation:
      'A hydroxyl group has almost no inertia about its bond, so it spins and rebounds fastest. Raise the time ' +
      'step in the first experiment until it blows up and see which atoms are marked; then try the same with ' +
      'added inertia.',
  },
  text,
  experiments: [
    {
      title: 'A protein in torsion space',
      experiment: presetExperiment('villin', { ...villin, dynamics: 'torsion', timestep: 4 }),
      controls: ['timestep', 'thermostat', 'temperature', 'stepTolerance'],
      plots,
      charts: ['ramachandran'],
    },
    {
      title: 'With added inertia, at 11 fs',
      experiment: presetExperiment('villin', { ...villin, dynamics: 'torsion', addedInertia: 15, timestep: 11 }),
      controls: ['timestep', 'addedInertia', 'thermostat', 'temperature'],
      plots,
      charts: ['ramachandran'],
    },
    {
      title: 'The same protein in Cartesian coordinates',
      experiment: presetExperiment('villin', villin),
      controls: ['timestep', 'constraints', 'thermostat', 'temperature'],
      plots,
      charts: ['ramachandran'],
    },
  ],
  studies: [conservation, timeSteps],
};
