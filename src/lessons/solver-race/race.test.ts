import { expect, it } from 'vitest';
import { RACE_MOLECULES } from './molecules.ts';
import { raceChart, runRace } from './race.ts';

const lanesOf = async (molecule, options) =>
  Object.fromEntries(
    (await runRace({ molecule, displacement: 0.005, ...options })).lanes.map((lane) => [lane.method, lane]),
  );

it.each(Object.keys(RACE_MOLECULES))('has a winner for %s, and all start alike', async (molecule) => {
  const race = await runRace({ molecule, displacement: 0.005, tolerance: 1e-8, maxIterations: 30 });
  const ends = race.lanes.filter(({ outcome }) => outcome === 'converged').map(({ standings }) => standings.at(-1));
  expect(ends.filter(({ residual, distance }) => residual < 1e-7 && distance < 1e-8).length).toBeGreaterThan(1);
  expect(race.lanes.filter(({ outcome }) => outcome === 'failed')).toEqual([]);
  expect(new Set(raceChart(race).series.map(({ y }) => y[0])).size).toBe(1);
  expect(race.lanes[0].standings[0].positions).toHaveLength(3 * race.topology.atomCount);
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
});
