import type { Vector } from '../../math/vector.ts';
import type { LoadedSystem } from '../../model/state.ts';
import type { Task } from '../../model/task.ts';
import { buildPreset } from '../../prepare/presets.ts';
import type { Settings } from '../settings.ts';

export interface BenchmarkCase {
  readonly title: string;
  readonly settings: Partial<Settings>;
  build(task: Task): Promise<LoadedSystem>;
}

/** With its size, for a list that is shown before anything is built. */
interface SizedCase extends BenchmarkCase {
  readonly atoms: number;
}

/** What every case runs with: an ordinary production run. */
export const BENCHMARK_SETTINGS = {
  timestep: 2,
  cutoff: 0.9,
  ewaldTolerance: 5e-4,
  constraints: 'h-bonds',
  thermostat: 'langevin',
  temperature: 300,
  friction: 1,
} as const satisfies Partial<Settings>;

const WATERS_IN_TILE = 884;

function water(nonbonded: 'pme' | 'reaction-field', repeats: Vector): SizedCase {
  return {
    title: `Water, ${nonbonded === 'pme' ? 'PME' : 'reaction field'}`,
    atoms: 3 * WATERS_IN_TILE * repeats[0] * repeats[1] * repeats[2],
    settings: { ...BENCHMARK_SETTINGS, nonbonded },
    build: async () => (await import('../../prepare/water-box.ts')).buildWaterBox('spce', WATERS_IN_TILE, repeats),
  };
}

/** In order of cost. The number in a name is roughly the thousands of atoms. */
export const BENCHMARK_CASES = {
  villin: {
    title: 'Villin, implicit solvent',
    atoms: 582,
    settings: { ...BENCHMARK_SETTINGS, implicitSolvent: 'obc2' },
    build: (task) => buildPreset('villin', task),
  },
  'water-3k-rf': water('reaction-field', [1, 1, 1]),
  'water-3k': water('pme', [1, 1, 1]),
  'water-10k': water('pme', [2, 2, 1]),
  'water-30k': water('pme', [3, 2, 2]),
  'water-100k': water('pme', [5, 4, 2]),
} as const satisfies Record<string, SizedCase>;

export type BenchmarkCaseName = keyof typeof BENCHMARK_CASES;
export const BENCHMARK_CASE_NAMES = Object.keys(BENCHMARK_CASES) as BenchmarkCaseName[];
