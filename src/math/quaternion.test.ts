import fc from 'fast-check';
import { expect, it } from 'vitest';
import { largestDifference } from './arrays.ts';
import {
  matrixFromQuaternion,
  multiplyQuaternions,
  quaternionFromVector,
  rotateVector,
  vectorFromQuaternion,
} from './quaternion.ts';
import { add, cross, dot, norm, normalize, scale } from './vector.ts';

const component = fc.integer({ min: -1800, max: 1800 }).map((n) => n / 1000);
const vectors = fc.tuple(component, component, component).filter((vector) => norm(vector) > 0);

function rodrigues(turn, vector) {
  const [axis, angle] = [normalize(turn), norm(turn)];
  const along = scale(axis, dot(axis, vector) * (1 - Math.cos(angle)));
  return add(along, add(scale(vector, Math.cos(angle)), scale(cross(axis, vector), Math.sin(angle))));
}

it("composes rotations as Rodrigues' formula does, also through a rotation vector", () => {
  fc.assert(
    fc.property(vectors, vectors, vectors, (first, second, vector) => {
      const [quaternions, matrix, result] = [8, 9, 3].map((length) => new Float64Array(length));
      quaternionFromVector(Float64Array.from(first), 0, 1, quaternions, 0);
      quaternionFromVector(Float64Array.from(second), 0, -2, quaternions, 4);
      multiplyQuaternions(quaternions, 4, quaternions, 0, quaternions, 0);
      const expected = rodrigues(scale(second, -2), rodrigues(first, vector));
      matrixFromQuaternion(quaternions, 0, matrix, 0);
      rotateVector(matrix, 0, Float64Array.from(vector), 0, result, 0);
      expect(largestDifference(result, expected)).toBeLessThan(1e-13);
      vectorFromQuaternion(quaternions, 0, result, 0);
      expect(norm(result)).toBeLessThanOrEqual(Math.PI + 1e-13);
      if (norm(result) > 0) expect(largestDifference(rodrigues(result, vector), expected)).toBeLessThan(1e-13);
    }),
  );
});
