import { describe, expect, it } from 'vitest';
import { withLogK } from './chemistry.ts';
import { scan, speciationChart, sweepsOf, titrationChart } from './curves.ts';
import { massActionError, solveEquilibrium } from './equilibrium.ts';
import { EXAMPLES } from './examples.ts';
import { balanceError, randomChemistry } from './random-chemistry.ts';
import { reportEquilibrium } from './report.ts';
import { parseReactions } from './text/read.ts';

const read = (...lines) => parseReactions(lines.join('\n'), 'test').chemistry;
const WATER = 'H2O = H+ + OH-  pKw = 14';

describe.each(['II', 'III'] as const)('method %s', (method) => {
  const solve = (...lines) => {
    const report = reportEquilibrium({ ...read(...lines), method });
    return { ...report, ...Object.fromEntries(report.species.map((one) => [one.name, one])) };
  };
  const concentration = (report, name) => report[name].concentration;

  it('holds the balances of 1,000 random systems with log K from -40 to 40', () => {
    for (let seed = 0; seed < 1000; seed++) {
      const system = randomChemistry(seed);
      const state = solveEquilibrium({ ...system.chemistry, method });
      expect(balanceError(system, state.concentrations), `seed ${seed}`).toBeLessThan(1e-10);
      expect(massActionError(system.chemistry, state), `seed ${seed}`).toBeLessThan(1e-10);
    }
  });

  it('leaves every solid of a random system either saturated or absent', () => {
    for (let seed = 0; seed < 150; seed++) {
      const system = randomChemistry(seed, 0.3);
      const davies = seed % 2 ? { a: 0.51, b: 1, c: 0.3 } : undefined;
      const state = solveEquilibrium({ ...system.chemistry, method, davies });
      expect(balanceError(system, state.concentrations), `seed ${seed}`).toBeLessThan(1e-10);
      expect(massActionError(system.chemistry, state), `seed ${seed}`).toBeLessThan(1e-8);
      expect(Math.min(...state.concentrations)).toBeGreaterThanOrEqual(0);
      const indices = state.logActivities.filter((_, n) => system.chemistry.species[n].phase === 'solid');
      expect(Math.max(...indices), `seed ${seed}`).toBeLessThan(1e-8);
    }
  });

  it('gives the root of the quadratic for a weak acid', () => {
    const [K, total] = [1.8e-5, 0.1];
    const report = solve(`HA = H+ + A-  K = ${K}`, `total HA = ${total}`);
    expect(concentration(report, 'H+') / ((Math.sqrt(K * K + 4 * K * total) - K) / 2)).toBeCloseTo(1, 12);
  });

  it('resolves traces at an exact equivalence point', () => {
    const report = solve('M + L = ML  log K = 80', 'total M = 0.3', 'total L = 0.1', 'total X + 2 L = 0.1');
    expect(concentration(report, 'M') / Math.sqrt(0.3e-80)).toBeCloseTo(1, 10);
  });

  it('dissolves a solid entirely, or up to its solubility product, and precipitates it', () => {
    const salt = 'AgCl(s) = Ag+ + Cl-  K = 1e-10';
    expect(solve(salt, 'total AgCl(s) = 1e-6')['AgCl(s)']).toMatchObject({
      concentration: 0,
      saturationIndex: expect.closeTo(-2, 10),
    });
    expect(concentration(solve(salt, 'total AgCl(s) = 1e-3'), 'Ag+')).toBeCloseTo(1e-5, 15);
    expect(concentration(solve(salt, 'total Ag+ + Cl- = 1e-3'), 'AgCl(s)')).toBeCloseTo(9.9e-4, 15);
  });

  it('turns the more soluble of two polymorphs into the other', () => {
    const report = solve('A(s) = X  K = 1e-3', 'B(s) = X  K = 1e-4', 'total A(s) = 0.1');
    expect(concentration(report, 'A(s)')).toBe(0);
    expect(concentration(report, 'B(s)')).toBeCloseTo(0.0999, 14);
  });

  it('forms what only a combination of reactions can, and nothing that lacks an ingredient', () => {
    const report = solve('A + X = B + 2 Y  K = 1', 'Y = X  K = 1', 'Y + Z = YZ  K = 1e9', 'total A = 1');
    const [a, b, y] = ['A', 'B', 'Y'].map((name) => concentration(report, name));
    expect((b * y) / a).toBeCloseTo(1, 12);
    expect(concentration(report, 'YZ')).toBe(0);
  });

  it('follows Davies in an inert salt', () => {
    const report = solve(
      'HA = H+ + A-  pKa = 7',
      'total HA = 1e-9',
      'pH = 7',
      'total Na+ + Cl- = 0.1',
      'activities Davies',
    );
    const gamma = 10 ** (-0.51 * (Math.sqrt(0.1) / (1 + Math.sqrt(0.1)) - 0.03));
    expect(concentration(report, 'HA') / concentration(report, 'A-')).toBeCloseTo(gamma, 6);
  });

  it('refuses fixed activities that contradict each other', () => {
    expect(() => solve('A(s) = X  K = 1e-3', 'B(s) = X  K = 1e-4', 'excess A(s)', 'excess B(s)')).toThrow(
      /A\(s\), B\(s\) are all fixed.*line 1, 2/,
    );
  });
});

it.each(['cobalt-glutamate', 'limestone', 'silver', 'indicator'])(
  'differentiates %s as finite differences do',
  (name) => {
    const chemistry = read(EXAMPLES[name].text);
    const state = solveEquilibrium(chemistry);
    const step = 1e-4;
    for (const [k, { logK }] of chemistry.reactions.entries()) {
      const [up, down] = [step, -step].map((shift) =>
        solveEquilibrium(withLogK(chemistry, new Map([[k, logK + shift]]))),
      );
      const { logConcentrations, logActivities } = state.derivatives(k);
      for (const [n, { phase }] of chemistry.species.entries()) {
        if (phase !== 'dissolved') continue;
        expect(logConcentrations[n]).toBeCloseTo(
          Math.log10(up.concentrations[n] / down.concentrations[n]) / (2 * step),
          6,
        );
        expect(logActivities[n]).toBeCloseTo((up.logActivities[n] - down.logActivities[n]) / (2 * step), 6);
      }
    }
  },
);

describe('curves', () => {
  it('titrates a strong acid as the charge balance says, with dilution', () => {
    const chemistry = read(WATER, 'total H+ = 0.1', 'sample 20 mL', 'titrant OH- = 0.1', 'titrate to 40 mL');
    const [{ x, y }] = titrationChart(chemistry, scan(sweepsOf(chemistry)[0], 5))?.series ?? [];
    expect(x).toEqual([0, 10, 20, 30, 40]);
    const expected = [1, -Math.log10(1 / 30), 7, 14 + Math.log10(1 / 50), 14 + Math.log10(2 / 60)];
    expect(y).toEqual(expected.map((pH) => expect.closeTo(pH, 8)));
  });

  it('crosses acid and base at the pKa', () => {
    const chemistry = read(WATER, 'HA = H+ + A-  pKa = 5', 'total HA = 0.1');
    const { series } = speciationChart(chemistry, scan(sweepsOf(chemistry)[0], 15), 'linear');
    expect(series.map(({ label, y }) => [label, y[5]])).toEqual(
      ['HA', 'A⁻'].map((name) => [name, expect.closeTo(0.05, 12)]),
    );
  });

  it.each(Object.entries(EXAMPLES))('can vary everything in the example %s', (_, { text }) => {
    const { chemistry, warnings } = parseReactions(text, 'example');
    expect(warnings).toEqual([]);
    for (const sweep of sweepsOf(chemistry)) expect(scan(sweep, 8).states.filter(Boolean).length).toBeGreaterThan(3);
  });
});
