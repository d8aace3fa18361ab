import fc from 'fast-check';
import { expect, it } from 'vitest';
import { HIGHEST_REYNOLDS, solveCavity } from './cavity.ts';
import { CavityField, SOLID_VORTEX } from './flow-field.ts';
import { streamlinesOf } from './streamlines.ts';

const field = new CavityField(solveCavity(100));
const coordinates = fc.double({ min: 0.02, max: 0.98, noNaN: true });

function velocityAt(flow, x, y) {
  const velocity = new Float64Array(2);
  flow.velocityAt(x, y, velocity);
  return velocity;
}

it('has the centre-line velocities and the eye of Ghia, Ghia and Shin (1982) at a Reynolds number of 100', () => {
  for (const [y, u] of [
    [0.1719, -0.1015],
    [0.4531, -0.2109],
    [0.7344, 0.0033],
    [0.9531, 0.6872],
  ])
    expect(Math.abs(velocityAt(field, 0.5, y)[0] - u)).toBeLessThan(0.01);
  for (const [x, v] of [
    [0.2344, 0.1753],
    [0.5, 0.0545],
    [0.8047, -0.2453],
  ])
    expect(Math.abs(velocityAt(field, x, 0.5)[1] - v)).toBeLessThan(0.01);
  expect(Math.hypot(field.eye[0] - 0.6172, field.eye[1] - 0.7344)).toBeLessThan(1 / 64);
});

it('creeps symmetrically without inertia', () => {
  const creeping = new CavityField(solveCavity(0));
  fc.assert(
    fc.property(coordinates, coordinates, (x, y) => {
      const [left, right] = [velocityAt(creeping, x, y), velocityAt(creeping, 1 - x, y)];
      expect([left[0] - right[0], left[1] + right[1]]).toEqual([expect.closeTo(0, 8), expect.closeTo(0, 8)]);
    }),
  );
});

it('has no sources, sticks to the walls and moves with the lid', () => {
  fc.assert(
    fc.property(coordinates, coordinates, (x, y) => {
      const h = 1e-7;
      const alongX = velocityAt(field, x + h, y)[0] - velocityAt(field, x - h, y)[0];
      const alongY = velocityAt(field, x, y + h)[1] - velocityAt(field, x, y - h)[1];
      expect((alongX + alongY) / (2 * h)).toBeCloseTo(0, 3);
      const inner = 0.05 + 0.9 * x;
      for (const wall of [velocityAt(field, inner, 0), velocityAt(field, 0, inner), velocityAt(field, 1, inner)])
        expect(Math.hypot(...wall)).toBeLessThan(1e-12);
      expect([...velocityAt(field, inner, 1)]).toEqual([expect.closeTo(1, 12), expect.closeTo(0, 12)]);
    }),
  );
});

it('converges up to its highest Reynolds number, with closed streamlines, and refuses more', () => {
  const fastest = new CavityField(solveCavity(HIGHEST_REYNOLDS));
  for (const line of [fastest, field, SOLID_VORTEX].flatMap((flow) => streamlinesOf(flow, 10))) {
    expect(line.slice(-3)).toEqual(line.slice(0, 3));
    expect(line.every((value) => value >= 0 && value <= 10)).toBe(true);
  }
  expect(() => solveCavity(HIGHEST_REYNOLDS + 1)).toThrow('up to a Reynolds number of 400');
});
