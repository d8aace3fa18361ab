import { useEffect } from 'react';
import { useStore } from 'zustand';
import { type AtomActions, attachAtomKeys, attachAtomPointer, attachClicks } from './atom-gestures.ts';
import { releaseAt, trailPainter } from './flow-tool.ts';
import { drawLabel, drawRing } from './marks.ts';
import { measurementPainter, pickForMeasurement } from './measure-tool.ts';
import { nameOfAtom } from './measurement.ts';
import { grabAtom, type Hand } from './pull-tool.ts';
import { selectAround } from './rigid-selection.ts';
import type { Tool } from './touch-store.ts';

/** Gives a view the gestures of the chosen tool, and draws the measurements on it. */
export function TouchLayer({ view, run, lead, touch }: Hand): null {
  const tool = useStore(touch, (state) => state.tool);
  const measurements = useStore(touch, (state) => state.measurements);
  const picked = useStore(touch, (state) => state.picked);
  const inFlow = useStore(run.status, ({ settings }) => settings.dynamics === 'flow');

  useEffect(() => {
    const lifetime = new AbortController();
    if (tool !== 'turn') attachTool(tool, { view, run, lead, touch }, lifetime.signal);
    else if (inFlow) attachClicks(view, (spot) => releaseAt(view, spot), lifetime.signal);
    return () => lifetime.abort();
  }, [tool, inFlow, view, run, lead, touch]);

  useEffect(() => (inFlow ? view.addPainter(trailPainter()) : undefined), [view, inFlow]);

  useEffect(() => {
    if (measurements.length + picked.length === 0) return undefined;
    return view.addPainter(measurementPainter(measurements, picked));
  }, [view, measurements, picked]);

  return null;
}

function attachTool(tool: Exclude<Tool, 'turn'>, hand: Hand, signal: AbortSignal): void {
  const { view, run, touch } = hand;
  const { topology } = run.facts;
  let focused: { atom: number; byKeyboard: boolean; stopPainting(): void } | undefined;
  const focus: AtomActions['focus'] = (atom, byKeyboard) => {
    if (atom === focused?.atom || (atom === undefined && focused?.byKeyboard && !byKeyboard)) return;
    focused?.stopPainting();
    focused = undefined;
    view.container.classList.toggle('over-atom', atom !== undefined && !byKeyboard);
    if (atom === undefined) return;
    const name = nameOfAtom(topology, atom);
    const stopPainting = view.addPainter((context, lens, scene) =>
      drawLabel(context, lens, drawRing(context, lens, scene, atom), name),
    );
    focused = { atom, byKeyboard, stopPainting };
    if (byKeyboard) touch.setState({ announcement: name });
  };
  const tools: Record<typeof tool, AtomActions> = {
    pull: { focus, grab: (atom) => grabAtom(hand, atom) },
    measure: { focus, choose: (atom) => pickForMeasurement(touch, run, atom) },
    rigid: {
      focus,
      choose: (atom) => selectAround(touch, topology, atom, true),
      sweep: (atom) => selectAround(touch, topology, atom, false),
    },
  };
  attachAtomPointer(view, tools[tool], signal);
  attachAtomKeys(view, topology, tools[tool], signal);
  signal.addEventListener('abort', () => focus(undefined, true));
}
