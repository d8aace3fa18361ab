import type { Profile } from '../../../forces/forces.ts';
import { InputError } from '../../../model/errors.ts';
import { formatMegabytes } from '../../../model/limits.ts';
import { DeviceLostError } from '../../device-lost.ts';
import type { Platform } from '../../platform.ts';
import { Kernel } from './kernel.ts';
import { Layout, type Value, Words } from './layout.ts';
import { type Constants, linkShader, shaderSource } from './link.ts';
import { StageTimer } from './stage-timer.ts';

/** Invocations to a workgroup, unless a kernel is given another GROUP_SIZE. */
export const GROUP_SIZE = 64;

/** Shares no factor with the intervals at which atoms are sorted and the barostat acts. */
const TIMING_INTERVAL = 13;

export interface KernelOptions {
  readonly workgroups: number;
  /** The part of a step that its time counts towards. */
  readonly stage: string;
  /** For this kernel alone. */
  readonly constants?: Constants;
}

export function workgroupsFor(invocations: number): number {
  return Math.ceil(invocations / GROUP_SIZE);
}

/**
 * A device with its kernels and buffers. A buffer goes by the name under which shaders bind it, and gets its size
 * and layout from them. Calls take effect in order; work is submitted when something is read or written.
 */
export class Gpu {
  private readonly constants: Record<string, number | boolean> = {};
  private readonly kernels: Kernel[] = [];
  private readonly layouts = new Map<string, Layout>();
  private readonly buffers = new Map<string, GPUBuffer>();
  /** Staging buffers that no read is using. */
  private readonly idleStaging: GPUBuffer[] = [];
  /** Every buffer that has not been freed, staging buffers in use included. */
  private readonly live = new Set<GPUBuffer>();
  private readonly counts = { bytes: 0, dispatches: 0, readBacks: 0 };
  private encoder?: GPUCommandEncoder;
  private pass?: GPUComputePassEncoder;
  private timer?: StageTimer;
  private failure?: Error;

  private constructor(
    readonly device: GPUDevice,
    readonly isSoftware: boolean,
  ) {
    this.define({ GROUP_SIZE, IS_SOFTWARE: isSoftware });
    device.onuncapturederror = ({ error }): void => {
      this.failure ??=
        error instanceof GPUOutOfMemoryError
          ? tooLarge('the graphics device ran out of memory')
          : new Error(`WebGPU: ${error.message}`);
    };
    device.lost.then(({ message }) => {
      this.failure = new DeviceLostError(message);
    });
  }

  /** Only the sizes of buffers may pass the default limits, and only systems of over 100,000 atoms need that. */
  static async open(platform: Platform): Promise<Gpu> {
    const adapter = await platform.requestAdapter();
    if (!adapter) {
      throw new InputError('The webgpu back end needs a WebGPU adapter, and there is none here. Choose another one.');
    }
    const { maxBufferSize, maxStorageBufferBindingSize } = adapter.limits;
    const device = await adapter.requestDevice({
      requiredFeatures: adapter.features.has('timestamp-query') ? ['timestamp-query'] : [],
      requiredLimits: { maxBufferSize, maxStorageBufferBindingSize },
    });
    return new Gpu(device, adapter.info.isFallbackAdapter);
  }

  /** For all kernels made from now on. */
  define(constants: Constants): void {
    Object.assign(this.constants, constants);
  }

  /** Starts compiling a file of shaders/. The buffers it is first to name are made, full of zeros. */
  kernel(path: string, options: KernelOptions): Kernel {
    return this.kernelFrom(shaderSource(path), path, options);
  }

  kernelFrom(source: string, label: string, { workgroups, stage, constants }: KernelOptions): Kernel {
    if (workgroups > this.device.limits.maxComputeWorkgroupsPerDimension) {
      throw tooLarge(`its ${stage} need more workgroups than a dispatch can have`);
    }
    const code = linkShader(source, { ...this.constants, ...constants });
    const kernel = new Kernel(this.device, label, code, workgroups, stage);
    // Reported by `compiled`, unless set-up is given up before that.
    kernel.compiled.catch(() => undefined);
    this.kernels.push(kernel);
    for (const { name, type } of kernel.bindings) {
      if (this.layouts.has(name)) continue;
      this.layouts.set(name, new Layout(type));
      if (type.size > 0) this.allocate(name, type.size);
    }
    return kernel;
  }

  /** Kernels can run once this has settled. */
  async compiled(): Promise<void> {
    await Promise.all(this.kernels.map((kernel) => kernel.compiled));
  }

  /** Makes or replaces a buffer. Only arrays whose length the shaders leave open need this call. */
  allocate(name: string, bytes: number): void {
    const limit = this.device.limits.maxStorageBufferBindingSize;
    if (bytes > limit) {
      throw tooLarge(`it needs a buffer of ${formatMegabytes(bytes)}, and the device allows ${formatMegabytes(limit)}`);
    }
    this.submit();
    this.release(this.buffers.get(name));
    const { STORAGE, UNIFORM, COPY_SRC, COPY_DST } = GPUBufferUsage;
    this.buffers.set(name, this.createBuffer(bytes, STORAGE | UNIFORM | COPY_SRC | COPY_DST));
    for (const kernel of this.kernels) kernel.unbind();
  }

  layoutOf(name: string): Layout {
    return found(this.layouts, name);
  }

  write(name: string, value: Value | Words): void {
    this.submit();
    const { bytes } = value instanceof Words ? value : this.layoutOf(name).encode(value);
    this.device.queue.writeBuffer(found(this.buffers, name), 0, bytes);
  }

  run(...kernels: readonly Kernel[]): void {
    for (const kernel of kernels) {
      const timestampWrites = this.timer?.writesFor(kernel);
      this.pass = timestampWrites || !this.pass ? this.endPass().beginComputePass({ timestampWrites }) : this.pass;
      kernel.dispatch(this.pass, (name) => found(this.buffers, name));
      if (timestampWrites) this.endPass();
      this.counts.dispatches++;
    }
  }

  /** The buffers as they are after all that has been asked so far. More work may be queued while this waits. */
  async read<Name extends string>(...names: Name[]): Promise<Record<Name, Words>> {
    const timestamps = this.timer?.collect(this.endPass());
    const sources = names.map((name) => found(this.buffers, name));
    const contents = await this.download(timestamps ? [...sources, timestamps.buffer] : sources);
    timestamps?.book(contents[names.length]);
    return Object.fromEntries(names.map((name, n) => [name, new Words(contents[n])])) as Record<Name, Words>;
  }

  /** Stages are timed from the first call on, where the device has timestamps. */
  profile(): Profile {
    if (this.device.features.has('timestamp-query')) {
      this.timer ??= new StageTimer(this.device, this.isSoftware ? 1 : TIMING_INTERVAL);
    }
    return { ...this.counts, stageMs: { ...this.timer?.stageMs } };
  }

  /** Frees every buffer at once, however long the browser takes over the device. */
  dispose(): void {
    for (const buffer of this.live) this.release(buffer);
    this.timer?.dispose();
    this.device.destroy();
  }

  /** Through one staging buffer, so that there is one wait. */
  private async download(sources: readonly GPUBuffer[]): Promise<ArrayBuffer[]> {
    const ends = sources.map((_, n) => sources.slice(0, n + 1).reduce((sum, { size }) => sum + size, 0));
    const bytes = Math.max(...ends);
    const staging = this.takeStaging(bytes);
    sources.forEach((source, n) => {
      this.endPass().copyBufferToBuffer(source, 0, staging, ends[n] - source.size, source.size);
    });
    this.submit();
    this.counts.readBacks++;
    try {
      await staging.mapAsync(GPUMapMode.READ, 0, bytes);
    } catch (error) {
      // Valid buffers fail to map only when the device is gone.
      throw this.failure ?? new DeviceLostError(error instanceof Error ? error.message : '');
    }
    if (this.failure) throw this.failure;
    const mapped = staging.getMappedRange(0, bytes);
    const contents = sources.map(({ size }, n) => mapped.slice(ends[n] - size, ends[n]));
    staging.unmap();
    this.idleStaging.push(staging);
    return contents;
  }

  private takeStaging(bytes: number): GPUBuffer {
    const fitting = this.idleStaging.sort((a, b) => a.size - b.size).findIndex(({ size }) => size >= bytes);
    if (fitting >= 0) return this.idleStaging.splice(fitting, 1)[0];
    this.release(this.idleStaging.pop());
    return this.createBuffer(bytes, GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST);
  }

  private createBuffer(size: number, usage: GPUBufferUsageFlags): GPUBuffer {
    const buffer = this.device.createBuffer({ size, usage });
    this.counts.bytes += size;
    this.live.add(buffer);
    return buffer;
  }

  private release(buffer: GPUBuffer | undefined): void {
    if (!buffer || !this.live.delete(buffer)) return;
    this.counts.bytes -= buffer.size;
    buffer.destroy();
  }

  /** The encoder, free for anything but a dispatch. */
  private endPass(): GPUCommandEncoder {
    this.pass?.end();
    this.pass = undefined;
    this.encoder ??= this.device.createCommandEncoder();
    return this.encoder;
  }

  private submit(): void {
    if (!this.encoder) return;
    this.device.queue.submit([this.endPass().finish()]);
    this.encoder = undefined;
  }
}

/** Opens a device for `build`, and closes it again if that fails. */
export async function withNewGpu<Built>(platform: Platform, build: (gpu: Gpu) => Built): Promise<Built> {
  const gpu = await Gpu.open(platform);
  try {
    const built = build(gpu);
    await gpu.compiled();
    return built;
  } catch (error) {
    gpu.dispose();
    throw error;
  }
}

export function tooLarge(reason: string): InputError {
  return new InputError(`This system is too large for the webgpu back end: ${reason}. Choose the simd back end.`);
}

function found<Entry>(table: ReadonlyMap<string, Entry>, name: string): Entry {
  const entry = table.get(name);
  if (!entry) throw new Error(`No kernel has a buffer named ${name}.`);
  return entry;
}
