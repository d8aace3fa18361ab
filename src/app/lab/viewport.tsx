import { type ReactElement, useEffect, useRef, useState } from 'react';
import type { Run } from '../run/run.ts';
import type { Anatomy } from '../view/anatomy.ts';
import type { Appearance } from '../view/appearance.ts';
import { MoleculeScene } from '../view/molecule-scene.ts';
import { MoleculeView } from '../view/molecule-view.ts';
import { viewsOfRuns } from '../view/views-of-runs.ts';
import type { CameraStore } from '../workspace/camera-pose.ts';
import { themeColor, useTheme } from '../workspace/theme.ts';

interface Props {
  readonly run: Run;
  readonly anatomy: Anatomy;
  readonly appearance: Appearance;
  readonly camera: CameraStore;
  readonly marked?: readonly number[];
}

/** Ties a MoleculeView to a run. Frames go from one to the other without passing through React. */
export function Viewport({ run, anatomy, appearance, camera, marked }: Props): ReactElement {
  const container = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<MoleculeView | 'unavailable'>();
  const theme = useTheme();

  useEffect(() => {
    const created = tryToCreateView(container.current as HTMLElement, camera);
    setView(created ?? 'unavailable');
    return () => created?.dispose();
  }, [camera]);

  useEffect(() => {
    if (!(view instanceof MoleculeView)) return undefined;
    view.setScene(new MoleculeScene(run.facts.topology, anatomy, run.feed.getState().frame));
    viewsOfRuns.set(run, view);
    return run.feed.subscribe(({ frame }, before) => frame !== before.frame && view.setFrame(frame));
  }, [view, run, anatomy]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: a new run has a new scene, and a new theme new colours
  useEffect(() => {
    if (!(view instanceof MoleculeView)) return;
    const [background, outline, mark] = ['--stage', '--line-strong', '--mark'].map(themeColor);
    view.setStyle({ ...appearance, marked: marked ?? [], colors: { background, outline, mark } });
  }, [view, run, appearance, marked, theme]);

  return (
    <div
      ref={container}
      className="viewport"
      role="application"
      aria-label={`${run.facts.title} in 3D. Arrow keys turn it, with Shift they move it; plus and minus zoom.`}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard turns the view
      tabIndex={0}
    >
      {view === 'unavailable' && <p className="lead">This browser has no WebGL2 to draw the molecules with.</p>}
    </div>
  );
}

function tryToCreateView(...parts: ConstructorParameters<typeof MoleculeView>): MoleculeView | undefined {
  try {
    return new MoleculeView(...parts);
  } catch {
    return undefined;
  }
}
