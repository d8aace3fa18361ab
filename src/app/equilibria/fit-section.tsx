import { Download, Upload, X } from 'lucide-react';
import { Fragment, type ReactElement, useMemo, useRef, useState } from 'react';
import { SIGNAL_AXES } from '../../equilibria/fit/charts.ts';
import type { Fit } from '../../equilibria/fit/fit.ts';
import { asWritten, type Knob, type Reading, turnKnob } from '../../equilibria/text/read.ts';
import { typesetEquation } from '../../equilibria/text/species.ts';
import { csvTable } from '../../formats/csv.ts';
import type { InputFile } from '../../formats/input-file.ts';
import { readPickedFiles } from '../files/read-files.ts';
import { formatNumber, withUnit } from '../ui/format.ts';
import { IconButton } from '../ui/icon-button.tsx';
import { ProblemNotice, ProgressNotice } from '../ui/notice.tsx';
import { saveFile } from '../ui/save-file.ts';
import { reportProblem } from '../workspace/open-run.ts';
import { ChartCard } from './chart-card.tsx';
import { DataTable } from './data-table.tsx';
import type { FitResult } from './equilibria.worker.ts';
import { decimalsFor, fixed } from './format.ts';
import { originOf } from './sheet.ts';
import { type Job, useCalculation } from './use-calculation.ts';

const MOST_SIGNALS_LISTED = 4;

interface Props {
  readonly text: string;
  readonly reading: Reading;
  readonly data: InputFile | undefined;
  onData(data: InputFile | undefined): void;
  onText(text: string): void;
}

/** Fits the marked constants to the data, afresh whenever either changes. */
export function FitSection({ text, reading, data, onData, onText }: Props): ReactElement {
  const picker = useRef<HTMLInputElement>(null);
  const [seed, setSeed] = useState(1);
  const isSound = reading.chemistry !== undefined;
  const job = useMemo<Job<FitResult> | undefined>(
    () => (data && isSound ? (api) => api.fit(text, data) : undefined),
    [text, data, isSound],
  );
  const { result, problem, isCurrent } = useCalculation(job);
  const example = originOf(text)?.data;
  const simulate = (): void => {
    onData(example?.simulate(seed));
    setSeed(seed + 1);
  };
  const pick = ({ files }: HTMLInputElement): void => {
    readPickedFiles(files ?? []).then(([file]) => file && onData(file), reportProblem);
    if (picker.current) picker.current.value = '';
  };
  return (
    <section className="stack">
      <header className="section-head">
        <h2>Fit constants to measurements</h2>
        {example && (
          <button type="button" className="button primary" onClick={simulate}>
            Fit simulated data
          </button>
        )}
        <button type="button" className="button" onClick={() => picker.current?.click()}>
          <Upload size={15} aria-hidden /> Open a CSV file
        </button>
        <input ref={picker} type="file" aria-label="Measurements" hidden onChange={({ target }) => pick(target)} />
      </header>
      {data ? (
        <p className="row lead">
          {data.name}
          <IconButton icon={Download} label="Save the data" onClick={() => saveFile(data.name, data.bytes)} />
          <IconButton icon={X} label="Close the data" onClick={() => onData(undefined)} />
        </p>
      ) : (
        <p className="lead">
          Write <code>fit</code> after each constant to be found. Head the columns with what was varied, such as{' '}
          <code>V (mL)</code>, <code>pH</code> or <code>total L (mM)</code>, and the readings: <code>E (mV)</code>,{' '}
          <code>pH</code> or <code>A 430</code>. The file stays on this computer.
        </p>
      )}
      {job && !isCurrent && <ProgressNotice stage="Fitting" onCancel={() => onData(undefined)} />}
      {job && problem && <ProblemNotice message={problem} />}
      {data && result && !problem && (
        <FitFindings
          {...result}
          onAdopt={isCurrent ? () => onText(withFitted(text, reading.knobs, result.fit)) : undefined}
        />
      )}
    </section>
  );
}

function withFitted(text: string, knobs: readonly Knob[], { constants }: Fit): string {
  return knobs.reduce((changed, knob) => {
    const constant = constants.find(({ line }) => line === knob.line);
    return constant ? turnKnob(changed, knob, asWritten(knob, constant.value)) : changed;
  }, text);
}

function FitFindings({ fit, charts, onAdopt }: FitResult & { onAdopt?(): void }): ReactElement {
  const estimates = [
    ...fit.constants.map((constant) => ({ ...constant, name: `log K of ${typesetEquation(constant.equation)}` })),
    ...fit.coefficients.map((coefficient) => ({ ...coefficient, name: withUnit(coefficient.label, coefficient.unit) })),
  ];
  const headings = ['Quantity', 'Value', 'Standard error'];
  const rows = estimates.map(({ name, value, standardError }) => [
    name,
    ...[value, standardError].map((number) => fixed(number, decimalsFor(standardError))),
  ]);
  const save = (): void =>
    saveFile(
      'fit.csv',
      csvTable([headings, ...estimates.map(({ name, value, standardError }) => [name, value, standardError])]),
    );
  return (
    <>
      {fit.warnings.length > 0 && <ProblemNotice message={fit.warnings.join(' ')} />}
      <div className="chart-pair">
        {charts.map(({ readings, residuals }) => (
          <Fragment key={readings.y.label}>
            <ChartCard title={`${readings.y.label} and fit`} chart={readings} />
            <ChartCard title={`${readings.y.label} residuals`} chart={residuals} />
          </Fragment>
        ))}
      </div>
      <DataTable label="Fitted values" headings={headings} rows={rows} />
      <div className="section-head">
        <p className="hint">{describeQuality(fit)}</p>
        <button type="button" className="button" disabled={!onAdopt} onClick={onAdopt}>
          Use these constants
        </button>
        <IconButton icon={Download} label="Fitted values as CSV" onClick={save} />
      </div>
    </>
  );
}

function describeQuality({ signals, degreesOfFreedom }: Fit): string {
  const sizes = signals
    .slice(0, MOST_SIGNALS_LISTED)
    .map(
      ({ label, kind, rmsResidual }) =>
        `${`${formatNumber(rmsResidual, 2)} ${SIGNAL_AXES[kind].unit}`.trim()} (${label})`,
    );
  if (signals.length > sizes.length) sizes.push('…');
  return `RMS residual ${sizes.join(', ')}; ${degreesOfFreedom} degrees of freedom.`;
}
