import { defineConfig } from 'vitest/config';
import { enginePlugins } from './tools/engine-plugins.ts';

export default defineConfig({
  plugins: enginePlugins(),
  test: {
    include: ['src/**/*.test.ts'],
    setupFiles: ['src/testing/setup.ts'],
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
