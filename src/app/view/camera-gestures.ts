import type { CameraStore } from '../workspace/camera-pose.ts';
import { panBy, resetCamera, turn, zoomBy } from './camera.ts';

const RADIANS_PER_HALF_VIEW = 1.8;
const KEY_STEP = 0.08;
const ARROWS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-KEY_STEP, 0],
  ArrowRight: [KEY_STEP, 0],
  ArrowUp: [0, -KEY_STEP],
  ArrowDown: [0, KEY_STEP],
};
const ZOOM_KEYS: Readonly<Record<string, number>> = { '+': 1.15, '=': 1.15, '-': 1 / 1.15 };

/** Mouse, touch and keyboard for a view, until `signal` aborts. */
export function attachCameraGestures(element: HTMLElement, camera: CameraStore, signal: AbortSignal): void {
  const pointers = new Map<number, PointerEvent>();
  const drag = (right: number, down: number, pans: boolean): void =>
    pans ? panBy(camera, right, down) : turn(camera, right * RADIANS_PER_HALF_VIEW, down * RADIANS_PER_HALF_VIEW);
  const on = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (event: HTMLElementEventMap[Type]) => void,
  ): void => element.addEventListener(type, listener, { signal, passive: false });

  on('pointerdown', (event) => {
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, event);
  });
  on('lostpointercapture', (event) => pointers.delete(event.pointerId));
  on('pointermove', (event) => {
    const before = pointers.get(event.pointerId);
    if (!before) return;
    pointers.set(event.pointerId, event);
    const other = [...pointers.values()].find(({ pointerId }) => pointerId !== event.pointerId);
    if (other) zoomBy(camera, separation(event, other) / separation(before, other));
    const perPixel = 2 / Math.min(element.clientWidth, element.clientHeight) / pointers.size;
    const pans = other !== undefined || event.shiftKey || event.buttons > 1;
    drag((event.clientX - before.clientX) * perPixel, (event.clientY - before.clientY) * perPixel, pans);
  });
  on('wheel', (event) => {
    event.preventDefault();
    zoomBy(camera, Math.exp(-event.deltaY / 600));
  });
  on('contextmenu', (event) => event.preventDefault());
  on('dblclick', () => resetCamera(camera));
  on('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in ARROWS) drag(...ARROWS[event.key], event.shiftKey);
    else if (event.key in ZOOM_KEYS) zoomBy(camera, ZOOM_KEYS[event.key]);
    else if (event.key === '0') resetCamera(camera);
    else return;
    event.preventDefault();
  });
}

function separation(a: PointerEvent, b: PointerEvent): number {
  return Math.max(1, Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY));
}
