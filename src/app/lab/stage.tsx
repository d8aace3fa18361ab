import { Columns2 } from 'lucide-react';
import { lazy, type ReactElement, Suspense, useMemo, useState } from 'react';
import { useStore } from 'zustand';
import type { SettingName } from '../../experiment/settings.ts';
import { useComparison } from '../compare/compare-store.ts';
import { PaneCaption } from '../compare/pane-caption.tsx';
import { RUN_NAMES } from '../plots/two-runs.ts';
import type { Run } from '../run/run.ts';
import type { TouchStore } from '../touch/touch-store.ts';
import { anatomyOf } from '../view/anatomy.ts';
import type { Appearance } from '../view/appearance.ts';
import type { CameraStore } from '../workspace/camera-pose.ts';
import { useTopSpeed } from './choose-appearance.ts';
import { Pane } from './pane.tsx';
import { ToolPicker } from './tool-picker.tsx';
import { Transport } from './transport.tsx';
import { ViewOptions } from './view-options.tsx';
import './options-bar.css';
import './stage.css';

const ToolBar = lazy(async () => ({ default: (await import('../touch/tool-bar.tsx')).ToolBar }));
const CompareBar = lazy(async () => ({ default: (await import('../compare/compare-bar.tsx')).CompareBar }));

interface Props {
  readonly run: Run;
  readonly camera: CameraStore;
  readonly touch: TouchStore;
  /** The few settings that matter here. */
  readonly featured: readonly SettingName[];
}

/** The molecules, the tools and the controls of time. Camera, appearance and comparison outlive a restart of the run. */
export function Stage({ run, camera, touch, featured }: Props): ReactElement {
  const anatomy = useMemo(() => anatomyOf(run.facts.topology), [run]);
  const first = useMemo(() => run.feed.getState().frame, [run]);
  const [chosen, setChosen] = useState<Partial<Appearance>>({});
  const [comparing, setComparing] = useState(false);
  const comparison = useComparison(run);
  const tool = useStore(touch, (state) => state.tool);
  const inFlow = useStore(run.status, ({ settings }) => settings.dynamics === 'flow');
  const topSpeed = useTopSpeed(run, chosen.coloring === 'speed');
  const scenery = { lead: run, anatomy, first, camera, chosen, topSpeed, touch };
  return (
    <section className="stage" aria-label="Molecules">
      <div className="stage-tools">
        <ToolPicker {...{ run, touch }} />
        <div className="view-options">
          {run.facts.simulation && (
            <button
              type="button"
              className="button quiet"
              title="Split the run in two, and change one setting"
              aria-pressed={comparing}
              onClick={() => setComparing(!comparing)}
            >
              <Columns2 size={15} aria-hidden /> <span>Compare</span>
            </button>
          )}
          <ViewOptions
            {...{ run, anatomy, chosen, camera }}
            onChange={(change) => setChosen({ ...chosen, ...change })}
          />
        </div>
      </div>
      <div className="panes">
        <Pane run={run} {...scenery}>
          {comparison && <PaneCaption name={RUN_NAMES[0]} run={run} setting={comparison.setting} />}
          {inFlow && tool === 'turn' && !comparing && <p className="hint">Click the fluid to release the chain.</p>}
        </Pane>
        {comparing && !comparison && <div className="pane" />}
        {comparing && comparison && (
          <Pane run={comparison.twin} {...scenery}>
            <PaneCaption name={RUN_NAMES[1]} run={comparison.twin} setting={comparison.setting} isTwin />
          </Pane>
        )}
      </div>
      <div className="stage-bars stack">
        <Suspense>{tool !== 'turn' && <ToolBar {...{ run, touch }} />}</Suspense>
        <Suspense>{comparing && <CompareBar {...{ run, featured }} />}</Suspense>
        <Transport run={run} />
      </div>
    </section>
  );
}
