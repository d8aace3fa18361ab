// What each constraint method costs on one real step of several systems, as a ratio to the automatic choice.
// Bundle it first, as vite-node slows the loops down:
//   npx vite build -c vite.cli.config.ts --ssr bench/constraints.ts --outDir .cache/bench
//   node .cache/bench/constraints.js [TOLERANCE]
import { nodePlatform } from '../src/cli/node-platform.ts';
import { MixedSolver, methodsThatApply, shareOutConstraints } from '../src/constraints/methods.ts';
import { type ConstraintMethodName, constraintParameters } from '../src/constraints/parameters.ts';
import type { Settings } from '../src/experiment/settings.ts';
import { drawTrialStep, limitsFor, type TrialStep } from '../src/lessons/trial-step.ts';
import { buildPreset } from '../src/prepare/presets.ts';

const CASES: readonly { title: string; preset: string; settings?: Partial<Settings> }[] = [
  { title: 'Water', preset: 'water' },
  { title: 'Villin, X-H', preset: 'villin' },
  { title: 'Villin, bonds', preset: 'villin', settings: { constraints: 'all-bonds' } },
  { title: 'Butane, angles', preset: 'butane' },
  { title: 'CO₂', preset: 'co2' },
  { title: 'Benzene', preset: 'benzene-cluster' },
  { title: 'Peptide planes', preset: 'rigid-planes', settings: { constraints: 'none', timestep: 1 } },
];
const ROUNDS = 30;
const BURST = 10;
const tolerance = Number(process.argv[2] ?? 1e-6);
const context = { platform: nodePlatform, quick: true };

/** Both stages of the step. A method that starts from its last answer is made to forget it, as this step repeats. */
function workOf(step: TrialStep, method: ConstraintMethodName): { run(): void; solver: MixedSolver } {
  const solver = new MixedSolver(shareOutConstraints(step.set, method), limitsFor(step, tolerance));
  const [positions, velocities] = [step.moved.slice(), step.velocities.slice()];
  const run = (): void => {
    for (const { memory } of solver.parts) memory?.fill(0, 0, 2 * step.set.distances.count);
    positions.set(step.moved);
    velocities.set(step.velocities);
    solver.constrainDrift(step.before, positions, velocities, step.timestep);
    solver.projectVelocities(positions, velocities);
  };
  return { run, solver };
}

/** Processor time for one call, which unlike wall time leaves out the waiting on a busy machine. */
function processorMsOf(work: () => void): number {
  const start = process.cpuUsage();
  for (let call = 0; call < BURST; call++) work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000 / BURST;
}

/** Methods take turns, and the quickest burst of each counts, so that other load on the machine hits none alone. */
function columnFor(step: TrialStep): Map<ConstraintMethodName, string> {
  const methods = ['auto', ...methodsThatApply(step.set)] as const;
  const entries = methods.map((method) => ({ method, ...workOf(step, method), ms: Number.POSITIVE_INFINITY }));
  for (let round = 0; round < ROUNDS; round++)
    for (const entry of entries) entry.ms = Math.min(entry.ms, processorMsOf(entry.run));
  const [automatic, ...named] = entries;
  const cells = named.map(({ method, ms, solver }) => {
    const ratio = ms / automatic.ms;
    return [method, `${ratio.toFixed(ratio < 10 ? 1 : 0)} (${solver.report.iterations})`] as const;
  });
  return new Map([['auto', `${((3e6 * automatic.ms) / step.before.length).toFixed(0)} ns an atom`], ...cells]);
}

const columns: Map<ConstraintMethodName, string>[] = [];
for (const { preset, settings } of CASES) {
  const step = await drawTrialStep(await buildPreset(preset), { friction: 20, ...settings }, 100, context);
  columns.push(columnFor(step));
}

console.log(`| Method | ${CASES.map(({ title }) => title).join(' | ')} |\n|${'---|'.repeat(CASES.length + 1)}`);
for (const [method, title] of Object.entries(constraintParameters.constraintMethod.choices))
  console.log(
    `| ${title} | ${columns.map((column) => column.get(method as ConstraintMethodName) ?? '').join(' | ')} |`,
  );
