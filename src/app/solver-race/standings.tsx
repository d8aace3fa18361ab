import type { CSSProperties, ReactElement } from 'react';
import type { NamedMethod } from '../../constraints/method-table.ts';
import type { Lane } from '../../lessons/solver-race/lane.ts';
import { type Measure, standingAfter } from '../../lessons/solver-race/pictures.ts';
import type { Race } from '../../lessons/solver-race/race.ts';
import { seriesColor } from '../plots/chart-canvas.ts';
import { colorIndexOf, isDashed } from './race-plot.tsx';
import './standings.css';

interface Props {
  readonly race: Race;
  readonly measure: Measure;
  readonly followed: Lane;
  readonly iteration: number;
  onFollow(method: NamedMethod): void;
}

const placeOf = ({ finish, outcome }: Lane): number => finish?.iterations ?? (outcome === 'failed' ? 2e9 : 1e9);

/** The methods in the order in which they finish, and then those that could not enter. */
export function Standings({ race, measure, followed, iteration, onFollow }: Props): ReactElement {
  const ranked = [...race.lanes].sort((a, b) => placeOf(a) - placeOf(b));
  return (
    <section className="standings stack" aria-label="Standings">
      {!race.isSolvable && (
        <p className="lead">
          This knock is too hard. Most methods push along the geometry that the molecule had before it, and no such push
          is found that restores its shape.
        </p>
      )}
      <fieldset>
        <legend className="visually-hidden">Method to follow</legend>
        <div className="standings-head hint" aria-hidden>
          <span>Method</span>
          <span>{measure === 'residual' ? 'Error now' : 'nm away'}</span>
          <span>Iterations</span>
        </div>
        {ranked.map((lane) => (
          <label key={lane.method} className={lane.outcome}>
            <input
              className="visually-hidden"
              type="radio"
              name="method"
              checked={lane === followed}
              onChange={() => onFollow(lane.method)}
            />
            <span className="method">
              <i
                className={isDashed(lane.method) ? 'dashed' : undefined}
                style={{ '--lane': `var(${seriesColor(colorIndexOf(lane.method))})` } as CSSProperties}
              />
              {lane.title}
            </span>
            <span className="number lead">{formatError(standingAfter(lane, iteration)[measure])}</span>
            <span className="number finish">
              {lane.finish?.iterations ?? (lane.outcome === 'failed' ? 'fails' : 'slow')}
              {lane.finish && <span className="visually-hidden"> iterations</span>}
            </span>
            {lane.remark && <span className="hint">{lane.remark}</span>}
          </label>
        ))}
      </fieldset>
      <p className="hint">
        Iterations are not time: one sweep of SHAKE costs far less than one solve of a matrix method.
      </p>
      {race.absent.length > 0 && <Absent absent={race.absent} />}
    </section>
  );
}

function Absent({ absent }: Pick<Race, 'absent'>): ReactElement {
  const titlesWith = (wanted: string): string[] =>
    absent.filter(({ reason }) => reason === wanted).map(({ title }) => title);
  return (
    <div className="absent stack">
      <h2 className="eyebrow">Cannot enter</h2>
      <dl className="stack">
        {[...new Set(absent.map(({ reason }) => reason))].map((reason) => (
          <div key={reason}>
            <dt>{titlesWith(reason).join(' · ')}</dt>
            <dd className="hint">{reason}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

function formatError(value: number): string {
  if (Number.isNaN(value)) return '–';
  return value === 0 ? '0' : value.toExponential(1).replace('-', '−');
}
