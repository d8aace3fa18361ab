import { expect, it, onTestFinished } from 'vitest';
import { nodePlatform } from '../cli/node-platform.ts';
import { largestDifference } from '../math/arrays.ts';
import { buildPreset } from '../prepare/presets.ts';
import { withSimulation } from '../testing/backends.ts';
import { createSimulation } from './assemble.ts';
import { resolveSettings } from './settings.ts';

/** The real adapter, with `tamper` applied to each device that it opens. */
function platformWith(tamper, posesAsHardware = false) {
  return {
    ...nodePlatform,
    async requestAdapter() {
      const adapter = await nodePlatform.requestAdapter();
      return {
        limits: adapter.limits,
        features: adapter.features,
        info: { isFallbackAdapter: !posesAsHardware },
        requestDevice: async (descriptor) => {
          const device = await adapter.requestDevice(descriptor);
          tamper(device);
          return device;
        },
      };
    },
  };
}

async function startOnGpu(loaded, platform) {
  const settings = resolveSettings(loaded, { backend: 'webgpu' });
  const simulation = await createSimulation(loaded, settings, { platform });
  onTestFinished(() => simulation.dispose());
  return { simulation, settings };
}

it('loses no step and no change of settings when the device is destroyed', async () => {
  const decane = await buildPreset('decane');
  const devices = [];
  const play = async (simulation, settings, mishap = () => {}) => {
    await simulation.advance(10);
    simulation.update({ ...settings, temperature: 900, friction: 50 });
    await simulation.advance(10);
    mishap();
    await simulation.advance(10);
    return simulation.readFrame();
  };
  const { simulation, settings } = await startOnGpu(
    decane,
    platformWith((device) => devices.push(device)),
  );
  const frame = await play(simulation, settings, () => devices.at(-1).destroy());

  expect(simulation.backend).toBe('simd');
  expect(simulation.notes[0]).toMatch(/device was lost.*on the CPU/);
  expect(frame.step).toBe(30);
  expect(largestDifference(frame.positions, (await withSimulation(decane, {}, play)).positions)).toBeLessThan(1e-3);
});

it('keeps a graphics card that passes the self-test', async () => {
  const { simulation } = await startOnGpu(
    await buildPreset('decane'),
    platformWith(() => {}, true),
  );
  expect(simulation.backend).toBe('webgpu');
});

it('falls back, and says so, when a driver computes wrongly', async () => {
  const miscompile = (device) => {
    const compile = device.createShaderModule.bind(device);
    device.createShaderModule = ({ code, ...rest }) =>
      compile({ ...rest, code: code.replaceAll('inverseSqrt(', '1.01 * inverseSqrt(') });
  };
  const { simulation } = await startOnGpu(await buildPreset('decane'), platformWith(miscompile, true));
  expect(simulation.backend).toBe('simd');
  expect(simulation.notes[0]).toMatch(/driver computed a test wrongly/);
});
