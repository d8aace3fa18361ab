import type { BackendName } from '../dynamics/simulation.ts';
import { InputError } from '../model/errors.ts';
import type { Backend } from './backend.ts';
import type { BackendSettings } from './parameters.ts';
import type { Platform } from './platform.ts';

/** Loaded on demand, so that a page fetches only the back end it uses. */
const LOADERS: Partial<Record<BackendName, () => Promise<Backend>>> = {
  reference: async () => (await import('./reference.ts')).referenceBackend,
  simd: async () => (await import('./simd/simd-backend.ts')).simdBackend,
  webgpu: async () => (await import('./webgpu/webgpu-backend.ts')).webgpuBackend,
};

/** Below this many atoms a GPU spends more time starting kernels than running them. */
const FEWEST_ATOMS_FOR_GPU = 1000;

export interface BackendChoice {
  readonly backend: Backend;
  /** Why `auto` chose as it did. */
  readonly reason?: string;
}

export async function chooseBackend(
  wanted: BackendSettings['backend'],
  atomCount: number,
  platform: Platform,
): Promise<BackendChoice> {
  const { name, reason } =
    wanted === 'auto' ? await chooseAutomatically(atomCount, platform) : { name: wanted, reason: undefined };
  const load = LOADERS[name] ?? (wanted === 'auto' ? LOADERS.reference : undefined);
  if (!load) throw new InputError(`The ${name} back end is not available.`);
  return { backend: await load(), reason };
}

async function chooseAutomatically(
  atomCount: number,
  platform: Platform,
): Promise<{ name: BackendName; reason?: string }> {
  const adapter = await platform.requestAdapter();
  const onCpu = (why: string): { name: BackendName; reason: string } => ({
    name: 'simd',
    reason: `${why}, so this runs on the CPU.`,
  });
  if (!adapter) return onCpu('WebGPU is not available');
  if (adapter.info.isFallbackAdapter) return onCpu('WebGPU is only emulated in software here');
  if (atomCount < FEWEST_ATOMS_FOR_GPU) return onCpu('The system is too small to keep a GPU busy');
  return { name: 'webgpu' };
}
