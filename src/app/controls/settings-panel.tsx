import { type ReactElement, useState } from 'react';
import { useStore } from 'zustand';
import { PARAMETER_GROUPS, type SettingName } from '../../experiment/settings.ts';
import type { Parameter } from '../../model/parameter.ts';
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
  const settings = { ...inForce, ...useWorkspace((workspace) => workspace.requested) };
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
          onChange={(value) => changeSettings({ [name]: value })}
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
    <div className="settings stack">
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
