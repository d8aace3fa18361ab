import { presetExperiment } from '../../experiment/experiment.ts';
import { LiveAnalysis } from '../../experiment/live-analysis.ts';
import { watch } from '../../experiment/record.ts';
import type { Settings } from '../../experiment/settings.ts';
import type { LoadedSystem } from '../../model/state.ts';
import { buildArgon } from '../../prepare/argon.ts';
import { buildPreset } from '../../prepare/presets.ts';
import { defineStudy, type Lesson, type StudyContext } from '../lesson.ts';
import { sampleRun, withRun } from '../with-run.ts';
import text from './text.md?raw';

/** After `melt` steps at 200 K, to lose the lattice that the atoms start on. */
function analyse(
  loaded: LoadedSystem,
  chosen: Partial<Settings>,
  melt: number,
  context: StudyContext,
): Promise<LiveAnalysis> {
  return withRun(loaded, chosen, context, async (simulation, opened) => {
    simulation.update({ ...opened.settings, temperature: 200, friction: 5 });
    await sampleRun(simulation, { steps: melt, interval: melt }, context);
    simulation.update({ ...opened.settings, thermostat: 'v-rescale', friction: 5 });
    await sampleRun(simulation, { steps: 500, interval: 500 }, context);
    const analysis = await LiveAnalysis.start(opened, ['radial-distribution', 'diffusion']);
    const look = async (): Promise<void> =>
      analysis.add((await simulation.snapshot()).state, await simulation.sample());
    await watch(simulation, { steps: context.quick ? 1500 : 10_000, interval: 20 }, context, look);
    return analysis;
  });
}

const diffusionIn = (analysis: LiveAnalysis): number => analysis.chart('diffusion')?.results?.[0]?.value ?? Number.NaN;

const phases = defineStudy({
  claims: {
    neighbours: {
      statement: 'Liquid argon at 84 K: distance of the first peak of g(r) (nm)',
      paper: '0.378 by X-rays',
      expect: { near: 0.378, within: 0.015 },
    },
    frozen: {
      statement: "The crystal's diffusion coefficient at 40 K over the liquid's",
      paper: 'none to speak of',
      expect: { near: 0, within: 0.01 },
    },
  },
  async measure(context) {
    const liquid = await analyse(buildArgon(500, 1.41), { temperature: 84 }, 1000, context);
    const crystal = await analyse(await buildPreset('argon-crystal'), {}, 0, context);
    const { x, y } = liquid.chart('radial-distribution')?.series[0] ?? { x: [], y: [] };
    const heights = Array.from(y);
    return { neighbours: x[heights.indexOf(Math.max(...heights))], frozen: diffusionIn(crystal) / diffusionIn(liquid) };
  },
});

export const lesson: Lesson = {
  prediction: {
    question: 'Real argon melts at 84 K. This perfect crystal has no surface. It is warmed to 90 K. Does it melt?',
    options: ['Yes, at once', 'No, it has to get a good deal hotter', 'It melted long before'],
    answer: 1,
    explanation:
      'Melting starts at surfaces and flaws, and this crystal has neither. It holds out to around 100 K and then ' +
      'gives way all at once: watch the density drop.',
  },
  text,
  experiments: [
    {
      title: 'A crystal to heat',
      experiment: presetExperiment('argon-crystal', { sampleEvery: 20 }),
      controls: ['temperature', 'pressure', 'friction'],
      plots: ['density'],
      charts: ['radial-distribution', 'diffusion'],
    },
    {
      title: 'The liquid',
      experiment: presetExperiment('argon', { sampleEvery: 20 }),
      controls: ['temperature', 'thermostat', 'friction'],
      plots: ['potentialEnergy'],
      charts: ['radial-distribution', 'speeds'],
    },
  ],
  studies: [phases],
};
