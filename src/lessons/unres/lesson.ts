import { presetExperiment } from '../../experiment/experiment.ts';
import type { Lesson } from '../lesson.ts';
import { conservation, jumps, remedies, stableSteps } from './energy-studies.ts';
import { folding, minima, rivals } from './helix-studies.ts';
import { inertiaMatrix, solveCost } from './inertia-studies.ts';
import text from './text.md?raw';

const isolated = { thermostat: 'none', peptideShape: 'helix', sampleEvery: 10 } as const;

export const lesson: Lesson = {
  prediction: {
    question: 'An energy is finite everywhere, but its slope is infinite at one point. What does the total energy do?',
    options: ['It stays constant', 'It creeps up evenly', 'It jumps now and then'],
    answer: 2,
    explanation:
      'Nearly every step is accurate, and the few that pass close to the point go badly wrong. Open the ' +
      'experiment with the singular rotamer term and watch the staircase.',
  },
  text,
  experiments: [
    {
      title: 'Ten alanines form a helix',
      experiment: presetExperiment('unres', { temperature: 400, timestep: 7.335 }),
      controls: ['temperature', 'friction', 'timestep', 'sequence'],
      plots: ['helixFraction', 'potentialEnergy', 'endToEnd'],
    },
    {
      title: 'A singular rotamer term',
      experiment: presetExperiment('unres', { ...isolated, rotamer: 'singular', timestep: 2.445 }),
      controls: ['rotamer', 'stepControl', 'timestep', 'accelerationCutoff', 'shortSteps'],
      plots: ['totalEnergy', 'substeps', 'temperature'],
    },
    {
      title: 'Ten glycines and a long step',
      experiment: presetExperiment('unres', { ...isolated, sequence: 'GGGGGGGGGG' }),
      controls: ['timestep', 'stepControl', 'accelerationCutoff', 'shortSteps', 'sequence'],
      plots: ['totalEnergy', 'temperature'],
    },
    {
      title: 'Protein A, 46 residues',
      experiment: presetExperiment('unres-protein-a'),
      controls: ['temperature', 'friction', 'timestep', 'stepControl'],
      plots: ['helixFraction', 'radiusOfGyration', 'potentialEnergy'],
    },
  ],
  studies: [inertiaMatrix, solveCost, conservation, stableSteps, jumps, remedies, minima, rivals, folding],
};
