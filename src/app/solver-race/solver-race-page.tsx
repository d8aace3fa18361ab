import { Dices } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import { magnifiedAfter, standingAfter } from '../../lessons/solver-race/pictures.ts';
import type { Race } from '../../lessons/solver-race/race.ts';
import { SettingControl } from '../controls/setting-control.tsx';
import { ProblemNotice } from '../ui/notice.tsx';
import { CHOICES, type Choices } from './choices.ts';
import { RacePlot } from './race-plot.tsx';
import { RaceView } from './race-view.tsx';
import { Standings } from './standings.tsx';
import { Stepper } from './stepper.tsx';
import { type ChangeChoices, useChoices } from './use-choices.ts';
import { useRace } from './use-race.ts';
import '../lab/stage.css';
import './solver-race-page.css';

/** The choices on the left, the molecule above the plot, and the standings on the right. */
export function SolverRacePage(): ReactElement {
  const { choices, problem, change } = useChoices();
  const { race, problem: failure, isCurrent } = useRace(choices);
  const controlFor = (name: keyof Choices): ReactElement => (
    <SettingControl parameter={CHOICES[name]} value={choices[name]} onChange={(value) => change({ [name]: value })} />
  );
  const message = problem ?? failure;
  return (
    <div className="solver-race">
      <section className="race-setup stack" aria-label="Choices">
        <header className="stack">
          <h1>Solver race</h1>
          <p className="lead">
            One molecule is knocked out of shape, and every constraint method that can hold it puts it back. Pick one
            and follow it, sweep by sweep.
          </p>
        </header>
        {message && <ProblemNotice message={message} />}
        {controlFor('molecule')}
        {controlFor('displacement')}
        <button type="button" className="button" onClick={() => change({ seed: (choices.seed + 1) >>> 0 })}>
          <Dices size={15} aria-hidden /> Knock another way
        </button>
        <details>
          <summary>More settings</summary>
          <div className="stack">
            {controlFor('measure')}
            {controlFor('magnify')}
            {controlFor('tolerance')}
            {controlFor('maxIterations')}
            {controlFor('seed')}
          </div>
        </details>
      </section>
      <div className="race-track" aria-busy={!isCurrent}>
        {race && <Track race={race} choices={choices} onChange={change} />}
        <p className="race-status floating" role="status" hidden={isCurrent}>
          Racing…
        </p>
      </div>
    </div>
  );
}

interface TrackProps {
  readonly race: Race;
  readonly choices: Choices;
  readonly onChange: ChangeChoices;
}

function Track({ race, choices, onChange }: TrackProps): ReactElement {
  const { lanes } = race;
  const { measure, magnify } = choices;
  const followed = lanes.find(({ method }) => method === choices.method) ?? lanes[0];
  const last = Math.max(...lanes.map(({ standings }) => standings.length - 1));
  const iteration = Math.min(choices.iteration, last);
  const positions = useMemo(
    () => (magnify ? magnifiedAfter(followed, iteration) : standingAfter(followed, iteration).positions),
    [followed, iteration, magnify],
  );
  const hasEnded = iteration >= followed.standings.length - 1;
  const moment =
    iteration === 0 ? 'at the start' : `after iteration ${Math.min(iteration, followed.standings.length - 1)}`;
  const state = { converged: 'Finished', failed: 'Failed', unfinished: 'Not yet finished' }[followed.outcome];
  const scale = magnify && followed.finish ? 'Magnified' : 'True scale';
  return (
    <>
      <section className="stage" aria-label="Molecule">
        <RaceView race={race} positions={positions} marked={hasEnded ? followed.culprits : undefined} />
        <div className="race-caption">
          <h2>{followed.title}</h2>
          <p className="hint">{hasEnded ? `${state} ${moment}` : `${scale}, ${moment}`}</p>
        </div>
        <Stepper iteration={iteration} last={last} onGo={(wanted) => onChange({ iteration: wanted })} />
      </section>
      {/* A canvas keeps the colours that it started with. */}
      <RacePlot key={`${race.options.molecule} ${followed.method}`} {...{ race, measure, followed, iteration }} />
      <Standings {...{ race, measure, followed, iteration }} onFollow={(method) => onChange({ method })} />
    </>
  );
}
