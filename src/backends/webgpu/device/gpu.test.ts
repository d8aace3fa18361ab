import { describe, expect, it, vi } from 'vitest';
import { InputError } from '../../../model/errors.ts';
import { testGpu } from '../../../testing/gpu.ts';
import { DeviceLostError } from '../../device-lost.ts';
import { Gpu } from './gpu.ts';

const UNPACK = `
struct Item { count: u32, place: vec3f, offsets: vec2i, frame: mat3x3f }
struct Items { first: f32, list: array<Item, ITEM_COUNT> }
@group(0) @binding(0) var<storage, read> items: Items;
@group(0) @binding(1) var<storage, read_write> seen: array<f32, 5>;
@compute @workgroup_size(1)
fn main() {
  let item = items.list[ITEM_COUNT - 1];
  seen = array(items.first, f32(item.count), item.place.z, f32(item.offsets.y), item.frame[2].y);
}`;

const unpacking = () =>
  testGpu((gpu) => ({
    kernel: gpu.kernelFrom(UNPACK, 'unpack', { workgroups: 1, stage: 'test', constants: { ITEM_COUNT: 2 } }),
  }));

describe('a device', () => {
  it('lays values out as the shader declares them', async () => {
    const { gpu, kernel } = await unpacking();
    const frame = [0, 3, 6].map((start) => [start, start + 1, start + 2]);
    gpu.write('items', { first: 0.5, list: [{}, { count: 9, place: [1, 2, 3.25], offsets: [4, -5], frame }] });
    gpu.run(kernel);
    expect([...(await gpu.read('seen')).seen.f32]).toEqual([0.5, 9, 3.25, -5, 7]);
    expect(() => gpu.write('items', { frist: 1 })).toThrow('Items has no member frist');
  });

  it('reports its loss as such', async () => {
    const { gpu, kernel } = await unpacking();
    gpu.run(kernel);
    gpu.device.destroy();
    await expect(gpu.read('seen')).rejects.toThrow(DeviceLostError);
  });

  it('frees every buffer when disposed of, even in the middle of a read', async () => {
    const { gpu, kernel } = await unpacking();
    const [made, freed] = [vi.spyOn(gpu.device, 'createBuffer'), vi.spyOn(GPUBuffer.prototype, 'destroy')];
    gpu.profile();
    gpu.allocate('seen', 64);
    gpu.run(kernel);
    await gpu.read('seen');
    const reading = gpu.read('items', 'seen');
    gpu.dispose();
    await expect(reading).rejects.toThrow(DeviceLostError);
    expect(made.mock.results.map(({ value }) => freed.mock.contexts.includes(value))).not.toContain(false);
    expect(gpu.profile().bytes).toBe(0);
    freed.mockRestore();
  });

  it('refuses a buffer beyond its limits', async () => {
    const { gpu } = await unpacking();
    expect(() => gpu.allocate('seen', 2 ** 50)).toThrow(/too large for the webgpu back end/);
  });

  it('says so when there is no adapter', async () => {
    await expect(Gpu.open({ processorCount: 1, requestAdapter: async () => null })).rejects.toThrow(InputError);
  });
});
