import { Split } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { useStore } from 'zustand';
import { PARAMETER_GROUPS, PARAMETERS, type SettingName, type Settings } from '../../experiment/settings.ts';
import { movesMolecules, offeredParameter } from '../controls/offered-settings.ts';
import { SettingControl } from '../controls/setting-control.tsx';
import type { Run } from '../run/run.ts';
import { IconButton } from '../ui/icon-button.tsx';
import { ProblemNotice } from '../ui/notice.tsx';
import { isCancellation } from '../worker/connect.ts';
import { failureOf } from '../worker/failure.ts';
import { type Difference, endComparison, split } from './split.ts';

/** These shape the molecules or the start, which the two runs share, or only what is recorded. */
const SHARED = ['minimize', 'drawVelocities', 'flexibleWater', 'releaseX', 'releaseY'].concat(
  Object.keys({ ...PARAMETER_GROUPS.Preparation, ...PARAMETER_GROUPS.Recording }),
);

function mayDiffer(name: SettingName, settings: Settings): boolean {
  if (name === 'dynamics') return movesMolecules(settings);
  return !SHARED.includes(name) && (PARAMETERS[name].applies?.(settings) ?? true);
}

interface Props {
  readonly run: Run;
  /** The few settings that matter here. The first that may differ is offered first. */
  readonly featured: readonly SettingName[];
}

/** While it is shown, the run has a twin. Each change here splits a new one from the present state. */
export function CompareBar({ run, featured }: Props): ReactElement {
  const settings = useStore(run.status, (status) => status.settings);
  const [difference, setDifference] = useState<Difference>({
    setting: featured.find((name) => mayDiffer(name, settings)) ?? 'timestep',
  });
  const [problem, setProblem] = useState<string>();
  const [splitting, setSplitting] = useState(true);
  const { setting, value = settings[setting] } = difference;

  useEffect(() => {
    const opening = new AbortController();
    setProblem(undefined);
    setSplitting(true);
    split(run, difference, opening.signal)
      .catch((error) => isCancellation(error) || setProblem(failureOf(error).message))
      .finally(() => opening.signal.aborted || setSplitting(false));
    return () => opening.abort();
  }, [run, difference]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: a twin ends with the run that it follows
  useEffect(() => endComparison, [run]);

  return (
    <section className="options-bar floating compare-bar" aria-label="Comparison" aria-busy={splitting}>
      <label className="row hint">
        <span className="number">B differs in</span>
        <select value={setting} onChange={({ target }) => setDifference({ setting: target.value as SettingName })}>
          {Object.entries(PARAMETER_GROUPS).map(([title, table]) => {
            const names = (Object.keys(table) as SettingName[]).filter(
              (name) => name === setting || mayDiffer(name, settings),
            );
            const options = names.map((name) => (
              <option key={name} value={name}>
                {PARAMETERS[name].label}
              </option>
            ));
            return (
              names.length > 0 && (
                <optgroup key={title} label={title}>
                  {options}
                </optgroup>
              )
            );
          })}
        </select>
      </label>
      <SettingControl
        key={setting}
        parameter={{
          ...offeredParameter(setting, settings, movesMolecules),
          label: `${PARAMETERS[setting].label} of B`,
          live: false,
        }}
        value={value}
        onChange={(chosen) => setDifference({ setting, value: chosen })}
      />
      <IconButton icon={Split} label="Split again from here" onClick={() => setDifference({ ...difference })} />
      {problem && <ProblemNotice message={problem} />}
    </section>
  );
}
