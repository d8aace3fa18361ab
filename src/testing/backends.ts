import { nodePlatform } from '../cli/node-platform.ts';
import type { BackendName, Simulation } from '../dynamics/simulation.ts';
import { createSimulation, evaluateSinglePoint, type SinglePoint } from '../experiment/assemble.ts';
import { resolveSettings, type Settings } from '../experiment/settings.ts';
import type { LoadedSystem } from '../model/state.ts';

/** A physics test is written once and run on each of these. */
export const BACKENDS: readonly BackendName[] = ['reference', 'simd', 'webgpu'];
export const FAST_BACKENDS = BACKENDS.filter((backend) => backend !== 'reference');

export const testContext = { platform: nodePlatform };

/** On the reference, unless the settings say otherwise. */
export function singlePointOf(loaded: LoadedSystem, settings: Partial<Settings> = {}): Promise<SinglePoint> {
  return evaluateSinglePoint(loaded, resolveSettings(loaded, { backend: 'reference', ...settings }), testContext);
}

/** Runs `use` on a new simulation (on the reference, unless the settings say otherwise) and disposes of it. */
export async function withSimulation<Result>(
  loaded: LoadedSystem,
  settings: Partial<Settings>,
  use: (simulation: Simulation, settings: Settings) => Promise<Result>,
): Promise<Result> {
  const resolved = resolveSettings(loaded, { backend: 'reference', ...settings });
  const simulation = await createSimulation(loaded, resolved, testContext);
  try {
    return await use(simulation, resolved);
  } finally {
    simulation.dispose();
  }
}
