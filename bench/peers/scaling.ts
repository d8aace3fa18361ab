import type { BackendName } from '../../src/dynamics/simulation.ts';
import { BENCHMARK_CASES } from '../../src/experiment/benchmark/cases.ts';
import type { Speed } from '../../src/experiment/benchmark/measure.ts';
import { alternate, type Comparison } from './comparison.ts';
import { SECONDS, speedOf } from './holonome.ts';

const GOAL = { atMost: 1.3 };

/** Time and memory per atom at about 100,000 atoms of water with PME, against those at about 10,000. */
export async function* scaling(backend: BackendName): AsyncGenerator<Comparison> {
  // The large box is given longer, so that it too renews its lists several times.
  const [large, small] = await alternate(
    () => speedOf(BENCHMARK_CASES['water-100k'], backend, 4 * SECONDS),
    () => speedOf(BENCHMARK_CASES['water-10k'], backend),
    2,
  );
  const [many, few] = [large, small].map(([{ atoms }]) => atoms.toLocaleString('en'));
  const compare = (what: string, unit: string, figure: (speed: Speed) => number): Comparison => ({
    what: `${what} on ${backend}: ${many} atoms against ${few}`,
    unit,
    ours: Math.min(...large.map(figure)),
    peer: Math.min(...small.map(figure)),
    goal: GOAL,
  });
  yield compare('Time', 'µs/atom/step', ({ msPerStep, atoms }) => (1000 * msPerStep) / atoms);
  yield compare('Memory', 'bytes/atom', ({ bytesPerAtom }) => bytesPerAtom ?? Number.NaN);
}
