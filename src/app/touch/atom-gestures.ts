import { vectorAt } from '../../math/vector.ts';
import type { Topology } from '../../model/topology.ts';
import type { Spot } from '../view/lens.ts';
import type { MoleculeView } from '../view/molecule-view.ts';

/** An atom in the hand. */
export interface Grip {
  move(spot: Spot): void;
  release(): void;
}

/** What a tool does with atoms. A drag that neither `grab` nor `sweep` takes turns the view. */
export interface AtomActions {
  /** The pointer or the keyboard has come to an atom, or left it. */
  focus(atom: number | undefined, byKeyboard: boolean): void;
  /** A click, a tap or Enter. */
  choose?(atom: number): void;
  /** For each atom that a drag passes over, if it began on one. */
  sweep?(atom: number): void;
  grab?(atom: number): Grip | undefined;
}

/** All in CSS pixels. */
const SLACK = { mouse: 6, touch: 20 };
const LONGEST_CLICK = 6;
const KEY_MOVE = 16;
const ARROWS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-KEY_MOVE, 0],
  ArrowRight: [KEY_MOVE, 0],
  ArrowUp: [0, -KEY_MOVE],
  ArrowDown: [0, KEY_MOVE],
};

/** Listens ahead of the camera's gestures, which a listener keeps an event from by returning true. */
function listenerOn({ container }: MoleculeView, signal: AbortSignal) {
  return <Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (event: HTMLElementEventMap[Type]) => unknown,
  ): void =>
    container.addEventListener(type, (event) => listener(event) === true && event.stopImmediatePropagation(), {
      signal,
      capture: true,
    });
}

function spotOf({ container }: MoleculeView, { clientX, clientY }: PointerEvent): Spot {
  const { left, top } = container.getBoundingClientRect();
  return { x: clientX - left, y: clientY - top };
}

function isDrag(down: PointerEvent, now: PointerEvent): boolean {
  return Math.hypot(now.clientX - down.clientX, now.clientY - down.clientY) > LONGEST_CLICK;
}

/** Clicks and taps anywhere in a view, until `signal` aborts. */
export function attachClicks(view: MoleculeView, onClick: (spot: Spot) => void, signal: AbortSignal): void {
  const on = listenerOn(view, signal);
  let down: PointerEvent | undefined;
  on('pointerdown', (event) => {
    down = event.isPrimary && event.button === 0 ? event : undefined;
  });
  on('pointermove', (event) => {
    if (down && isDrag(down, event)) down = undefined;
  });
  on('pointerup', (event) => {
    if (down) onClick(spotOf(view, event));
    down = undefined;
  });
}

/** Mouse, pen and touch on the atoms of a view, until `signal` aborts. */
export function attachAtomPointer(view: MoleculeView, actions: AtomActions, signal: AbortSignal): void {
  const on = listenerOn(view, signal);
  const atomAt = (event: PointerEvent): number | undefined => {
    const { scene, lens } = view;
    const slack = event.pointerType === 'touch' ? SLACK.touch : SLACK.mouse;
    return scene && lens.pick(spotOf(view, event), scene.arrangement.positions, scene.drawnRadii, slack);
  };
  let press: { down: PointerEvent; atom: number; grip?: Grip; dragged?: boolean } | undefined;
  const finish = (): void => {
    press?.grip?.release();
    press = undefined;
  };

  on('pointerdown', (event) => {
    if (press?.grip) return true;
    const atom = event.isPrimary && event.button === 0 ? atomAt(event) : undefined;
    press = atom === undefined ? undefined : { down: event, atom, grip: actions.grab?.(atom) };
    if (!press?.grip && !(press && actions.sweep)) return false;
    view.container.setPointerCapture(event.pointerId);
    actions.focus(undefined, false);
    return true;
  });
  on('pointermove', (event) => {
    if (event.buttons === 0) actions.focus(atomAt(event), false);
    if (event.pointerId !== press?.down.pointerId) return;
    press.dragged ||= isDrag(press.down, event);
    press.grip?.move(spotOf(view, event));
    if (press.dragged && actions.sweep)
      for (const atom of [press.atom, atomAt(event) ?? press.atom]) actions.sweep(atom);
  });
  on('pointerup', (event) => {
    if (event.pointerId !== press?.down.pointerId) return;
    if (!press.dragged) actions.choose?.(press.atom);
    finish();
  });
  on('pointercancel', finish);
  on('pointerleave', () => actions.focus(undefined, false));
  // Two quick picks are not a request to fit the view.
  on('dblclick', () => true);
  signal.addEventListener('abort', finish);
}

/** N and P go from atom to atom, or with Shift from residue to residue. Enter acts, and arrows move what is held. */
export function attachAtomKeys(
  view: MoleculeView,
  { atomResidues }: Topology,
  actions: AtomActions,
  signal: AbortSignal,
): void {
  const on = listenerOn(view, signal);
  let atom: number | undefined;
  let held: { grip: Grip; spot: Spot } | undefined;
  const letGo = (): void => {
    held?.grip.release();
    held = undefined;
  };
  const go = (direction: number, byResidue: boolean): void => {
    const radii = view.scene?.drawnRadii ?? [];
    const from = atom ?? (direction > 0 ? -1 : 0);
    const ahead = Array.from(radii, (_, n) => (from + radii.length + direction * (n + 1)) % radii.length);
    const drawn = ahead.filter((other) => radii[other] > 0);
    atom = (byResidue ? drawn.find((other) => atomResidues[other] !== atomResidues[from]) : undefined) ?? drawn[0];
    actions.focus(atom, true);
  };
  const act = (): void => {
    if (atom === undefined || !view.scene) return;
    actions.choose?.(atom);
    const grip = actions.grab?.(atom);
    held = grip && { grip, spot: view.lens.project(vectorAt(view.scene.arrangement.positions, atom)) };
  };

  on('keydown', (event) => {
    const { key, shiftKey } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return false;
    if (held && key in ARROWS) {
      held.spot = { x: held.spot.x + ARROWS[key][0], y: held.spot.y + ARROWS[key][1] };
      held.grip.move(held.spot);
    } else if (held && ['Enter', ' ', 'Escape'].includes(key)) letGo();
    else if (!held && /^[np]$/i.test(key)) go(/n/i.test(key) ? 1 : -1, shiftKey);
    else if (key === 'Enter' || key === ' ') act();
    else return false;
    event.preventDefault();
    return true;
  });
  on('blur', () => {
    letGo();
    actions.focus(undefined, true);
  });
  signal.addEventListener('abort', letGo);
}
