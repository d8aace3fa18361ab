import { type ReactElement, useState } from 'react';
import { useStore } from 'zustand';
import { PARAMETER_GROUPS, PARAMETERS, type SettingName, type Settings } from '../../experiment/settings.ts';
import { type Parameter, problemWith, type SettingValue } from '../../model/parameter.ts';
import type { Run } from '../run/run.ts';
import { changeSettings } from '../workspace/change-settings.ts';
import { useWorkspace } from '../workspace/store.ts';
import { offeredParameter } from './offered-settings.ts';
import { RestartMark, SettingControl } from './setting-control.tsx';
import './settings-panel.css';

interface Props {
  readonly run: Run;
  /** The few settings that matter here. */
  readonly featured: readonly SettingName[];
}

export function SettingsPanel({ run, featured }: Props): ReactElement {
  const { settings: inForce, experiment } = useStore(run.status);
  const [sent, change] = useSentChanges();
  const settings = { ...inForce, ...useWorkspace((workspace) => workspace.requested), ...sent };
  const [showsAll, setShowsAll] = useState(false);
  const controlsFor = (names: readonly SettingName[]): ReactElement[] =>
    names
      .map((name): [SettingName, Parameter] => [name, offeredParameter(name, settings)])
      .filter(([, { applies }]) => applies?.(settings) ?? true)
      .map(([name, parameter]) => (
        <SettingControl
          key={name}
          parameter={parameter}
          value={settings[name]}
          restarts={!parameter.live}
          onChange={(value) => change(name, value)}
        />
      ));
  const groups = Object.entries(PARAMETER_GROUPS)
    .filter(([, table]) => table !== PARAMETER_GROUPS.Preparation || experiment.system.kind === 'files')
    .map(([title, table]) => {
      const names = (Object.keys(table) as SettingName[]).filter((name) => !featured.includes(name));
      return { title, controls: controlsFor(names) };
    })
    .filter(({ controls }) => controls.length > 0);
  return (
    <div className="settings stack" aria-busy={Object.keys(sent).length > 0}>
      {controlsFor(featured)}
      <details onToggle={({ currentTarget }) => setShowsAll(currentTarget.open)}>
        <summary>All settings</summary>
        <p className="hint">
          Those marked
          <RestartMark />
          start the run again. The others act at once.
        </p>
        {showsAll &&
          groups.map(({ title, controls }) => (
            <section key={title} className="stack">
              <h2 className="eyebrow">{title}</h2>
              {controls}
            </section>
          ))}
      </details>
    </div>
  );
}

/** A control shows its new value at once, though a large run takes a step to accept it, and may yet refuse. */
function useSentChanges(): [Partial<Settings>, (name: SettingName, value: SettingValue) => Promise<void>] {
  const [sent, setSent] = useState<Partial<Settings>>({});
  const change = async (name: SettingName, value: SettingValue): Promise<void> => {
    const parameter: Parameter = PARAMETERS[name];
    if (parameter.live && !problemWith(parameter, value)) setSent((before) => ({ ...before, [name]: value }));
    await changeSettings({ [name]: value });
    setSent((before) =>
      Object.fromEntries(Object.entries(before).filter(([key, latest]) => key !== name || latest !== value)),
    );
  };
  return [sent, change];
}
