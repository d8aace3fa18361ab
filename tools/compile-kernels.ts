import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCES = fileURLToPath(new URL('../simd', import.meta.url));
const CACHE = fileURLToPath(new URL('../.cache/simd', import.meta.url));

const COMMON_OPTIONS = '-O3 --noAssert --runtime stub --use abort= --importMemory --noExportMemory --enable simd';

/** What a build may rely on beyond plain SIMD. */
const FEATURE_OPTIONS: Readonly<Record<string, string>> = {
  shared: '--enable threads --sharedMemory --maximumMemory 32768',
  fused: '--enable relaxed-simd',
};

export function kernelSources(): string[] {
  return readdirSync(SOURCES, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .sort()
    .map((name) => join(SOURCES, name));
}

/** The WebAssembly for simd/, compiled only if the sources, the options or the compiler have changed. */
export async function compileKernels(features: readonly string[]): Promise<Buffer> {
  const options = [COMMON_OPTIONS, ...features.map((feature) => FEATURE_OPTIONS[feature])].join(' ');
  const { version } = createRequire(import.meta.url)('assemblyscript/package.json');
  const hash = createHash('sha256').update(`${version} ${options}`);
  for (const source of kernelSources()) hash.update(readFileSync(source));
  const cached = join(CACHE, `${hash.digest('hex').slice(0, 20)}.wasm`);
  if (!existsSync(cached)) await compile(options.split(' '), cached);
  return readFileSync(cached);
}

/** The file appears whole or not at all, so builds may run side by side. */
async function compile(options: readonly string[], target: string): Promise<void> {
  const { main } = await import('assemblyscript/asc');
  const draft = `${target}.${randomUUID()}`;
  mkdirSync(CACHE, { recursive: true });
  const { error, stderr } = await main(['index.ts', '--baseDir', SOURCES, '--outFile', draft, ...options]);
  if (error) throw new Error(`The kernels in simd/ do not compile:\n${stderr.toString()}`);
  renameSync(draft, target);
}
