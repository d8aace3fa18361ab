import { CAVITY_WIDTH } from '../../dynamics/flow/parameters.ts';
import { add, distanceBetween, norm, subtract, type Vector, vectorAt } from '../../math/vector.ts';
import type { Spot } from '../view/lens.ts';
import type { MoleculeView } from '../view/molecule-view.ts';
import type { Painter } from '../view/overlay.ts';
import { changeSettings } from '../workspace/change-settings.ts';
import { themeColor } from '../workspace/theme.ts';

const TRAIL_POINTS = 60;
/** nm. A trail gets a new point after the first, and starts afresh after a jump beyond the second. */
const [SHORTEST_MOVE, LONGEST_MOVE] = [0.08, 1.5];
const TRAIL_PIXELS = 3;
const RING_PIXELS = 11;

/** Releases the chain under a spot, if that is in the fluid. */
export function releaseAt({ scene, lens }: MoleculeView, spot: Spot): void {
  const point = lens.pointAt(spot, [0, 0, 0], [0, 0, 1]);
  if (!scene || !point) return;
  const [releaseX, releaseY] = add(point, scene.arrangement.offsetAt(0)).map((value) => Number(value.toFixed(2)));
  if ([releaseX, releaseY].every((value) => value >= 0 && value <= CAVITY_WIDTH))
    changeSettings({ releaseX, releaseY });
}

/** The way that the first bead has lately come, fading behind it. A chain too small to be found gets a ring. */
export function trailPainter(): Painter {
  let trail: Vector[] = [];
  let step = 0;
  return (context, lens, { arrangement: { positions, frame } }) => {
    const head = vectorAt(positions, 0);
    const move = trail.length > 0 ? norm(subtract(head, trail[trail.length - 1])) : Number.POSITIVE_INFINITY;
    if (move > LONGEST_MOVE || frame.step < step) trail = [head];
    else if (move > SHORTEST_MOVE) trail = [...trail.slice(-TRAIL_POINTS), head];
    step = frame.step;
    const spots = trail.map((point) => lens.project(point));
    Object.assign(context, { strokeStyle: themeColor('--accent'), lineWidth: TRAIL_PIXELS });
    const { x, y, scale } = lens.project(head);
    if (scale * distanceBetween(positions, 0, 1) * (positions.length / 3 - 1) < RING_PIXELS) {
      context.globalAlpha = 0.6;
      context.beginPath();
      context.arc(x, y, RING_PIXELS, 0, 2 * Math.PI);
      context.stroke();
    }
    for (let n = 1; n < spots.length; n++) {
      context.globalAlpha = (0.5 * n) / spots.length;
      context.beginPath();
      for (const spot of spots.slice(n - 1, n + 1)) context.lineTo(spot.x, spot.y);
      context.stroke();
    }
  };
}
