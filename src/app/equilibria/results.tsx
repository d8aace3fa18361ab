import { Download } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Report, SpeciesReport } from '../../equilibria/report.ts';
import { csvTable } from '../../formats/csv.ts';
import { formatNumber } from '../ui/format.ts';
import { IconButton } from '../ui/icon-button.tsx';
import { saveFile } from '../ui/save-file.ts';
import { Select } from '../ui/select.tsx';
import { ChartCard } from './chart-card.tsx';
import { DataTable } from './data-table.tsx';
import type { Curves, Solution } from './equilibria.worker.ts';
import { fixed, scientific } from './format.ts';
import type { Sheet } from './sheet.ts';

const SCALES = { linear: 'Linear', logarithmic: 'Logarithmic' };

export function CurvesSection({
  curves,
  onChange,
}: {
  readonly curves: Curves;
  onChange(changes: Partial<Sheet>): void;
}): ReactElement {
  const { choices, along, scale, speciation, titration } = curves;
  return (
    <section className="stack">
      <header className="section-head">
        <h2>Curves</h2>
        <div className="row">
          <Select
            aria-label="Vary"
            choices={prefixed(choices)}
            value={along}
            onChoose={(name) => onChange({ along: name })}
          />
          <Select
            aria-label="Scale of concentrations"
            choices={SCALES}
            value={scale}
            onChoose={(name) => onChange({ scale: name })}
          />
        </div>
      </header>
      <div className="chart-pair">
        {titration && <ChartCard title={along === 'titrant' ? 'Titration' : titration.y.label} chart={titration} />}
        <ChartCard title="Speciation" chart={speciation} />
      </div>
    </section>
  );
}

function prefixed(choices: Curves['choices']): Record<string, string> {
  const lowered = (label: string): string => label[0].toLowerCase() + label.slice(1);
  return Object.fromEntries(Object.entries(choices).map(([name, label]) => [name, `Against ${lowered(label)}`]));
}

export function SpeciesSection({
  solution: { report, names, isTitration },
}: {
  readonly solution: Solution;
}): ReactElement {
  const { species, pH, ionicStrength, activities, method, iterations, warnings } = report;
  const rows = species.flatMap((one, n) => (one.phase === 'liquid' ? [] : [[names[n], ...cellsOf(one)]]));
  return (
    <section className="stack">
      <header className="section-head">
        <h2>At equilibrium{isTitration && ', before any titrant'}</h2>
        <p className="readings number">
          {pH !== null && (
            <span>
              pH <b>{fixed(pH, 3)}</b>
            </span>
          )}
          <span>
            Ionic strength <b>{formatNumber(ionicStrength, 3)} M</b>
          </span>
        </p>
        <IconButton
          icon={Download}
          label="Concentrations as CSV"
          onClick={() => saveFile('equilibrium.csv', reportCsv(report))}
        />
      </header>
      <DataTable
        label="Concentrations and activities"
        headings={['Species', 'c (mol/L)', 'log c', 'Activity', 'γ']}
        rows={rows}
      />
      <p className="hint">
        Method {method} took {iterations} iterations, with {activities} activities. {warnings.join(' ')}
      </p>
    </section>
  );
}

function cellsOf({ phase, concentration, activity, activityCoefficient, saturationIndex }: SpeciesReport): string[] {
  if (phase === 'solid') {
    const state =
      activity !== null ? 'saturated' : saturationIndex === null ? '' : `saturation index ${fixed(saturationIndex, 2)}`;
    return [concentration === null ? 'in excess' : scientific(concentration), '', state, ''];
  }
  const logC = concentration ? fixed(Math.log10(concentration), 4) : '';
  return [scientific(concentration), logC, scientific(activity), fixed(activityCoefficient, 4)];
}

function reportCsv({ species }: Report): string {
  const rows = species.map((one) =>
    [one.name, one.concentration, one.activity, one.activityCoefficient, one.saturationIndex].map(
      (cell) => cell ?? undefined,
    ),
  );
  return csvTable([
    ['species', 'concentration (mol/L)', 'activity', 'activity coefficient', 'saturation index'],
    ...rows,
  ]);
}
