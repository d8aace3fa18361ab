import { presetExperiment } from '../../experiment/experiment.ts';
import { watch } from '../../experiment/record.ts';
import { blockEstimate } from '../../math/statistics.ts';
import { norm, vectorAt } from '../../math/vector.ts';
import { selectAtoms } from '../../model/selection.ts';
import { buildPreset } from '../../prepare/presets.ts';
import { defineStudy, type Lesson } from '../lesson.ts';
import { sampleRun, withRun } from '../with-run.ts';
import text from './text.md?raw';

const equipartition = defineStudy({
  claims: {
    share: {
      statement: "A peptide with flexible bonds: a hydrogen's mean kinetic energy over a heavy atom's",
      paper: 1,
      expect: { near: 1, within: 0.05 },
    },
  },
  async measure(context) {
    const peptide = await buildPreset('alanine-dipeptide');
    const { topology, masses } = peptide.system;
    const [light, heavy] = ['hydrogen', 'heavy'].map((kind) => selectAtoms(topology, kind));
    const chosen = { constraints: 'none', comRemoval: false, timestep: 0.25, friction: 50 } as const;
    return withRun(peptide, chosen, context, async (simulation) => {
      await sampleRun(simulation, { steps: 1000, interval: 1000 }, context);
      const pairs = await watch(
        simulation,
        { steps: context.quick ? 20_000 : 200_000, interval: 40 },
        context,
        async () => {
          const { velocities } = (await simulation.snapshot()).state;
          return [light, heavy].map(
            (atoms) =>
              atoms.reduce((sum, atom) => sum + masses[atom] * norm(vectorAt(velocities, atom)) ** 2, 0) / atoms.length,
          );
        },
      );
      const [ofLight, ofHeavy] = [0, 1].map((kind) => blockEstimate(pairs.map((pair) => pair[kind])));
      return {
        share: {
          value: ofLight.value / ofHeavy.value,
          standardError: Math.hypot(ofLight.standardError, ofHeavy.standardError) / ofHeavy.value,
        },
      };
    });
  },
});

export const lesson: Lesson = {
  prediction: {
    question: 'A hydrogen atom is twelve times lighter than a carbon. At 300 K, which has more kinetic energy?',
    options: ['The carbon', 'The hydrogen', 'Both the same'],
    answer: 2,
    explanation:
      'Heat shares itself out equally among all ways of moving, so the hydrogen makes up in speed what it lacks ' +
      'in mass. Colour the atoms by speed to see it.',
  },
  text,
  experiments: [
    {
      title: 'The villin headpiece in water',
      experiment: presetExperiment('villin-water', { sampleEvery: 20 }),
      controls: ['temperature', 'friction', 'timestep'],
      plots: ['rmsd', 'radiusOfGyration', 'temperature'],
    },
    {
      title: 'The water left to a formula',
      experiment: presetExperiment('villin'),
      controls: ['temperature', 'implicitSolvent', 'friction'],
      plots: ['rmsd', 'radiusOfGyration'],
      charts: ['ramachandran'],
    },
  ],
  studies: [equipartition],
};
