import { expect, test } from 'vitest';
import { distanceBetween, norm, vectorAt } from '../../math/vector.ts';
import { frameOf } from '../../model/state.ts';
import { buildPreset } from '../../prepare/presets.ts';
import { withSimulation } from '../../testing/backends.ts';
import { anatomyOf } from './anatomy.ts';
import { Arrangement } from './arrange.ts';
import { clusterColors, fitTopSpeed } from './coloring.ts';
import { alongRamp, CHAIN_RAMP, VALUE_RAMP } from './palette.ts';

test('a cluster has one colour, and the two sides of a hinge differ', async () => {
  const settings = { dynamics: 'torsion', minimize: false };
  await withSimulation(await buildPreset('alanine-dipeptide'), settings, async ({ topology, annotations }) => {
    const { rigidParts } = annotations;
    const colors = clusterColors(topology, annotations);
    expect(new Set(colors).size).toBeGreaterThan(4);
    topology.bonds.forEach((atom, slot) => {
      const other = topology.bonds[slot ^ 1];
      expect(colors[atom] === colors[other]).toBe(rigidParts[atom] === rigidParts[other]);
    });
  });
});

test.each([[CHAIN_RAMP], [VALUE_RAMP]])('a ramp grows lighter all the way', (ramp) => {
  const linear = (color, shift) => (((color >> shift) & 255) / 255) ** 2.2;
  const luminance = (color) => 0.2126 * linear(color, 16) + 0.7152 * linear(color, 8) + 0.0722 * linear(color, 0);
  const steps = Array.from({ length: 9 }, (_, n) => luminance(alongRamp(ramp, n / 8)));
  expect(steps).toEqual(steps.toSorted((a, b) => a - b));
});

test('the scale of speeds holds through mild heating, and follows a large change', () => {
  const speeds = Float32Array.from({ length: 100 }, (_, n) => n / 40);
  const scaled = (factor) => speeds.map((speed) => factor * speed);
  expect([1, 1.5, 10, 0].map((factor) => fitTopSpeed(scaled(factor), 3))).toEqual([3, 3, 30, 3]);
});

test('a held molecule is shown beyond the wall of the box, and wrapped once let go', async () => {
  const { system, state } = await buildPreset('water');
  const arrangement = new Arrangement(anatomyOf(system.topology), frameOf(state));
  const before = vectorAt(arrangement.positions, 0);
  arrangement.hold(1);
  const positions = state.positions.map((value, n) => (n < 9 && n % 3 === 0 ? value + 5 : value));
  arrangement.show(frameOf({ ...state, positions }));
  expect(arrangement.positions[0]).toBeCloseTo(before[0] + 5, 5);
  expect(distanceBetween(arrangement.positions, 0, 2)).toBeCloseTo(0.09572, 3);
  arrangement.letGo();
  arrangement.show(arrangement.frame);
  expect(norm(vectorAt(arrangement.positions, 0))).toBeLessThan(state.box[0]);
});
