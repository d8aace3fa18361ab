import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';
import { findSwiftShader } from './src/cli/swiftshader.ts';
import { enginePlugins } from './tools/engine-plugins.ts';

const PEER_TESTS = 'src/**/*.peer.test.ts';
const KERNEL_TESTS = 'src/backends/webgpu/**/*.test.ts';

/** Where tools/lavapipe.sh leaves its driver. */
const lavapipe = [resolve('.cache/lavapipe/lavapipe.json')].find((path) => existsSync(path));

/** With no `driver`, tests take the adapter that the command line would. */
function project(name: string, include: string, exclude: string[], driver?: string): TestProjectInlineConfiguration {
  return {
    extends: true,
    test: { name, include: [include], exclude, env: driver ? { VK_ICD_FILENAMES: driver } : {} },
  };
}

export default defineConfig({
  plugins: enginePlugins(),
  test: {
    setupFiles: ['src/testing/setup.ts'],
    // The default leaves a processor idle, which on a small machine is half of it.
    maxWorkers: '100%',
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Lavapipe runs faster than SwiftShader but compiles far slower, so only long runs ask for it.
    env: lavapipe ? { LAVAPIPE_DRIVER: lavapipe } : {},
    projects: [
      project('unit', 'src/**/*.test.ts', [PEER_TESTS, KERNEL_TESTS]),
      // The two software adapters fail in different ways, so kernels are tested on both.
      project('swiftshader', KERNEL_TESTS, [PEER_TESTS], findSwiftShader()),
      ...(lavapipe ? [project('lavapipe', KERNEL_TESTS, [PEER_TESTS], lavapipe)] : []),
      project('peers', PEER_TESTS, []),
    ],
  },
});
