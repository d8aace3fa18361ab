import type { Command } from 'commander';
import { type Chemistry, withLogK } from '../equilibria/chemistry.ts';
import { SIGNAL_AXES } from '../equilibria/fit/charts.ts';
import { type Fit, fitConstants } from '../equilibria/fit/fit.ts';
import { readMeasurements } from '../equilibria/fit/measurements.ts';
import { type Report, reportEquilibrium } from '../equilibria/report.ts';
import { parseReactions } from '../equilibria/text/read.ts';
import { formatTable } from '../experiment/format-table.ts';
import { readNumberTable } from '../formats/number-table.ts';
import { decodeText } from '../formats/text.ts';
import { jsonOption } from './options.ts';
import { readOneFile } from './read-inputs.ts';
import { printResult, remark, terminalTask } from './terminal.ts';

interface EquilibriumOptions {
  readonly fit?: string;
  readonly json?: boolean;
}

export function addEquilibriumCommand(program: Command): void {
  program
    .command('equilibrium')
    .description('Find the concentrations at chemical equilibrium, or fit constants to measurements.')
    .argument('<file>', 'Reactions and totals, one to a line: "HA = H+ + A-  pKa = 4.76", "total HA = 0.1 M".')
    .option('--fit <data.csv>', 'Fit the constants marked "fit" to a table of potentials, pH or absorbances.')
    .addOption(jsonOption())
    .action(equilibrium);
}

async function equilibrium(path: string, options: EquilibriumOptions): Promise<void> {
  const { chemistry, warnings: ofText } = parseReactions(decodeText(await readOneFile(path)), path);
  const fit = options.fit === undefined ? undefined : await fitToFile(chemistry, options.fit);
  const report = reportEquilibrium(fit ? withFitted(chemistry, fit) : chemistry);
  const warnings = [...ofText, ...report.warnings, ...(fit?.warnings ?? [])];
  if (!options.json) remark(warnings);
  printResult(options.json, { ...report, warnings, fit }, () => (fit ? describeFit(fit) : describeReport(report)));
}

async function fitToFile(chemistry: Chemistry, path: string): Promise<Fit> {
  const table = readNumberTable(await readOneFile(path));
  return fitConstants(chemistry, readMeasurements(table, chemistry), terminalTask());
}

function withFitted(chemistry: Chemistry, { constants }: Fit): Chemistry {
  const indexAt = (line: number): number => chemistry.reactions.findIndex((reaction) => reaction.line === line);
  return withLogK(chemistry, new Map(constants.map(({ line, value }) => [indexAt(line), value])));
}

function describeReport({ species, pH, ionicStrength, activities, method, iterations }: Report): string {
  const rows = species.map(({ name, concentration, activity, activityCoefficient, saturationIndex }) => [
    name,
    concentration?.toExponential(4) ?? '',
    concentration ? Math.log10(concentration).toFixed(4) : '',
    activity?.toExponential(4) ?? '',
    activityCoefficient?.toFixed(4) ?? '',
    saturationIndex === null
      ? ''
      : saturationIndex < 0
        ? `saturation index ${saturationIndex.toFixed(2)}`
        : 'saturated',
  ]);
  const facts = [
    ...(pH === null ? [] : [['pH', pH.toFixed(4)]]),
    ['Ionic strength', `${ionicStrength.toPrecision(4)} M`],
    ['Activities', activities],
    ['Method', `${method}, ${iterations} iterations`],
  ];
  const heading = ['Species', 'c (mol/L)', 'log c', 'Activity', 'γ', ''];
  return `${formatTable([heading, ...rows], [1, 2, 3, 4])}\n\n${formatTable(facts)}`;
}

function describeFit({ constants, coefficients, signals, degreesOfFreedom, iterations }: Fit): string {
  const estimates = [
    ['Quantity', 'Value', 'Standard error', ''],
    ...constants.map((one) => [`log K of ${one.equation}`, one.value.toFixed(4), one.standardError.toFixed(4), '']),
    ...coefficients.map((one) => [one.label, one.value.toFixed(2), one.standardError.toFixed(2), one.unit]),
  ];
  const residuals = signals.map(({ label, kind, x, rmsResidual }) => [
    `RMS residual of ${label}`,
    `${`${rmsResidual.toPrecision(3)} ${SIGNAL_AXES[kind].unit}`.trim()} over ${x.length} readings`,
  ]);
  const facts = [...residuals, ['Degrees of freedom', String(degreesOfFreedom)], ['Iterations', String(iterations)]];
  return `${formatTable(estimates, [1, 2])}\n\n${formatTable(facts)}`;
}
