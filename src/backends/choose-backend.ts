import type { BackendName } from '../dynamics/simulation.ts';
import type { Backend } from './backend.ts';
import type { BackendSettings } from './parameters.ts';
import type { Platform } from './platform.ts';

/** Loaded on demand, so that a page fetches only the back end it uses. */
const LOADERS: Record<BackendName, () => Promise<Backend>> = {
  reference: async () => (await import('./reference.ts')).referenceBackend,
  simd: async () => (await import('./simd/simd-backend.ts')).simdBackend,
  webgpu: async () => (await import('./webgpu/webgpu-backend.ts')).webgpuBackend,
};

/** Below this many atoms a GPU spends more time starting kernels than running them. */
const FEWEST_ATOMS_FOR_GPU = 1000;

export interface BackendChoice {
  readonly name: BackendName;
  /** Why, if the user did not ask for it by name. */
  readonly reason?: string;
}

export function loadBackend(name: BackendName): Promise<Backend> {
  return LOADERS[name]();
}

export async function chooseBackend(
  wanted: BackendSettings['backend'],
  atomCount: number,
  platform: Platform,
): Promise<BackendChoice> {
  if (wanted !== 'auto') return { name: wanted };
  const adapter = await platform.requestAdapter();
  const onCpu = (why: string): BackendChoice => ({ name: 'simd', reason: `${why}, so this runs on the CPU.` });
  if (!adapter) return onCpu('WebGPU is not available');
  if (adapter.info.isFallbackAdapter) return onCpu('WebGPU is only emulated in software here');
  if (atomCount < FEWEST_ATOMS_FOR_GPU) return onCpu('The system is too small to keep a GPU busy');
  return { name: 'webgpu' };
}
