import { describe, expect, it } from 'vitest';
import { resumeSimulation } from '../../../experiment/assemble.ts';
import { watch } from '../../../experiment/record.ts';
import { blockEstimate, mean, standardDeviation, variance } from '../../../math/statistics.ts';
import { BAR_PER_KJ_MOL_NM3, BOLTZMANN } from '../../../model/units.ts';
import { alkaneMolecule, buildMolecule } from '../../../prepare/alkanes.ts';
import { fillLattice } from '../../../prepare/lattice.ts';
import { buildPreset } from '../../../prepare/presets.ts';
import { testContext, withSimulation } from '../../../testing/backends.ts';
import { THERMOSTATS } from './thermostats.ts';

const samplesOf = (simulation, steps, interval) =>
  watch(simulation, { steps, interval }, {}, () => simulation.sample());

/** Four soft, colliding triatomics: few enough that one degree of freedom counted wrongly would show. */
function smallFluid(rigidAngles) {
  const propane = alkaneMolecule(3, { rigidAngles });
  const bonds = propane.terms.bonds.map(({ atoms, parameters }) => ({ atoms, parameters: [parameters[0], 5000] }));
  const angles = propane.terms.angles.map(({ atoms, parameters }) => ({ atoms, parameters: [parameters[0], 60] }));
  const fluid = fillLattice('Fluid', { ...propane, terms: { ...propane.terms, bonds, angles } }, 4, 0.2);
  const settings = {
    nonbonded: 'reaction-field',
    cutoff: 0.55,
    constraints: 'none',
    timestep: 4,
    friction: 60,
    couplingTime: 0.08,
    minimize: true,
  };
  return { ...fluid, suggestedSettings: settings };
}

/** How many standard errors the mean and the variance of the kinetic energy lie from their canonical values. */
function departures(loaded, settings, steps = 16_000) {
  return withSimulation(loaded, settings, async (simulation) => {
    await simulation.advance(steps / 20);
    const ratios = (await samplesOf(simulation, steps, steps / 1000)).map((sample) => sample.temperature / 300);
    const relativeVariance = (block) =>
      (mean(block.map((ratio) => (ratio - 1) ** 2)) * simulation.degreesOfFreedom) / 2;
    const [first, second] = [blockEstimate(ratios, mean, 20), blockEstimate(ratios, relativeVariance, 20)];
    // Without this much power, agreeing would mean little.
    expect(first.standardError).toBeLessThan(0.04);
    return Math.max(...[first, second].map(({ value, standardError }) => Math.abs(value - 1) / standardError));
  });
}

const NOT_CANONICAL = /^(none|scaling|berendsen|gaussian.*|.*-naive)$/;
const CANONICAL = [
  ...Object.keys(THERMOSTATS)
    .filter((thermostat) => !NOT_CANONICAL.test(thermostat))
    .map((thermostat) => ({ thermostat, ...(/lowe|pairwise/.test(thermostat) && { friction: 250 }) })),
  { thermostat: 'ggmt', moments: 3 },
  { thermostat: 'nose-hoover-chain', thermostatGroups: 'massive' },
  { thermostat: 'nose-hoover-chain', thermostatGroups: 'separate', coupledAtoms: 'resid 1' },
  { thermostat: 'impulsive-langevin', coupledAtoms: 'name C1' },
  { thermostat: 'langevin', innerSteps: 2 },
  { thermostat: 'langevin', integrator: 'stochastic-phase-space', friction: 20 },
  { thermostat: 'nose-hoover', integrator: 'marry-ciccotti' },
];

describe.each([true, false])('the kinetic energy, rigid: %s', (rigid) => {
  it.each(CANONICAL)('is canonical under %o', async (settings) => {
    expect(await departures(smallFluid(rigid), settings)).toBeLessThan(4);
  });

  it.each(['berendsen', 'scaling', 'gaussian'])('is not under %s', async (thermostat) => {
    expect(await departures(smallFluid(rigid), { thermostat })).toBeGreaterThan(8);
  });
});

describe.each(Object.keys(THERMOSTATS).filter((thermostat) => thermostat.endsWith('-naive')))('%s', (naive) => {
  it('fails the same test at strong coupling, where its corrected form passes', async () => {
    const propane = alkaneMolecule(3, { rigidAngles: true });
    const gas = fillLattice(
      'Gas',
      { ...propane, atoms: propane.atoms.map((atom) => ({ ...atom, epsilon: 0 })) },
      8,
      0.001,
    );
    // Springs in place of a box, so that every pair is in full range.
    const strong = {
      nonbonded: 'none',
      restrain: 'name C2',
      restraintStiffness: 2000,
      pairRange: 100,
      timestep: 10,
      friction: 70,
    };
    const coupledAtoms = naive.startsWith('impulsive') ? 'name C1 C3' : '';
    const under = (thermostat) => departures(gas, { ...strong, thermostat, coupledAtoms }, 4000);
    expect(await under(naive)).toBeGreaterThan(4);
    expect(await under(naive.replace('-naive', ''))).toBeLessThan(4);
  });
});

describe.each(Object.keys(THERMOSTATS).filter((thermostat) => !/none|naive/.test(thermostat)))('%s', (thermostat) => {
  const decane = buildMolecule('Decane', alkaneMolecule(10));
  const rods = { constraints: 'all-bonds', constraintTolerance: 1e-10, friction: 20 };

  it('accounts for all the energy it exchanges', async () => {
    await withSimulation(decane, { ...rods, thermostat, timestep: 0.5 }, async (simulation) => {
      const samples = await samplesOf(simulation, 1000, 20);
      const [conserved, total] = ['conservedEnergy', 'totalEnergy'].map((name) =>
        standardDeviation(samples.map((sample) => sample[name])),
      );
      expect(conserved).toBeLessThan(0.01 * total);
    });
  });

  it('takes over mid-run from rest, follows a new temperature, and resumes bit for bit', async () => {
    const fluid = smallFluid(true);
    // With no box all atoms feel each other, so that rest cannot last.
    await withSimulation(
      fluid,
      { temperature: 0, minimize: false, nonbonded: 'none', pairRange: 100 },
      async (simulation, settings) => {
        expect((await simulation.sample()).temperature).toBe(0);
        for (const temperature of [300, 100]) {
          simulation.update({ ...settings, thermostat, temperature, friction: 200 });
          await simulation.advance(1000);
          const temperatures = (await samplesOf(simulation, 2000, 20)).map((sample) => sample.temperature);
          expect(Math.abs(mean(temperatures) / temperature - 1)).toBeLessThan(0.25);
        }
        const resumed = await resumeSimulation(
          fluid,
          { ...settings, thermostat, temperature: 100, friction: 200 },
          await simulation.snapshot(),
          testContext,
        );
        for (const run of [simulation, resumed]) await run.advance(30);
        expect(await resumed.snapshot()).toEqual(await simulation.snapshot());
      },
    );
  });
});

it.each(['gaussian', 'gaussian-iterative'])('%s holds the kinetic energy through a step', async (thermostat) => {
  await withSimulation(smallFluid(true), { thermostat }, async (simulation) => {
    expect(variance((await samplesOf(simulation, 500, 5)).map((sample) => sample.temperature))).toBeLessThan(0.01);
  });
});

it('Berendsen drives the energy of a fluid into its overall drift, and Langevin does not', async () => {
  const fluid = await buildPreset('four-butanes');
  const driftUnder = (thermostat) =>
    withSimulation(fluid, { thermostat, couplingTime: 0.02 }, async (simulation) =>
      mean((await samplesOf(simulation, 20_000, 200)).slice(-20).map((sample) => sample.driftShare)),
    );
  expect(await driftUnder('berendsen')).toBeGreaterThan(50);
  expect(await driftUnder('langevin')).toBeLessThan(20);
});

describe.each(['verlet', 'marry-ciccotti', 'marry-ciccotti-two-solves'])('the barostat of %s', (integrator) => {
  it('gives an ideal gas of rigid molecules PV = NkT, also after the pressure is changed', async () => {
    const propane = alkaneMolecule(3, { rigidAngles: true });
    const gas = fillLattice(
      'Gas',
      { ...propane, atoms: propane.atoms.map((atom) => ({ ...atom, epsilon: 0 })) },
      64,
      0.03,
    );
    const coupling =
      integrator === 'verlet'
        ? { compressibility: 0.02, barostatTime: 0.5 }
        : { compressibility: 0.1, barostatTime: 2, couplingTime: 1 };
    const chosen = {
      integrator,
      ...coupling,
      nonbonded: 'reaction-field',
      cutoff: 0.3,
      timestep: 20,
      friction: 5,
      pressure: 20,
    };
    await withSimulation(gas, chosen, async (simulation, settings) => {
      for (const pressure of [20, 10]) {
        simulation.update({ ...settings, pressure });
        await simulation.advance(1000);
        const volumes = (await samplesOf(simulation, 5000, 25)).map((sample) => sample.volume);
        const { value, standardError } = blockEstimate(
          volumes.map((volume) => (pressure * volume) / (BAR_PER_KJ_MOL_NM3 * BOLTZMANN * 300)),
        );
        expect(standardError).toBeLessThan(1.5);
        // Whether the centre of mass counts as one more molecule is a matter of convention.
        expect(Math.abs(value - 64.5)).toBeLessThan(0.5 + 4 * standardError);
      }
    });
  });
});

it('resumes a run with one constraint solve bit for bit', async () => {
  const fluid = smallFluid(true);
  const chosen = {
    integrator: 'marry-ciccotti',
    thermostat: 'nose-hoover',
    pressure: 100,
    cutoff: 0.4,
    compressibility: 1e-3,
    minimize: false,
  };
  await withSimulation(fluid, chosen, async (simulation, settings) => {
    await simulation.advance(30);
    const resumed = await resumeSimulation(fluid, settings, await simulation.snapshot(), testContext);
    for (const run of [simulation, resumed]) await run.advance(30);
    expect(await resumed.snapshot()).toEqual(await simulation.snapshot());
  });
});

it.each([
  [
    { thermostat: 'nose-hoover', thermostatGroups: 'separate', coupledAtoms: 'name C1' },
    /must share a thermostat.*C1 of ALK 1/,
  ],
  [{ thermostat: 'nose-hoover', temperature: 0 }, /above zero/],
  [{ thermostat: 'andersen', integrator: 'stochastic-phase-space' }, /needs the Langevin thermostat/],
  [{ integrator: 'marry-ciccotti', innerSteps: 2 }, /need the Verlet integrator/],
])('refuses %o mid-run and carries on as before', async (changes, message) => {
  await withSimulation(smallFluid(true), {}, async (simulation, settings) => {
    const before = await simulation.snapshot();
    expect(() => simulation.update({ ...settings, ...changes })).toThrow(message);
    expect(await simulation.snapshot()).toEqual(before);
  });
});
