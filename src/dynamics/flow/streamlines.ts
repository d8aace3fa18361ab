import type { FlowField } from './flow-field.ts';

const LINES = 10;
/** Of the unit square. */
const SEGMENT = 1 / 200;
const MOST_POINTS = 1000;
const WALLS = [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 0, 0];

/** Closed streamlines at even distances below the eye, and any walls, as flat xyz for a square of side `width`. */
export function streamlinesOf(field: FlowField, width: number): Float32Array[] {
  const [x, y] = field.eye;
  const lines = Array.from({ length: LINES }, (_, n) => traceLoop(field, x, (y * (n + 1)) / (LINES + 1)));
  return [...lines, ...(field.walled ? [WALLS] : [])].map((line) => Float32Array.from(line, (value) => value * width));
}

/** By the midpoint rule in arc length, until the line passes below the eye again. */
function traceLoop(field: FlowField, startX: number, startY: number): number[] {
  const velocity = new Float64Array(2);
  const headingAt = (x: number, y: number): [number, number] => {
    field.velocityAt(x, y, velocity);
    const perSpeed = SEGMENT / Math.hypot(...velocity);
    return [velocity[0] * perSpeed, velocity[1] * perSpeed];
  };
  const points = [startX, startY, 0];
  let [x, y] = [startX, startY];
  while (points.length < 3 * MOST_POINTS) {
    const [towardX, towardY] = headingAt(x, y);
    const [alongX, alongY] = headingAt(x + towardX / 2, y + towardY / 2);
    if (x > startX && x + alongX <= startX) return [...points, startX, startY, 0];
    x += alongX;
    y += alongY;
    points.push(x, y, 0);
  }
  return points;
}
