import { presetExperiment } from '../../experiment/experiment.ts';
import type { Lesson } from '../lesson.ts';
import { bothForms, PAPER_SETTINGS, polymer, water } from './studies.ts';
import text from './text.md?raw';

export const lesson: Lesson = {
  prediction: {
    question: 'The barostat holds this drop of water at 1 bar. How far does the pressure stray from moment to moment?',
    options: ['About 0.1 bar', 'About 10 bar', 'About 1,000 bar'],
    answer: 2,
    explanation:
      'Pressure is a small difference of huge pushes and pulls, and water is so stiff that a 2 % change of volume ' +
      'is worth 400 bar. Only the long average is 1 bar: see the pressure plot.',
  },
  text,
  experiments: [
    {
      title: 'Water under a piston',
      experiment: presetExperiment('water', { ...PAPER_SETTINGS, cutoff: 0.8, nonbonded: 'pme', sampleEvery: 20 }),
      controls: ['pressure', 'temperature', 'barostatTime', 'integrator'],
      plots: ['density', 'pressure', 'conservedEnergy'],
    },
    {
      title: 'A long chain in argon',
      experiment: presetExperiment('polymer-in-argon', {
        ...PAPER_SETTINGS,
        temperature: 135,
        pressure: 4300,
        constraintMethod: 'shake',
      }),
      controls: ['integrator', 'constraintTolerance', 'pressure'],
      plots: ['constraintSolves', 'constraintIterations', 'volume'],
    },
  ],
  studies: [bothForms, water, polymer],
};
