import { lazy, type ReactElement, type ReactNode, Suspense, useMemo } from 'react';
import { useStore } from 'zustand';
import type { Frame } from '../../model/state.ts';
import type { Run } from '../run/run.ts';
import type { TouchStore } from '../touch/touch-store.ts';
import type { Anatomy } from '../view/anatomy.ts';
import type { Appearance } from '../view/appearance.ts';
import type { CameraStore } from '../workspace/camera-pose.ts';
import { appearanceOf, NO_ANNOTATIONS } from './choose-appearance.ts';
import { Legend } from './legend.tsx';
import { Viewport } from './viewport.tsx';

const TouchLayer = lazy(async () => ({ default: (await import('../touch/touch-layer.tsx')).TouchLayer }));

/** What the two panes of a comparison share. */
export interface Scenery {
  readonly lead: Run;
  readonly anatomy: Anatomy;
  /** The frame that the camera is fitted to. */
  readonly first: Frame;
  readonly camera: CameraStore;
  readonly chosen: Partial<Appearance>;
  readonly topSpeed: number;
  readonly touch: TouchStore;
}

interface Props extends Scenery {
  readonly run: Run;
  /** A caption. */
  readonly children?: ReactNode;
}

/** One run's view, with its legend and the tools' hold on it. */
export function Pane({ run, lead, anatomy, first, camera, chosen, topSpeed, touch, children }: Props): ReactElement {
  const annotations = useStore(run.feed, (feed) => feed.annotations ?? NO_ANNOTATIONS);
  const inPast = useStore(run.feed, ({ cursor }) => cursor !== undefined);
  const inFlow = useStore(run.status, ({ settings }) => settings.dynamics === 'flow');
  const isTouched = useStore(touch, ({ tool, measurements }) => tool !== 'turn' || measurements.length > 0);
  const selected = useStore(touch, (state) => state.selected);
  const appearance = useMemo(
    () => appearanceOf(run, anatomy, annotations, chosen),
    [run, anatomy, annotations, chosen],
  );
  const { topology } = run.facts;
  return (
    <div className="pane">
      <Viewport {...{ run, anatomy, first, annotations, appearance, camera, selected, topSpeed }}>
        {(view) => <Suspense>{(isTouched || inFlow) && <TouchLayer {...{ view, run, lead, touch }} />}</Suspense>}
      </Viewport>
      <div className="pane-notes">
        {children}
        <Legend {...{ topology, anatomy, annotations, appearance, topSpeed, inPast }} />
      </div>
    </div>
  );
}
