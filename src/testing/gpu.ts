import { onTestFinished } from 'vitest';
import type { Platform } from '../backends/platform.ts';
import { type Gpu, withNewGpu } from '../backends/webgpu/device/gpu.ts';
import { webgpuBackend } from '../backends/webgpu/webgpu-backend.ts';
import { nodePlatform } from '../cli/node-platform.ts';
import { setUpCartesian } from '../dynamics/cartesian/setup.ts';
import type { Simulation } from '../dynamics/simulation.ts';
import type { Settings } from '../experiment/settings.ts';
import { cloneState, type LoadedSystem } from '../model/state.ts';

/** A device with the kernels that `build` makes, compiled, for the length of one test. Fails without an adapter. */
export function testGpu<Built>(build: (gpu: Gpu) => Built): Promise<Built & { gpu: Gpu }> {
  return withNewGpu(nodePlatform, (gpu) => {
    onTestFinished(() => gpu.dispose());
    return { ...build(gpu), gpu };
  });
}

/** The device's own Simulation, without what `createSimulation` adds to fall back on the CPU. */
export async function simulationOnDevice(
  loaded: LoadedSystem,
  settings: Settings,
  platform: Platform = nodePlatform,
): Promise<Simulation> {
  const context = { platform, threads: null };
  const setup = await setUpCartesian(loaded.system, cloneState(loaded.state), settings, {
    backend: 'webgpu',
    notes: [],
    createForces: (...problem) => webgpuBackend.createForces(...problem, context),
  });
  if (!webgpuBackend.deviceStep?.supports(setup)) throw new Error('These settings do not run on the device.');
  return webgpuBackend.deviceStep.create(setup, context);
}
