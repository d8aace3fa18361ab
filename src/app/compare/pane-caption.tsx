import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import type { SettingName } from '../../experiment/settings.ts';
import type { Run } from '../run/run.ts';
import { formatTime } from '../ui/format.ts';
import { LiveText } from '../ui/live-text.tsx';
import { describeSetting } from './describe-setting.ts';

interface Props {
  readonly name: string;
  readonly run: Run;
  readonly setting: SettingName;
  /** The lead's failures are shown for the whole page. */
  readonly isTwin?: boolean;
}

/** Which of two compared runs a view shows. */
export function PaneCaption({ name, run, setting, isTwin }: Props): ReactElement {
  const { settings, failure } = useStore(run.status);
  return (
    <div className="pane-caption stack">
      <p>
        <b className={isTwin ? 'twin' : undefined}>{name}</b> {describeSetting(setting, settings)}{' '}
        <span className="hint">
          · <LiveText run={run} text={({ frame }) => formatTime(frame.time)} intervalMs={80} />
        </span>
      </p>
      {isTwin && failure && (
        <p className="notice problem" role="alert">
          {name} has stopped. {failure.message}
        </p>
      )}
    </div>
  );
}
