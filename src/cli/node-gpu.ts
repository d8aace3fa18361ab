import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { findSwiftShader } from './swiftshader.ts';

/** Linux shows a graphics card as one of these. */
const CARD_DEVICES = ['/dev/dri', '/dev/nvidiactl', '/dev/dxg'];

/** Without this extension Dawn clears workgroup memory with a loop, which SwiftShader compiles ten times faster. */
const DAWN_OPTIONS = ['disable-dawn-features=use_vulkan_zero_initialize_workgroup_memory_extension'];

/** Node crashes if Dawn's instance is collected while a device lives, so it is kept here. */
let instance: Promise<GPU | undefined> | undefined;

/** An adapter from Dawn, the optional `webgpu` package; null if that is missing or finds none. */
export async function requestNodeAdapter(): Promise<GPUAdapter | null> {
  instance ??= startDawn();
  return (await instance)?.requestAdapter({ powerPreference: 'high-performance' }) ?? null;
}

/** Takes the Vulkan driver that the user named, or else a graphics card, or else Chromium's SwiftShader. */
async function startDawn(): Promise<GPU | undefined> {
  const dawn = await import('webgpu').catch(() => undefined);
  if (!dawn) return undefined;
  Object.assign(globalThis, dawn.globals);
  napDuringReads();
  // Vulkan drivers complain on standard error without it.
  process.env.XDG_RUNTIME_DIR ??= tmpdir();
  const swiftShader = process.env.VK_ICD_FILENAMES || process.env.VK_DRIVER_FILES ? undefined : findSwiftShader();
  if (!swiftShader) return dawn.create(DAWN_OPTIONS);
  if (process.platform !== 'linux' || CARD_DEVICES.some((path) => existsSync(path))) {
    const native = dawn.create(DAWN_OPTIONS);
    if (await native.requestAdapter()) return native;
  }
  process.env.VK_ICD_FILENAMES = swiftShader;
  return dawn.create(DAWN_OPTIONS);
}

/**
 * Dawn polls for a finished read on every turn of the event loop, which takes a whole core from a software adapter.
 * While reads are pending, each turn now sleeps for an eighth of the time waited so far, up to a millisecond.
 */
function napDuringReads(): void {
  const neverChanges = new Int32Array(new SharedArrayBuffer(4));
  const { mapAsync } = GPUBuffer.prototype;
  let pending = 0;
  let waitingSince = 0;
  let isNapping = false;
  const nap = (): void => {
    isNapping = pending > 0;
    if (!isNapping) return;
    Atomics.wait(neverChanges, 0, 0, Math.min(1, (performance.now() - waitingSince) / 8));
    setImmediate(nap);
  };
  GPUBuffer.prototype.mapAsync = function (...range): Promise<undefined> {
    const mapped = mapAsync.apply(this, range);
    if (pending++ === 0) waitingSince = performance.now();
    if (!isNapping) nap();
    return mapped.finally(() => pending--);
  };
}
