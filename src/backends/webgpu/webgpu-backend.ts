import type { Backend } from '../backend.ts';
import { withNewGpu } from './device/gpu.ts';
import { DeviceForces } from './forces/device-forces.ts';
import { DeviceForceField } from './forces/force-field.ts';
import { canHold, hasLiveMethods } from './step/device-settings.ts';
import { Handover } from './step/handover.ts';

export const webgpuBackend: Backend = {
  name: 'webgpu',
  createForces: (system, state, model, { platform }) =>
    withNewGpu(platform, (gpu) => new DeviceForces(new DeviceForceField(gpu, system, state.box, model))),
  deviceStep: {
    supports: (setup) => hasLiveMethods(setup.settings) && canHold(setup),
    create: (setup, { platform }) =>
      withNewGpu(
        platform,
        (gpu) => new Handover(setup, new DeviceForceField(gpu, setup.system, setup.state.box, setup.model)),
      ),
  },
};
