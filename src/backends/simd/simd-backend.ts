import { InputError } from '../../model/errors.ts';
import type { Backend } from '../backend.ts';
import { partCountFor } from './atoms.ts';
import { Engine } from './engine.ts';
import { SimdForces } from './simd-forces.ts';

/** A thread pays for itself once it has this many parts to work on. */
const PARTS_PER_THREAD = 2;

/** Beyond this the part of a step that runs on one thread takes most of the time. */
const MOST_AUTOMATIC_THREADS = 12;

/** Large machines keep a processor free for drawing, and for whatever else their owner does. */
export function automaticThreadCount(parts: number, processorCount: number): number {
  const available = processorCount > 4 ? processorCount - 1 : processorCount;
  return Math.max(1, Math.min(Math.floor(parts / PARTS_PER_THREAD), available, MOST_AUTOMATIC_THREADS));
}

export const simdBackend: Backend = {
  name: 'simd',
  async createForces(system, state, model, { platform, threads }) {
    const parts = partCountFor(system.topology.atomCount, model.cutoff);
    const engine = await Engine.start(platform, threads ?? automaticThreadCount(parts, platform.processorCount));
    try {
      return new SimdForces(engine, system, state.box, model);
    } catch (error) {
      engine.dispose();
      if (!(error instanceof WebAssembly.RuntimeError)) throw error;
      throw new InputError('This system is too large for the memory of the SIMD back end.');
    }
  },
};
