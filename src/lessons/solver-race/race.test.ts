import { expect, it } from 'vitest';
import { METHODS } from '../../constraints/method-table.ts';
import { largestDifference } from '../../math/arrays.ts';
import { RACE_MOLECULES } from './molecules.ts';
import { magnifiedAfter, raceChart } from './pictures.ts';
import { runRace } from './race.ts';

const lanesOf = async (molecule, options) =>
  Object.fromEntries(
    (await runRace({ molecule, tolerance: 1e-12, maxIterations: 60, ...options })).lanes.map((lane) => [
      lane.method,
      lane,
    ]),
  );

it.each(Object.keys(RACE_MOLECULES))('has a winner for %s, and all start alike', async (molecule) => {
  const race = await runRace({ molecule, displacement: 0.005, tolerance: 1e-8, maxIterations: 30 });
  const ends = race.lanes.filter(({ outcome }) => outcome === 'converged').map(({ standings }) => standings.at(-1));
  expect(ends.filter(({ residual, distance }) => residual < 1e-7 && distance < 1e-8).length).toBeGreaterThan(1);
  expect(race.lanes.filter(({ outcome }) => outcome === 'failed')).toEqual([]);
  expect(new Set(raceChart(race).series.map(({ y }) => y[0])).size).toBe(1);
  expect(race.lanes[0].standings[0].positions).toHaveLength(3 * race.topology.atomCount);
  expect(race.isSolvable).toBe(true);
  expect(race.lanes.length + race.absent.length).toBe(Object.keys(METHODS).length);
});

it('ranks the methods on water as their papers do', async () => {
  const lanes = await lanesOf('water');
  const counts = ['settle', 'adjust-2a', 'matrix', 'shake'].map((method) => lanes[method].standings.length - 1);
  expect(counts[0]).toBe(1);
  for (let n = 1; n < counts.length; n++) expect(counts[n]).toBeGreaterThan(counts[n - 1]);
});

it('enters only the methods that apply', async () => {
  expect(Object.keys(await lanesOf('co2'))).toEqual(['shape', 'm-rattle', 'splitting', 'linear']);
  const { lincs, shake } = await lanesOf('decane-angles', { maxIterations: 5 });
  expect([lincs, shake.outcome]).toEqual([undefined, 'unfinished']);
});

it('shows who gives up when the knock is too hard', async () => {
  const { settle, falco } = await lanesOf('water', { displacement: 0.3, maxIterations: 200, tolerance: 1e-6 });
  expect([settle.outcome, falco.outcome]).toEqual(['failed', 'converged']);
  expect(settle.remark).toMatch(/no solution at O/);
  expect((await runRace({ displacement: 0.3, maxIterations: 1 })).isSolvable).toBe(false);
});

it('ends a lane that diverges before it leaves the plot', async () => {
  const lanes = Object.values(await lanesOf('decane', { displacement: 0.06 }));
  expect(lanes.filter(({ remark }) => /diverges in iteration \d/.test(remark)).length).toBeGreaterThan(0);
  expect(Math.max(...lanes.flatMap(({ standings }) => standings.map(({ residual }) => residual)))).toBeLessThan(1e3);
});

it('foretells how many iterations an unfinished method needs', async () => {
  const [cut, whole] = [await lanesOf('water', { maxIterations: 5 }), await lanesOf('water')];
  expect(cut.shake.outcome).toBe('unfinished');
  expect(cut.shake.finish.iterations).toBe(whole.shake.standings.length - 1);
});

it("remarks on the methods that do not end on RATTLE's step, and on no others", async () => {
  const remarked = Object.values(await lanesOf('water')).filter(({ remark }) => remark);
  expect(remarked.map(({ method }) => method)).toEqual(['constraint-force-approximate', 'falco', 'splitting']);
});

it('magnifies what is left, so that a steady method moves by even steps and ends undistorted', async () => {
  const { shake } = await lanesOf('water');
  const left = [0, 10, 20, 30, 60].map((n) => largestDifference(magnifiedAfter(shake, n), shake.finish.positions));
  expect(left[0]).toBeCloseTo(0.035, 12);
  expect((left[1] - left[2]) / (left[2] - left[3])).toBeCloseTo(1, 1);
  expect(left[4]).toBe(0);
});
