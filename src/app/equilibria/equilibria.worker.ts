import { expose } from 'comlink';
import { scan, speciationChart, sweepsOf, titrationChart } from '../../equilibria/curves.ts';
import { fitCharts } from '../../equilibria/fit/charts.ts';
import { type Fit, fitConstants } from '../../equilibria/fit/fit.ts';
import { readMeasurements } from '../../equilibria/fit/measurements.ts';
import { type Report, reportEquilibrium } from '../../equilibria/report.ts';
import { parseReactions } from '../../equilibria/text/read.ts';
import { typeset } from '../../equilibria/text/species.ts';
import type { InputFile } from '../../formats/input-file.ts';
import { readNumberTable } from '../../formats/number-table.ts';
import type { Chart } from '../../model/chart.ts';
import { type Sheet, TEXT_NAME } from './sheet.ts';

export interface Curves {
  /** The label of each sweep, by its name. */
  readonly choices: Readonly<Record<string, string>>;
  readonly along: string;
  readonly scale: NonNullable<Sheet['scale']>;
  readonly speciation: Chart;
  readonly titration?: Chart;
}

export interface Solution {
  readonly report: Report;
  /** Typeset, in the order of the report. */
  readonly names: readonly string[];
  readonly isTitration: boolean;
  /** Absent if there is nothing to vary. */
  readonly curves?: Curves;
}

export interface FitResult {
  readonly fit: Fit;
  readonly charts: ReturnType<typeof fitCharts>;
}

const api = {
  solve({ text, along, scale: chosenScale }: Sheet): Solution {
    const { chemistry } = parseReactions(text, TEXT_NAME);
    const names = chemistry.species.map(typeset);
    const solution = { report: reportEquilibrium(chemistry), names, isTitration: chemistry.titration !== undefined };
    const sweeps = sweepsOf(chemistry);
    const sweep = sweeps.find(({ name }) => name === along) ?? sweeps.at(0);
    if (!sweep) return solution;
    const spansDecades = sweep.axis.logarithmic || chemistry.species.some(({ phase }) => phase === 'solid');
    const scale = chosenScale ?? (spansDecades ? 'logarithmic' : 'linear');
    const scanned = scan(sweep);
    const curves: Curves = {
      choices: Object.fromEntries(sweeps.map(({ name, axis }) => [name, axis.label])),
      along: sweep.name,
      scale,
      speciation: speciationChart(chemistry, scanned, scale),
      titration: titrationChart(chemistry, scanned),
    };
    return { ...solution, curves };
  },

  async fit(text: string, data: InputFile): Promise<FitResult> {
    const { chemistry } = parseReactions(text, TEXT_NAME);
    const measurements = readMeasurements(readNumberTable(data), chemistry);
    const fit = await fitConstants(chemistry, measurements);
    return { fit, charts: fitCharts(fit, measurements.axis) };
  },
};

export type EquilibriaWorker = typeof api;

expose(api);
