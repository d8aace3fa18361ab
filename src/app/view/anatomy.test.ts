import { expect, test } from 'vitest';
import { distanceBetween } from '../../math/vector.ts';
import { frameOf } from '../../model/state.ts';
import { buildPreset } from '../../prepare/presets.ts';
import { anatomyOf } from './anatomy.ts';
import { layersOf, usualAppearance } from './appearance.ts';
import { arrange, reachOf } from './arrange.ts';
import { assignFolds } from './secondary-structure.ts';

test('villin is one chain with three helices', async () => {
  const { system, state } = await buildPreset('villin');
  const { chains } = anatomyOf(system.topology);
  expect(chains.map(({ points }) => points.length)).toEqual([35]);
  const alphaCarbons = chains[0].points.map(({ center }) => center);
  const letters = assignFolds(state.positions, alphaCarbons).map((fold) => fold[0]);
  expect(letters.join('').match(/h+/g)).toHaveLength(3);
});

test('water that has diffused away is shown whole, in the box, as one layer', async () => {
  const { system, state } = await buildPreset('water');
  const anatomy = anatomyOf(system.topology);
  const frame = frameOf({ ...state, positions: state.positions.map((value) => value + 7.3) });
  const shown = new Float32Array(frame.positions.length);
  arrange(frame, anatomy, shown);
  expect(reachOf(shown, anatomy.molecules.members)).toBeLessThan((state.box[0] * Math.sqrt(3)) / 2 + 0.1);
  for (let oxygen = 0; oxygen < 648; oxygen += 3) {
    expect(distanceBetween(shown, oxygen, oxygen + 1)).toBeCloseTo(0.09572, 3);
  }
  const layers = layersOf(system.topology, anatomy, usualAppearance(system.topology, anatomy));
  expect(layers.map(({ atoms, bonds }) => [atoms.length, bonds.length / 2])).toEqual([[648, 432]]);
});
