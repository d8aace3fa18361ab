import type { Simulation } from '../dynamics/simulation.ts';
import { largestDifference } from '../math/arrays.ts';
import type { LoadedSystem } from '../model/state.ts';
import { buildPreset } from '../prepare/presets.ts';
import { resolveSettings, type Settings } from './settings.ts';

/** Between them they use the bonded terms, implicit solvent, neighbour lists, the mesh, and both constraint solvers. */
const TRIALS: readonly [preset: string, settings: Partial<Settings>][] = [
  ['alanine-dipeptide', { minimize: false }],
  ['water', { nonbonded: 'pme', cutoff: 0.6 }],
];
const STEPS = 4;
/** Some twenty times what single precision and a different mesh explain. */
const LARGEST_GAP_NM = 2e-4;
const LARGEST_ENERGY_ERROR = 5e-3;

type Start = (loaded: LoadedSystem, settings: Settings) => Promise<Simulation>;

/** Whether a few steps on a graphics driver end where the reference's do. A driver that throws has failed. */
export async function passesSelfTest(startOnDevice: Start, startOnReference: Start): Promise<boolean> {
  for (const [preset, chosen] of TRIALS) {
    const loaded = await buildPreset(preset);
    const settings = resolveSettings(loaded, chosen);
    const exact = await outcomeOf(startOnReference(loaded, settings));
    const found = await outcomeOf(startOnDevice(loaded, settings)).catch(() => undefined);
    if (!found || !(largestDifference(found.positions, exact.positions) < LARGEST_GAP_NM)) return false;
    if (!(Math.abs(found.energy / exact.energy - 1) < LARGEST_ENERGY_ERROR)) return false;
  }
  return true;
}

async function outcomeOf(starting: Promise<Simulation>): Promise<{ positions: Float32Array; energy: number }> {
  const simulation = await starting;
  try {
    await simulation.advance(STEPS);
    return { energy: (await simulation.sample()).potentialEnergy, positions: (await simulation.readFrame()).positions };
  } finally {
    simulation.dispose();
  }
}
