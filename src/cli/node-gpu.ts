/** Node crashes if Dawn's instance is collected while a device lives, so it is kept here. */
let gpu: GPU | undefined;

/** An adapter from Dawn, the optional `webgpu` package; null if that is missing or finds none. */
export async function requestNodeAdapter(): Promise<GPUAdapter | null> {
  if (!gpu) {
    const dawn = await import('webgpu').catch(() => undefined);
    if (!dawn) return null;
    Object.assign(globalThis, dawn.globals);
    gpu = dawn.create([]);
  }
  return gpu.requestAdapter({ powerPreference: 'high-performance' });
}
