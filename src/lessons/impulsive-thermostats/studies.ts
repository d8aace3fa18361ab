import { centresOf, commonestSpecies } from '../../analysis/species.ts';
import { LiveAnalysis } from '../../experiment/live-analysis.ts';
import { watch } from '../../experiment/record.ts';
import type { Settings } from '../../experiment/settings.ts';
import { blockEstimate, type Estimate, mean } from '../../math/statistics.ts';
import { dot, normalize, subtract, vectorAt } from '../../math/vector.ts';
import { BOLTZMANN, PS_PER_FS } from '../../model/units.ts';
import { alkaneMolecule } from '../../prepare/alkanes.ts';
import { fillLattice } from '../../prepare/lattice.ts';
import { buildWaterBox } from '../../prepare/water-box.ts';
import { type Claim, defineStudy, type StudyContext } from '../lesson.ts';
import { sampleRun, samplesOf, seriesOf, withRun } from '../with-run.ts';

const TARGET = 300;

/** The friction at which an impulse takes the fraction f off a velocity. */
const frictionFor = (f: number, timestepFs: number): number => f / (timestepFs * PS_PER_FS);

/**
 * The temperature, over the bath's, of free diatomics moving along their own axes, when one atom of each gets
 * impulses. In so short a step they hardly turn, so that motion is the paper's one dimension.
 */
async function axialTemperature(
  thermostat: Settings['thermostat'],
  f: number,
  context: StudyContext,
): Promise<Estimate> {
  const ethane = alkaneMolecule(2);
  const gas = fillLattice(
    'Diatomics',
    { ...ethane, atoms: ethane.atoms.map((atom) => ({ ...atom, epsilon: 0 })) },
    256,
    0.001,
  );
  const chosen = {
    thermostat,
    nonbonded: 'reaction-field',
    constraints: 'all-bonds',
    coupledAtoms: 'name C1',
    comRemoval: false,
    timestep: 0.1,
  } as const;
  return withRun(
    gas,
    { ...chosen, friction: frictionFor(f, chosen.timestep) },
    context,
    async (simulation, { settings }) => {
      await sampleRun(simulation, { steps: 50, interval: 50 }, context);
      const { masses, topology } = gas.system;
      const species = commonestSpecies({ topology, masses });
      const ratios = await watch(
        simulation,
        { steps: context.quick ? 1500 : 12_000, interval: 3 },
        context,
        async () => {
          const { positions, velocities } = (await simulation.snapshot()).state;
          const centres = centresOf(species, masses, velocities);
          const axial = species.molecules.map(([i, j], n) =>
            dot(vectorAt(centres, n), normalize(subtract(vectorAt(positions, j), vectorAt(positions, i)))),
          );
          return (species.mass * mean(axial.map((speed) => speed ** 2))) / (BOLTZMANN * settings.temperature);
        },
      );
      return blockEstimate(ratios);
    },
  );
}

const axialClaim = (form: string, f: number, ratio: number): Claim => ({
  statement: `Diatomics along their axis, ${form}, f = ${f}: temperature over the bath's`,
  paper: ratio,
  expect: { near: ratio, within: 0.01 * ratio },
});
const naiveRatio = (f: number): number => (1 - f / 2) / (1 - f / 4);

export const diatomics = defineStudy({
  claims: {
    naiveHalf: axialClaim('naive', 0.5, naiveRatio(0.5)),
    naiveFull: axialClaim('naive', 1, naiveRatio(1)),
    correctedHalf: axialClaim('corrected', 0.5, 1),
    correctedFull: axialClaim('corrected', 1, 1),
  },
  measure: async (context) => ({
    naiveHalf: await axialTemperature('impulsive-langevin-naive', 0.5, context),
    naiveFull: await axialTemperature('impulsive-langevin-naive', 1, context),
    correctedHalf: await axialTemperature('impulsive-langevin', 0.5, context),
    correctedFull: await axialTemperature('impulsive-langevin', 1, context),
  }),
});

const WATER = { nonbonded: 'reaction-field', thermostat: 'pairwise-isotropic', timestep: 2 } as const;

async function waterTemperature(
  thermostat: Settings['thermostat'],
  f: number,
  context: StudyContext,
): Promise<Estimate> {
  const schedule = context.quick
    ? { settle: 300, steps: 1500, interval: 5 }
    : { settle: 1000, steps: 15_000, interval: 5 };
  const samples = await samplesOf(
    await buildWaterBox('spce', 216),
    { ...WATER, thermostat, friction: frictionFor(f, WATER.timestep) },
    schedule,
    context,
  );
  return blockEstimate(seriesOf(samples, 'temperature'));
}

const correctedClaim = (f: number): Claim => ({
  statement: `SPC/E, isotropic pairs, corrected, f = ${f}: temperature (K)`,
  paper: TARGET,
  expect: { near: TARGET, within: 0.01 * TARGET },
});

export const water = defineStudy({
  long: true,
  claims: {
    weak: correctedClaim(0.1),
    middling: correctedClaim(0.67),
    full: correctedClaim(1),
    naive: {
      statement: 'SPC/E, isotropic pairs, naive, f = 0.67: temperature (K)',
      paper: 'falls away',
      expect: { below: 0.99 * TARGET },
    },
  },
  measure: async (context) => ({
    weak: await waterTemperature('pairwise-isotropic', 0.1, context),
    middling: await waterTemperature('pairwise-isotropic', 0.67, context),
    full: await waterTemperature('pairwise-isotropic', 1, context),
    naive: await waterTemperature('pairwise-isotropic-naive', 0.67, context),
  }),
});

export const momentum = defineStudy({
  claims: {
    change: {
      statement: 'SPC/E, isotropic pairs, f = 1: change of the total momentum in 30 steps (amu nm/ps)',
      paper: 'conserved',
      expect: { below: 1e-8 },
    },
  },
  async measure(context) {
    const loaded = await buildWaterBox('spce', 216);
    return withRun(
      loaded,
      { ...WATER, backend: 'reference', comRemoval: false, friction: frictionFor(1, WATER.timestep) },
      context,
      async (simulation) => {
        const momentumNow = async (): Promise<number[]> => {
          const { velocities } = (await simulation.snapshot()).state;
          return [0, 1, 2].map((axis) =>
            loaded.system.masses.reduce((sum, mass, atom) => sum + mass * velocities[3 * atom + axis], 0),
          );
        };
        const before = await momentumNow();
        await sampleRun(simulation, { steps: 30, interval: 30 }, context);
        return { change: Math.hypot(...(await momentumNow()).map((value, axis) => value - before[axis])) };
      },
    );
  },
});

async function diffusionAt(tau: number, context: StudyContext): Promise<Estimate> {
  const chosen = { ...WATER, temperature: 298, thermostat: 'langevin', friction: 10 } as const;
  return withRun(await buildWaterBox('spce', 884), chosen, context, async (simulation, opened) => {
    await sampleRun(simulation, { steps: context.quick ? 250 : 1000, interval: 1000 }, context);
    simulation.update({ ...opened.settings, thermostat: WATER.thermostat, friction: 1 / tau });
    const analysis = await LiveAnalysis.start(opened, ['diffusion']);
    const schedule = context.quick ? { steps: 2500, interval: 50 } : { steps: 20_000, interval: 100 };
    await watch(simulation, schedule, context, async () =>
      analysis.add((await simulation.snapshot()).state, await simulation.sample()),
    );
    return analysis.chart('diffusion')?.results?.[0] ?? { value: Number.NaN, standardError: Number.NaN };
  });
}

const diffusionClaim = (tau: number, paper: number): Claim => ({
  statement: `SPC/E, one pair a particle, tau = ${tau} ps: diffusion coefficient (10⁻⁹ m²/s)`,
  paper,
  expect: { near: paper, within: 0.2 * paper },
});

export const diffusion = defineStudy({
  long: true,
  claims: { weak: diffusionClaim(1, 2.6), middling: diffusionClaim(0.1, 2.25), strong: diffusionClaim(0.01, 1.09) },
  measure: async (context) => ({
    weak: await diffusionAt(1, context),
    middling: await diffusionAt(0.1, context),
    strong: await diffusionAt(0.01, context),
  }),
});
