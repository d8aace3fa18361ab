import { expect, it } from 'vitest';
import { largestDifference } from '../../../math/arrays.ts';
import { Fft3 } from '../../../math/fft.ts';
import { RandomSequence } from '../../../math/random.ts';
import { rectangularBox } from '../../../model/box.ts';
import { testGpu } from '../../../testing/gpu.ts';
import { writeCell } from '../cell.ts';
import { Sums, sumConstants } from '../sums.ts';
import { CHARGE_UNITS, convolutionKernels, meshConstants } from './mesh.ts';

const ALPHA = 6;
const EDGES = [2, 1.5, 1];

/** The Ewald sum over waves, by the host's transform in double precision. */
function convolveOnHost(charges, size) {
  const fft = new Fft3(size);
  charges.forEach((charge, node) => {
    fft.values[2 * node] = charge;
  });
  fft.transform(-1);
  fft.values.fill(0, 0, 2);
  for (let node = 1; node < charges.length; node++) {
    const wave = [Math.floor(node / size[2] / size[1]), Math.floor(node / size[2]) % size[1], node % size[2]];
    const m2 = wave.reduce((sum, k, axis) => sum + (Math.min(k, size[axis] - k) / EDGES[axis]) ** 2, 0);
    const influence = Math.exp(-m2 * (Math.PI / ALPHA) ** 2) / (Math.PI * EDGES[0] * EDGES[1] * EDGES[2] * m2);
    fft.values[2 * node] *= influence;
    fft.values[2 * node + 1] *= influence;
  }
  fft.transform(1);
  return charges.map((_, node) => fft.values[2 * node]);
}

it.each([[[40, 9, 6]], [[6, 16, 15]]])('the transforms turn charge into potential on a mesh of %j', async (size) => {
  const { gpu, kernels } = await testGpu((gpu) => {
    gpu.define({ ...meshConstants(size), ...sumConstants(1), EWALD_ALPHA: ALPHA });
    return { kernels: convolutionKernels(gpu, size) };
  });
  const random = new RandomSequence(3);
  const units = Array.from({ length: size[0] * size[1] * size[2] }, () => Math.round(CHARGE_UNITS * random.gaussian()));
  writeCell(gpu, rectangularBox(...EDGES));
  gpu.write('moduli', Array(Math.max(...size)).fill([1, 1, 1]));
  gpu.write('request', { tally: 1 });
  gpu.write('meshCharges', units);
  gpu.run(...kernels);
  const { meshPotential, meshCharges, sums } = await gpu.read('meshPotential', 'meshCharges', 'sums');

  const charges = units.map((count) => count / CHARGE_UNITS);
  const expected = convolveOnHost(charges, size);
  const energy = 0.5 * charges.reduce((sum, charge, node) => sum + charge * expected[node], 0);
  expect(largestDifference(meshPotential.f32, expected)).toBeLessThan(2e-6 * Math.max(...expected));
  expect(new Sums(gpu, sums).total('nonbonded') / energy).toBeCloseTo(1, 5);
  expect(meshCharges.i32.every((count) => count === 0)).toBe(true);
});
