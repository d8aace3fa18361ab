import type { Color, DataTexture, Mesh } from 'three';
import { add, cross, normalize, scale, subtract, type Vector, vectorAt } from '../../math/vector.ts';
import { createAtomTexture, writePositions } from './atom-textures.ts';
import { createSticks } from './impostors.ts';
import type { SceneUniforms } from './materials.ts';
import type { Staging } from './staging.ts';

/** Sizes, as shares of the view's radius. */
const THICKNESS = 0.0036;
const ARROW_LENGTH = 0.024;
/** A curve with fewer points is an outline, and one with more a path, which gets arrows. */
const FEWEST_POINTS_OF_PATH = 16;
const ARROW_PLACES = [0.02, 0.5];

/** All curves as thin tubes, in one draw call. The texture of their points is the caller's to free. */
export function createCurves(
  curves: readonly Float32Array[],
  { radius, centre = [0, 0, 0] }: Staging,
  shared: SceneUniforms,
  color: Color,
): { mesh: Mesh; texture: DataTexture } {
  const lines = curves
    .map((curve) => Array.from({ length: curve.length / 3 }, (_, n) => subtract(vectorAt(curve, n), centre)))
    .flatMap((line) => [line, ...arrowsOn(line, ARROW_LENGTH * radius)]);
  const segments: number[] = [];
  let first = 0;
  for (const { length } of lines) {
    for (let point = first; point < first + length - 1; point++) segments.push(point, point + 1);
    first += length;
  }
  const texture = createAtomTexture(first);
  writePositions(texture, Float32Array.from(lines.flat(2)));
  const style = { radius: THICKNESS * radius, color };
  return { mesh: createSticks(segments, { ...shared, positions: { value: texture } }, style), texture };
}

function arrowsOn(line: readonly Vector[], length: number): Vector[][] {
  if (line.length < FEWEST_POINTS_OF_PATH) return [];
  return ARROW_PLACES.map((place) => {
    const n = Math.floor(place * line.length);
    const back = scale(normalize(subtract(line[n], line[n + 1])), length);
    const side = scale(cross(back, [0, 0, 1]), 0.5);
    return [add(line[n], add(back, side)), line[n], add(line[n], subtract(back, side))];
  });
}
