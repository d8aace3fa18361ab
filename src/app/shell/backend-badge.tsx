import { Cpu, Zap } from 'lucide-react';
import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import type { BackendName } from '../../dynamics/simulation.ts';
import { PARAMETERS } from '../../experiment/settings.ts';
import { SettingControl } from '../controls/setting-control.tsx';
import type { Run, RunFeed } from '../run/run.ts';
import { formatNumber } from '../ui/format.ts';
import { LiveText } from '../ui/live-text.tsx';
import { Popup } from '../ui/popup.tsx';
import type { SimulationFacts } from '../worker/protocol.ts';
import { changeSettings } from '../workspace/change-settings.ts';

const SHORT_NAMES: Record<BackendName, string> = { reference: 'CPU', simd: 'CPU', webgpu: 'WebGPU' };

const speedOf = ({ nsPerDay }: RunFeed): string => (nsPerDay ? `${formatNumber(nsPerDay, 2)} ns/day` : '');

/** Where the run is computed, why there, and how fast. */
export function BackendBadge({ run, facts }: { readonly run: Run; readonly facts: SimulationFacts }): ReactElement {
  const wanted = useStore(run.status, ({ settings }) => settings.backend);
  const moved = useStore(run.status, (status) => status.moved);
  const { backend, notes } = moved ? { backend: moved.backend, notes: [moved.reason] } : facts;
  const Icon = backend === 'webgpu' ? Zap : Cpu;
  const trigger = (
    <button type="button" className="button badge" title="Where this runs, and how fast">
      <Icon size={13} aria-hidden />
      {SHORT_NAMES[backend]} <LiveText run={run} text={speedOf} intervalMs={1000} />
    </button>
  );
  return (
    <Popup title={`Running on: ${PARAMETERS.backend.choices[backend]}`} trigger={trigger}>
      {notes.length > 0 && <p className="lead">{notes.join(' ')}</p>}
      <p className="hint">
        The speed is simulated time per day of computing. It leaves out the waits that keep a small system watchable.
      </p>
      <hr />
      <SettingControl
        parameter={PARAMETERS.backend}
        value={wanted}
        restarts
        onChange={(chosen) => changeSettings({ backend: chosen })}
      />
    </Popup>
  );
}
