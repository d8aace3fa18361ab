import fc from 'fast-check';
import { expect, it } from 'vitest';
import { openExperiment } from '../experiment/assemble.ts';
import { presetExperiment } from '../experiment/experiment.ts';
import { LiveAnalysis } from '../experiment/live-analysis.ts';
import { mean } from '../math/statistics.ts';
import { testContext } from '../testing/backends.ts';
import { randomWalkDensity } from './bead-statistics.ts';

it('gives a random walk of n steps a density of area one and a mean square of n', () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 80 }), (n) => {
      const distances = Array.from({ length: 1000 }, (_, point) => ((point + 0.5) * n) / 1000);
      const moment = (power) => n * mean(distances.map((r) => r ** power * randomWalkDensity(n, r)));
      expect([moment(0), moment(2) / n]).toEqual([expect.closeTo(1, 4), expect.closeTo(1, 4)]);
    }),
  );
});

it.each([
  ['joint-angles', 1.5],
  ['chain-extension', 0],
])('draws %s on its theory, for chains as they are built', async (name, stiffness) => {
  const settings = { backend: 'reference', beads: 4, chains: 4000, stiffness };
  const opened = await openExperiment(presetExperiment('bead-rod', settings), testContext);
  const analysis = await LiveAnalysis.start(opened, [name]);
  analysis.add((await opened.simulation.snapshot()).state, await opened.simulation.sample());
  const [bars, theory] = analysis.chart(name).series;
  const perBar = theory.y.length / bars.y.length;
  const width = bars.x[1] - bars.x[0];
  for (const [bar, density] of bars.y.entries()) {
    const share = width * mean(theory.y.slice(bar * perBar, (bar + 1) * perBar));
    expect(Math.abs(width * density - share)).toBeLessThan(4 * Math.sqrt(share / 4000) + 1 / 4000);
  }
});
