import { formatTable } from '../format-table.ts';
import { BENCHMARK_SETTINGS } from './cases.ts';
import type { BenchmarkResult, CaseResult, Machine } from './run-benchmark.ts';

export interface BenchmarkColumn {
  readonly heading: string;
  /** Undefined where a back end has no such figure. */
  cell(result: CaseResult): string | undefined;
}

const threeDigits = (value: number): string => (value >= 100 ? value.toFixed(0) : value.toPrecision(3));
const whole = (value: number): string => Math.round(value).toLocaleString('en');

const COLUMNS: readonly BenchmarkColumn[] = [
  { heading: 'back end', cell: ({ backend }) => backend },
  { heading: 'threads', cell: ({ threads }) => threads?.toString() },
  { heading: 'ns/day', cell: ({ nsPerDay }) => threeDigits(nsPerDay) },
  { heading: 'ms/step', cell: ({ msPerStep }) => threeDigits(msPerStep) },
  { heading: 'bytes/atom', cell: ({ bytesPerAtom }) => (bytesPerAtom === undefined ? undefined : whole(bytesPerAtom)) },
  { heading: 'useful pairs', cell: ({ usefulPairShare: share }) => (share ? `${whole(100 * share)} %` : undefined) },
  { heading: 'dispatches/step', cell: ({ dispatchesPerStep }) => dispatchesPerStep?.toFixed(1) },
  { heading: 'read-backs/step', cell: ({ readBacksPerStep }) => readBacksPerStep?.toFixed(3) },
];

/** The figures that at least one of the results has. */
export function speedColumns(results: readonly CaseResult[]): BenchmarkColumn[] {
  return COLUMNS.filter(({ cell }) => results.some((result) => cell(result) !== undefined));
}

/** Milliseconds a step, a column to a stage. */
export function stageColumns(results: readonly CaseResult[]): BenchmarkColumn[] {
  const stages = new Set(results.flatMap(({ stageMsPerStep }) => Object.keys(stageMsPerStep)));
  return [...stages].map((stage) => ({
    heading: stage,
    cell: ({ stageMsPerStep }) => stageMsPerStep[stage]?.toFixed(3),
  }));
}

/** The whole result as plain text, to print or to copy. */
export function formatBenchmark({ version, machine, cases, skipped }: BenchmarkResult): string {
  const { timestep, cutoff, ewaldTolerance } = BENCHMARK_SETTINGS;
  const stages = stageColumns(cases);
  return [
    `Holonome ${version} on ${describe(machine)}`,
    `Langevin dynamics, ${timestep} fs steps, cutoff ${cutoff} nm, Ewald tolerance ${ewaldTolerance}`,
    '',
    tableOf(cases, speedColumns(cases)),
    ...(stages.length > 0 ? ['', 'Time by stage (ms/step)', tableOf(cases, stages)] : []),
    ...skipped.map(({ name, reason }) => `\nSkipped ${name}: ${reason}`),
  ].join('\n');
}

function describe({ processors, canUseThreads, gpu }: Machine): string {
  const cpu = `${processors} processor${processors === 1 ? '' : 's'}${canUseThreads ? '' : ' (threads not available)'}`;
  return `${cpu}, ${gpu ? `GPU: ${gpu}` : 'no WebGPU'}`;
}

function tableOf(results: readonly CaseResult[], columns: readonly BenchmarkColumn[]): string {
  const headings = ['system', 'atoms', ...columns.map(({ heading }) => heading)];
  const rows = results.map((result) => [
    result.title,
    whole(result.atoms),
    ...columns.map(({ cell }) => cell(result) ?? '-'),
  ]);
  return formatTable([headings, ...rows], [...headings.keys()].slice(1));
}
