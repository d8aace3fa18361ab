// United residues: steps a second for the 46 residues of protein A, and the cost of the inertia solve by chain length.
// Times are processor time. Bundle it first:
//   npx vite build -c vite.cli.config.ts --ssr bench/unres.ts --outDir .cache/bench/unres
//   node .cache/bench/unres/unres.js
import { cpus } from 'node:os';
import { nodePlatform } from '../src/cli/node-platform.ts';
import { Inertia } from '../src/dynamics/unres/inertia.ts';
import { openExperiment } from '../src/experiment/assemble.ts';
import { presetExperiment } from '../src/experiment/experiment.ts';
import { fitLine, median } from '../src/math/statistics.ts';
import { buildUnitedPeptide } from '../src/prepare/unres/united-peptide.ts';

const ROUNDS = 7;
const LENGTHS = [50, 150, 500, 1500, 5000];
const RESIDUES_A_ROUND = 500_000;
const STEPS_A_ROUND = 1000;

/** Seconds for one call: the median of some rounds, after one to warm up. */
async function processorTime(work: () => unknown): Promise<number> {
  const times: number[] = [];
  while (times.length <= ROUNDS) {
    const start = process.cpuUsage();
    await work();
    const { user, system } = process.cpuUsage(start);
    times.push((user + system) / 1e6);
  }
  return median(times.slice(1));
}

console.log(`${cpus()[0].model}, Node ${process.version}`);
for (const stepControl of ['fixed', 'variable', 'respa'] as const) {
  const experiment = presetExperiment('unres-protein-a', { stepControl });
  const { simulation } = await openExperiment(experiment, { platform: nodePlatform });
  const seconds = await processorTime(() => simulation.advance(STEPS_A_ROUND));
  console.log(`46 residues, Langevin bath, ${stepControl}: ${Math.round(STEPS_A_ROUND / seconds)} steps a second`);
  simulation.dispose();
}

const solveTimes: number[] = [];
for (const length of LENGTHS) {
  const { system, state } = buildUnitedPeptide(new Array(length).fill('ALA'));
  const inertia = new Inertia(system.united);
  const calls = Math.ceil(RESIDUES_A_ROUND / length);
  const seconds = await processorTime(() => {
    for (let call = 0; call < calls; call++) {
      state.forces.set(state.positions);
      inertia.solve(state.forces);
    }
  });
  solveTimes.push(seconds / calls);
  console.log(`Inertia solve, ${length} residues: ${((1e9 * seconds) / calls / length).toFixed(1)} ns a residue`);
}
const { slope } = fitLine(LENGTHS.map(Math.log), solveTimes.map(Math.log));
console.log(`Its time grows as length to the power ${slope.value.toFixed(2)} ± ${slope.standardError.toFixed(2)}`);
