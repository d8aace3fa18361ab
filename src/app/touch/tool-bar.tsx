import { type ReactElement, useState } from 'react';
import { useStore } from 'zustand';
import { selectBodies } from '../../constraints/select-bodies.ts';
import { InputError } from '../../model/errors.ts';
import { numberParameter, problemWith } from '../../model/parameter.ts';
import { SettingControl } from '../controls/setting-control.tsx';
import { TextField } from '../controls/text-field.tsx';
import type { Run } from '../run/run.ts';
import { Select } from '../ui/select.tsx';
import { dismissProblem, reportProblem } from '../workspace/open-run.ts';
import { goOnWith } from './go-on-with.ts';
import { MEASURES } from './measurement.ts';
import type { TouchStore } from './touch-store.ts';

const STRENGTH = numberParameter({
  label: 'Strength',
  help: 'The most force that the spring exerts, however far it is stretched.',
  unit: 'kJ/mol/nm',
  default: 500,
  range: [1, 5000],
  slider: { range: [10, 2000], logarithmic: true },
  live: true,
});
const MEASURE_TITLES = Object.fromEntries(Object.entries(MEASURES).map(([atoms, { label }]) => [atoms, label]));
const UNITS = { atom: 'Atoms', residue: 'Residues', molecule: 'Molecules' };

interface Props {
  readonly run: Run;
  readonly touch: TouchStore;
}

/** How to use the chosen tool, and its options. */
export function ToolBar(props: Props): ReactElement {
  const { tool, announcement } = useStore(props.touch);
  return (
    <section className="options-bar floating" aria-label="Tool">
      {tool === 'pull' && <PullOptions {...props} />}
      {tool === 'measure' && <MeasureOptions {...props} />}
      {tool === 'rigid' && <RigidOptions {...props} />}
      <p className="visually-hidden" role="status">
        {announcement}
      </p>
    </section>
  );
}

function Advice({ children, enter }: { readonly children: string; readonly enter: string }): ReactElement {
  return (
    <p className="hint advice">
      {children}{' '}
      <span className="for-keyboards">
        In the view, <kbd>N</kbd> and <kbd>P</kbd> go from atom to atom, and <kbd>Enter</kbd> {enter}.
      </span>
    </p>
  );
}

function PullOptions({ touch }: Props): ReactElement {
  const strength = useStore(touch, (state) => state.strength);
  return (
    <>
      <Advice enter="takes hold">Drag an atom to pull it with a spring.</Advice>
      <SettingControl
        parameter={STRENGTH}
        value={strength}
        onChange={(value) => problemWith(STRENGTH, value) ?? touch.setState({ strength: Number(value) })}
      />
    </>
  );
}

function MeasureOptions({ touch }: Props): ReactElement {
  const { atomsWanted, picked, measurements } = useStore(touch);
  return (
    <>
      <Advice enter="picks">{`Pick atom ${picked.length + 1} of ${atomsWanted}.`}</Advice>
      <Select
        aria-label="What to measure"
        choices={MEASURE_TITLES}
        value={String(atomsWanted)}
        onChoose={(atoms) => touch.setState({ atomsWanted: Number(atoms), picked: [] })}
      />
      <button
        type="button"
        className="button"
        disabled={measurements.length + picked.length === 0}
        onClick={() => touch.setState({ measurements: [], picked: [] })}
      >
        Clear
      </button>
    </>
  );
}

function RigidOptions({ run, touch }: Props): ReactElement {
  const { unit, selection, selected } = useStore(touch);
  const rigid = useStore(run.status, ({ settings }) => settings.rigid.trim());
  const [busy, setBusy] = useState(false);
  const type = (text: string): void => {
    try {
      touch.setState({ selection: text, selected: [...new Set(selectBodies(run.facts.topology, text).flat())] });
      dismissProblem();
    } catch (error) {
      touch.setState({ selection: text, selected: [] });
      reportProblem(error);
    }
  };
  const hold = (bodies: string, announcement: string): void => {
    if (busy) return;
    setBusy(true);
    goOnWith({ rigid: bodies })
      .then(() => touch.setState({ selection: '', selected: [], announcement }), reportProblem)
      .finally(() => setBusy(false));
  };
  const makeRigid = (): void => {
    if (selected.length > 1) hold(rigid ? `${rigid}; ${selection}` : selection, `Now rigid: ${selection}.`);
    else if (selection) type(selection);
    else reportProblem(new InputError('Select two or more atoms first.'));
  };
  return (
    <>
      <Advice enter="selects">Click or sweep over a part, or type a selection.</Advice>
      <Select
        aria-label="What a click selects"
        choices={UNITS}
        value={unit}
        onChoose={(unit) => touch.setState({ unit })}
      />
      <TextField aria-label="Selection" placeholder="e.g. resid 1-10" value={selection} onCommit={type} />
      <button type="button" className="button primary" aria-disabled={busy} onClick={makeRigid}>
        Make rigid
      </button>
      {rigid && (
        <button type="button" className="button" aria-disabled={busy} onClick={() => hold('', 'No part is rigid now.')}>
          Free all
        </button>
      )}
    </>
  );
}
