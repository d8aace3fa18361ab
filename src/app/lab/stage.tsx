import { type ReactElement, useMemo, useState } from 'react';
import { useStore } from 'zustand';
import type { Run } from '../run/run.ts';
import { anatomyOf } from '../view/anatomy.ts';
import { type Appearance, usualAppearance } from '../view/appearance.ts';
import type { CameraStore } from '../workspace/camera-pose.ts';
import { Transport } from './transport.tsx';
import { ViewOptions } from './view-options.tsx';
import { Viewport } from './viewport.tsx';
import './stage.css';

/** The molecules and the controls of time. Camera and appearance outlive a restart of the run. */
export function Stage({ run, camera }: { readonly run: Run; readonly camera: CameraStore }): ReactElement {
  const anatomy = useMemo(() => anatomyOf(run.facts.topology), [run]);
  const [chosen, setChosen] = useState<Partial<Appearance>>({});
  const appearance = useMemo(() => ({ ...usualAppearance(anatomy), ...chosen }), [anatomy, chosen]);
  const marked = useStore(run.status, ({ failure }) => failure?.atoms);
  return (
    <section className="stage" aria-label="Molecules">
      <Viewport {...{ run, anatomy, appearance, camera, marked }} />
      <ViewOptions {...{ anatomy, appearance, camera }} onChange={(change) => setChosen({ ...chosen, ...change })} />
      <Transport run={run} />
    </section>
  );
}
