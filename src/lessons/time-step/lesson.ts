import { presetExperiment } from '../../experiment/experiment.ts';
import { standardDeviation } from '../../math/statistics.ts';
import { InstabilityError } from '../../model/errors.ts';
import { PS_PER_FS } from '../../model/units.ts';
import { buildOscillator, OSCILLATOR } from '../../prepare/thermostat-systems.ts';
import { defineStudy, type Lesson } from '../lesson.ts';
import { samplesOf, seriesOf } from '../with-run.ts';
import text from './text.md?raw';

const FREQUENCY = Math.sqrt(OSCILLATOR.stiffness / OSCILLATOR.mass);

const verlet = defineStudy({
  claims: {
    order: {
      statement: 'An oscillator: growth of the energy error when the step is doubled',
      paper: 4,
      expect: { near: 4, within: 0.1 },
    },
    limit: {
      statement: 'The longest stable step, times the angular frequency',
      paper: 2,
      expect: { near: 2, within: 0.02 },
    },
  },
  async measure(context) {
    /** `phase` is the step in radians of the oscillation. Infinite if the run blows up. */
    const errorAt = async (phase: number): Promise<number> => {
      // So cold that only an instability can carry the particle far.
      const settings = {
        backend: 'reference',
        thermostat: 'none',
        temperature: 1e-3,
        timestep: phase / FREQUENCY / PS_PER_FS,
      } as const;
      try {
        return standardDeviation(
          seriesOf(await samplesOf(buildOscillator(), settings, { steps: 2000, interval: 7 }, context), 'totalEnergy'),
        );
      } catch (error) {
        if (error instanceof InstabilityError) return Number.POSITIVE_INFINITY;
        throw error;
      }
    };
    let [stable, unstable] = [0.5, 3.7];
    while (unstable - stable > 1e-3) {
      const middle = (stable + unstable) / 2;
      if (Number.isFinite(await errorAt(middle))) stable = middle;
      else unstable = middle;
    }
    return { order: (await errorAt(0.1)) / (await errorAt(0.05)), limit: stable };
  },
});

const plots = ['totalEnergy', 'temperature'] as const;

export const lesson: Lesson = {
  prediction: {
    question: 'The time step is slowly lengthened. What happens to the total energy, which should stay constant?',
    options: [
      'It drains away gently',
      'It wobbles more and more, then explodes',
      'Nothing, the motion just gets faster',
    ],
    answer: 1,
    explanation:
      'The wobble grows with the square of the step but stays bounded, until the step is a third of the fastest ' +
      'vibration. Past that the error doubles and doubles. Drag the time step up from 1 fs to see it.',
  },
  text,
  experiments: [
    {
      title: 'A small peptide, every bond a spring',
      experiment: presetExperiment('alanine-dipeptide', {
        thermostat: 'none',
        constraints: 'none',
        timestep: 1,
        sampleEvery: 5,
      }),
      controls: ['timestep', 'constraints', 'hydrogenMass'],
      plots,
    },
    {
      title: 'Bonds to hydrogen held rigid',
      experiment: presetExperiment('alanine-dipeptide', { thermostat: 'none', timestep: 2, sampleEvery: 5 }),
      controls: ['timestep', 'constraints', 'hydrogenMass'],
      plots,
    },
  ],
  studies: [verlet],
};
