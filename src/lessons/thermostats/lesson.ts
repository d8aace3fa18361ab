import { presetExperiment } from '../../experiment/experiment.ts';
import type { Lesson } from '../lesson.ts';
import { conservation, oscillator, reversibility, waterFluctuations, yoshida } from './studies.ts';
import text from './text.md?raw';

export const lesson: Lesson = {
  prediction: {
    question: 'A thermostat holds the temperature at exactly 300 K in every step. Is that a system at 300 K?',
    options: ['Yes, a perfect one', 'No, the temperature should wander', 'Only if it is small'],
    answer: 1,
    explanation:
      'A real system trades energy with its surroundings, and the smaller it is the more its kinetic energy ' +
      'wanders. Open the water experiment and compare the histogram with the dashed curve for velocity scaling ' +
      'and for a chain.',
  },
  text,
  experiments: [
    {
      title: 'One oscillator',
      experiment: presetExperiment('oscillator'),
      controls: ['thermostat', 'couplingTime', 'temperature'],
      plots: ['totalEnergy', 'conservedEnergy'],
      charts: ['phase-portrait'],
    },
    {
      title: 'Rigid water',
      experiment: presetExperiment('water', { thermostat: 'nose-hoover-chain', sampleEvery: 20 }),
      controls: ['thermostat', 'couplingTime', 'temperature', 'thermostatGroups'],
      plots: ['temperature', 'conservedEnergy'],
      charts: ['kinetic-energy'],
    },
    {
      title: 'The flying ice cube',
      experiment: presetExperiment('four-butanes', { thermostat: 'berendsen', couplingTime: 0.02 }),
      controls: ['thermostat', 'couplingTime', 'temperature'],
      plots: ['driftShare', 'temperature', 'potentialEnergy'],
    },
  ],
  studies: [conservation, reversibility, yoshida, oscillator, waterFluctuations],
};
