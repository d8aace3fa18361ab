import { type ReactElement, type ReactNode, useEffect, useRef, useState } from 'react';
import { useStore } from 'zustand';
import type { Annotations } from '../../dynamics/simulation.ts';
import type { Frame } from '../../model/state.ts';
import type { Run, RunFeed } from '../run/run.ts';
import type { Anatomy } from '../view/anatomy.ts';
import type { Appearance } from '../view/appearance.ts';
import { quantityOf } from '../view/coloring.ts';
import { MoleculeScene, type Paint } from '../view/molecule-scene.ts';
import { MoleculeView } from '../view/molecule-view.ts';
import { viewsOfRuns } from '../view/views-of-runs.ts';
import type { CameraStore } from '../workspace/camera-pose.ts';
import { themeColor, useTheme } from '../workspace/theme.ts';

interface Props extends Paint {
  readonly run: Run;
  readonly anatomy: Anatomy;
  readonly first: Frame;
  readonly annotations: Annotations;
  readonly appearance: Appearance;
  readonly camera: CameraStore;
  /** For whatever else has to do with the view. */
  children(view: MoleculeView): ReactNode;
}

/** Ties a MoleculeView to a run. Frames go from one to the other without passing through React. */
export function Viewport(props: Props): ReactElement {
  const { run, anatomy, first, annotations, appearance, camera, selected, topSpeed, children } = props;
  const container = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<MoleculeView>();
  const [unavailable, setUnavailable] = useState(false);
  const marked = useStore(run.status, ({ failure }) => failure?.atoms);
  const theme = useTheme();
  const quantity = quantityOf(appearance.coloring);

  useEffect(() => {
    const created = tryToCreateView(container.current as HTMLElement, camera);
    setView(created);
    setUnavailable(!created);
    return () => created?.dispose();
  }, [camera]);

  useEffect(() => {
    if (!view) return;
    view.setScene(new MoleculeScene(run.facts.topology, anatomy, first, run.feed.getState().annotations?.curves));
    viewsOfRuns.set(run, view);
  }, [view, run, anatomy, first]);

  useEffect(() => {
    if (!view) return undefined;
    const show = ({ frame, cursor, atomValues }: RunFeed): void =>
      view.setFrame(frame, cursor === undefined && atomValues?.quantity === quantity ? atomValues?.values : undefined);
    show(run.feed.getState());
    return run.feed.subscribe((feed, before) => feed.frame !== before.frame && show(feed));
  }, [view, run, quantity]);

  useEffect(() => {
    if (!quantity) return undefined;
    run.watchAtoms(quantity);
    return () => run.watchAtoms(undefined);
  }, [run, quantity]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: a new run has a new scene, and a new theme new colours
  useEffect(() => {
    const [background, outline, mark, hinge] = ['--stage', '--line-strong', '--mark', '--text'].map(themeColor);
    view?.setStyle({ ...appearance, annotations, marked: marked ?? [], colors: { background, outline, mark, hinge } });
  }, [view, run, appearance, annotations, marked, theme]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: a new run has a new scene
  useEffect(() => view?.setPaint({ selected, topSpeed }), [view, run, selected, topSpeed]);

  return (
    <div
      ref={container}
      className="viewport"
      role="application"
      aria-label={`${run.facts.title} in 3D. Arrow keys turn it, with Shift they move it; plus and minus zoom.`}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard turns the view
      tabIndex={0}
    >
      {unavailable && <p className="lead">This browser has no WebGL2 to draw the molecules with.</p>}
      {view && children(view)}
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
