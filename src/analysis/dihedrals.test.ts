import { expect, it } from 'vitest';
import { buildMolecule } from '../prepare/alkanes.ts';
import { fourBeadChain } from '../prepare/four-beads.ts';
import { buildPreset } from '../prepare/presets.ts';
import { dihedralHistogram } from './dihedral-histogram.ts';
import { Histogram } from './histogram.ts';
import { ramachandran } from './ramachandran.ts';

it('normalises a histogram by all that was added', () => {
  const histogram = new Histogram(0, 1, 2);
  for (const value of [0, 0.2, 1, 7, Number.NaN]) histogram.add(value);
  expect(histogram.series('')).toMatchObject({ x: Float64Array.of(0.25, 0.75), y: Float64Array.of(0.8, 0.4) });
});

it('counts a torsion in the bin of its signed angle', () => {
  const { system, state } = buildMolecule('', fourBeadChain((65 * Math.PI) / 180));
  const accumulator = dihedralHistogram(system);
  accumulator.add(state);
  const [{ x, y }] = accumulator.chart().series;
  expect(y[x.indexOf(65)]).toBe(1 / 10);
  expect(ramachandran(system)).toBeUndefined();
});

it("finds most of villin's residues in the alpha helix, and keeps a bounded trail", async () => {
  const { system, state } = await buildPreset('villin');
  const accumulator = ramachandran(system);
  for (let frame = 0; frame < 100; frame++) accumulator.add(state);
  const [earlier, { x, y }] = accumulator.chart().series;
  expect([earlier.x.length, x.length]).toEqual([2000, 33]);
  expect(x.filter((phi, n) => Math.hypot(phi + 63, y[n] + 40) < 30).length).toBeGreaterThan(20);
});

it('offers neither for water', async () => {
  const { system } = await buildPreset('water');
  expect([dihedralHistogram(system), ramachandran(system)]).toEqual([undefined, undefined]);
});
