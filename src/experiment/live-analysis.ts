import type { Accumulator, Subject } from '../analysis/analysis.ts';
import { Averages } from '../analysis/averages.ts';
import { ANALYSES, type AnalysisName } from '../analysis/catalog.ts';
import { OBSERVABLES, type Sample } from '../dynamics/sample.ts';
import { csvTable } from '../formats/csv.ts';
import type { Axis, Chart } from '../model/chart.ts';
import type { State } from '../model/state.ts';
import type { OpenExperiment } from './assemble.ts';

/** The analyses that apply to a run, and its averages, fed with its recorded moments. */
export class LiveAnalysis {
  readonly averages = new Averages();

  private constructor(private readonly accumulators: ReadonlyMap<AnalysisName, Accumulator>) {}

  /** From the simulation's present state on. Start a new one when settings change. */
  static async start(
    { loaded, settings, simulation }: OpenExperiment,
    wanted = Object.keys(ANALYSES) as AnalysisName[],
  ): Promise<LiveAnalysis> {
    const { topology, degreesOfFreedom } = simulation;
    const start = (await simulation.snapshot()).state;
    const subject: Subject = { topology, degreesOfFreedom, settings, masses: loaded.system.masses, start };
    const accumulators = new Map<AnalysisName, Accumulator>();
    for (const name of wanted) {
      const accumulator = (await ANALYSES[name].load())(subject);
      if (accumulator) accumulators.set(name, accumulator);
    }
    return new LiveAnalysis(accumulators);
  }

  /** Those that apply. */
  get names(): AnalysisName[] {
    return [...this.accumulators.keys()];
  }

  add(state: State, sample: Sample): void {
    this.averages.add(sample);
    for (const accumulator of this.accumulators.values()) accumulator.add(state, sample);
  }

  chart(name: AnalysisName): Chart | undefined {
    return this.accumulators.get(name)?.chart();
  }

  /** CSV texts by file name: one for each chart, and one for the averages and the numbers read off the charts. */
  files(): Record<string, string> {
    const charts = [...this.accumulators].map(([name, accumulator]) => ({ name, chart: accumulator.chart() }));
    const averages = [...this.averages.estimates()].map(([name, estimate]) => ({ ...OBSERVABLES[name], ...estimate }));
    const rows = [...averages, ...charts.flatMap(({ chart }) => chart.results ?? [])].map((row) => [
      row.label,
      row.unit,
      row.value,
      row.standardError,
    ]);
    return {
      'averages.csv': csvTable([['quantity', 'unit', 'mean', 'standard_error'], ...rows]),
      ...Object.fromEntries(charts.map(({ name, chart }) => [`${name}.csv`, chartCsv(chart)])),
    };
  }
}

/** A row for each point: its series, x and y. */
export function chartCsv({ x, y, series }: Chart): string {
  const heading = ({ label, unit }: Axis): string => (unit ? `${label} (${unit})` : label);
  const rows = series.flatMap((one) => Array.from(one.x, (value, n) => [one.label, value, one.y[n]]));
  return csvTable([['series', heading(x), heading(y)], ...rows]);
}
