import { type Command, InvalidArgumentError, Option } from 'commander';
import { BENCHMARK_CASE_NAMES, type BenchmarkCaseName } from '../experiment/benchmark/cases.ts';
import { formatBenchmark } from '../experiment/benchmark/report.ts';
import { DEFAULT_SECONDS_PER_CASE, runBenchmark } from '../experiment/benchmark/run-benchmark.ts';
import { nodePlatform } from './node-platform.ts';
import { addSettingOptions, jsonOption, type Options, settingsFromOptions } from './options.ts';
import { printResult, terminalTask } from './terminal.ts';

type BenchOptions = Options & {
  readonly case?: BenchmarkCaseName[];
  readonly seconds: number;
  readonly json?: boolean;
};

const LONGEST_SECONDS = 3600;

export function addBenchCommand(program: Command): void {
  const command = program
    .command('bench')
    .description('Measure the speed of this machine on water boxes and a protein.')
    .addOption(new Option('--case <name...>', 'Run only these cases.').choices(BENCHMARK_CASE_NAMES))
    .option('--seconds <s>', 'How long each case is timed.', parseSeconds, DEFAULT_SECONDS_PER_CASE)
    .addOption(jsonOption());
  addSettingOptions(command, ['Computation']).action(printBenchmark);
}

function parseSeconds(text: string): number {
  const seconds = Number(text);
  if (seconds > 0 && seconds <= LONGEST_SECONDS) return seconds;
  throw new InvalidArgumentError(`It must be a number above 0 and at most ${LONGEST_SECONDS}.`);
}

async function printBenchmark(options: BenchOptions): Promise<void> {
  const { backend, threads } = settingsFromOptions(options);
  const request = { backend, threads, cases: options.case, seconds: options.seconds };
  const result = await runBenchmark(request, { ...terminalTask(), platform: nodePlatform });
  printResult(options.json, result, () => formatBenchmark(result));
}
