import { describe, expect, it } from 'vitest';
import { largestDifference } from '../../math/arrays.ts';
import { gaussian3At, RandomSequence } from '../../math/random.ts';
import { boxFromVectors } from '../../model/box.ts';
import { testGpu } from '../../testing/gpu.ts';
import { decodePositions, writeCell, writePositions } from './cell.ts';
import { workgroupsFor } from './device/gpu.ts';
import { Sums, sumConstants } from './sums.ts';

const COUNT = 1024;
const indices = [...Array(COUNT).keys()];

/** Runs `body` for each n below COUNT; it may use inputs[n] and outputs[n]. */
async function runOver(header, body, inputs, prepare = () => {}) {
  const source = `${header}
@group(0) @binding(0) var<storage, read> inputs: array<vec4f, COUNT>;
@group(0) @binding(1) var<storage, read_write> outputs: array<vec4f, COUNT>;
@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let n = id.x;
  ${body}
}`;
  const options = { workgroups: workgroupsFor(COUNT), stage: 'test', constants: { COUNT, ...sumConstants(1) } };
  const { gpu, kernel } = await testGpu((gpu) => ({ kernel: gpu.kernelFrom(source, 'test', options) }));
  gpu.write('inputs', inputs);
  prepare(gpu);
  gpu.run(kernel);
  const { outputs } = await gpu.read('outputs');
  return { gpu, outputs, column: (k) => indices.map((n) => outputs.f32[4 * n + k]) };
}

describe('the shared functions of the shaders', () => {
  it('give sines, cosines and angles to single precision', async () => {
    const turns = indices.map((n) => (n + 0.5) / COUNT - 0.5);
    const angles = turns.map((turn) => 2 * Math.PI * turn);
    const inputs = angles.map((angle, n) => [3 * Math.cos(angle), 3 * Math.sin(angle), turns[n]]);
    const body = 'outputs[n] = vec4f(unitCircle(inputs[n].z), angleOf(inputs[n].xy), 0);';
    const { column } = await runOver('// #include lib/math.wgsl', body, inputs);
    expect(largestDifference(column(0), angles.map(Math.cos))).toBeLessThan(2e-7);
    expect(largestDifference(column(1), angles.map(Math.sin))).toBeLessThan(2e-7);
    expect(largestDifference(column(2), angles)).toBeLessThan(5e-7);
  });

  it('cut floats of any size and sign to whole numbers', async () => {
    const values = indices.map((n) => Math.fround((-1.035) ** (n - 400)));
    const body = 'outputs[n] = vec4f(truncated(inputs[n]));';
    const { column } = await runOver(
      '// #include lib/math.wgsl',
      body,
      values.map((value) => [value]),
    );
    expect(largestDifference(column(0), values.map(Math.trunc))).toBe(0);
  });

  it("draw the host's random numbers", async () => {
    const body = `var sequence = RandomSequence(4000000000, 2, n, 0);
      let noise = gaussian3At(4000000000, 2, 77, n);
      outputs[n] = vec4f(noise.xz, nextChiSquared(&sequence, 5), nextChiSquared(&sequence, 3e5));`;
    const { column } = await runOver('// #include lib/random.wgsl', body, []);
    const expected = indices.map((n) => {
      const noise = new Float64Array(3);
      gaussian3At(4e9, 2, 77, n, noise);
      const sequence = new RandomSequence(4e9, 2, n);
      return [noise[0], noise[2], sequence.chiSquared(5), sequence.chiSquared(3e5)];
    });
    [1e-4, 1e-4, 1e-3, 0.2].forEach((tolerance, k) => {
      expect(
        largestDifference(
          column(k),
          expected.map((row) => row[k]),
        ),
      ).toBeLessThan(tolerance);
    });
  });

  it('add exactly across the carry, and keep huge and infinite terms from wrapping', async () => {
    const terms = indices.map((n) => Math.fround((-1.7) ** (n % 38) * (0.5 + n / 512)));
    const inputs = terms.map((term, n) => [term, -3e20, n === 500 ? Number.POSITIVE_INFINITY : 1]);
    const { gpu } = await runOver('// #include lib/sums.wgsl', 'addForce(0, inputs[n].xyz);', inputs);
    const force = new Float64Array(3);
    new Sums(gpu, (await gpu.read('sums')).sums).copyForces(force);
    const exact = terms.reduce((sum, term) => sum + term, 0);
    expect(Math.abs(force[0] - exact)).toBeLessThan(COUNT * 2 ** -17);
    expect(force[1] / (-3e20 * COUNT)).toBeCloseTo(1, 3);
    expect(force[2]).toBe(Number.POSITIVE_INFINITY);
  });

  it('move atoms across faces, a thousand cells from the origin, without losing digits', async () => {
    const box = boxFromVectors([2, 0, 0, 0.7, 3, 0, -0.8, 0.6, 2.5]);
    const random = new RandomSequence(1);
    const start = Float64Array.from({ length: 3 * COUNT }, () => 2000 * random.gaussian());
    const moves = indices.map(() => [0, 1, 2].map(() => Math.fround(random.gaussian())));
    const header = `// #include lib/cell.wgsl
@group(0) @binding(2) var<uniform> cell: Cell;
@group(0) @binding(3) var<storage, read_write> positions: array<Position, COUNT>;`;
    const body = `let moved = shifted(positions[n], toFractions(inputs[n].xyz));
      outputs[n] = vec4f(separation(positions[n], moved), 0);
      positions[n] = moved;`;
    const { gpu, column } = await runOver(header, body, moves, (gpu) => {
      writeCell(gpu, box);
      writePositions(gpu, start, box);
    });
    const end = new Float64Array(3 * COUNT);
    decodePositions(gpu, (await gpu.read('positions')).positions, box, end);
    expect(
      largestDifference(
        end.map((x, n) => x - start[n]),
        moves.flat(),
      ),
    ).toBeLessThan(1e-6);
    expect(
      largestDifference(
        column(0),
        moves.map(([x]) => x),
      ),
    ).toBeLessThan(1e-6);
  });
});
