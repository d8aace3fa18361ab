import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { nodePlatform } from '../../cli/node-platform.ts';
import { largestDifference } from '../../math/arrays.ts';
import { radicesOf } from '../../math/fft.ts';
import { RandomSequence } from '../../math/random.ts';
import { Engine } from './engine.ts';
import { BOARD_BYTES, JobBoard } from './job-board.ts';
import { createAxis } from './mesh.ts';
import { fitPolynomial } from './polynomial-fit.ts';

it('transforms four lines of every allowed length as the direct Fourier sum does', async () => {
  const engine = await Engine.start(nodePlatform, 1);
  const random = new RandomSequence(1);
  for (let size = 2; size <= 100; size++) {
    if (!radicesOf(size)) continue;
    const line = Float32Array.from({ length: 8 * size }, () => random.gaussian());
    const direct = Array.from(line, (_, n) => {
      const [k, isImaginary, lane] = [n >> 3, n & 4, n & 3];
      let sum = 0;
      for (let j = 0; j < size; j++) {
        const angle = (-2 * Math.PI * j * k) / size - (isImaginary ? Math.PI / 2 : 0);
        sum += line[8 * j + lane] * Math.cos(angle) - line[8 * j + 4 + lane] * Math.sin(angle);
      }
      return sum;
    });
    const result = engine.kernels.transformLine(createAxis(engine, size, 2), engine.upload(line), engine.upload(line));
    expect(largestDifference(new Float32Array(engine.doubles.buffer, result, 8 * size), direct)).toBeLessThan(2e-5);
  }
});

it('recovers any polynomial from its values', () => {
  const anyTerms = fc.array(fc.double({ min: -1, max: 1, noNaN: true }), { minLength: 1, maxLength: 17 });
  fc.assert(
    fc.property(anyTerms, (terms) => {
      const fitted = fitPolynomial((t) => terms.reduceRight((sum, term) => sum * t + term, 0), terms.length);
      expect(largestDifference(fitted, terms)).toBeLessThan(1e-8);
    }),
  );
});

describe('threads', () => {
  it('leave every piece to the owner if they never turn up', () => {
    const done = [];
    const board = new JobBoard(new SharedArrayBuffer(BOARD_BYTES), { solveMesh: (piece) => done.push(piece) }, 0);
    board.post('solveMesh', 4);
    board.finish();
    expect(done).toEqual([0, 1, 2, 3]);
  });

  it('pass a failure on to the owner', () => {
    const buffer = new SharedArrayBuffer(BOARD_BYTES);
    const kernels = { solveMesh: () => expect.unreachable('trap') };
    const owner = new JobBoard(buffer, kernels, 0);
    owner.post('solveMesh', 1);
    expect(() => new JobBoard(buffer, kernels, 1).serve()).toThrow('trap');
    expect(() => owner.finish()).toThrow('failed on another thread');
  });

  it('sleep when there is no work', async () => {
    let board = new Int32Array(0);
    const startThread = (message) => {
      board = new Int32Array(message.board);
      return nodePlatform.startThread(message);
    };
    const engine = await Engine.start({ ...nodePlatform, startThread }, 2);
    // Notifying returns the number of threads that were asleep.
    await expect.poll(() => Atomics.notify(board, 0), { timeout: 60_000 }).toBe(1);
    engine.dispose();
  });

  it('are all stopped if one fails to start', async () => {
    let running = 0;
    const startThread = ({ thread }) => {
      running++;
      const started = thread === 2 ? Promise.reject(new Error('no thread')) : Promise.resolve();
      return { started, terminate: () => running-- };
    };
    await expect(Engine.start({ ...nodePlatform, startThread }, 4)).rejects.toThrow('no thread');
    expect(running).toBe(0);
  });
});
