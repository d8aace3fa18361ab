import { defineConfig } from 'vite';
import { enginePlugins } from './tools/engine-plugins.ts';

export default defineConfig({
  plugins: enginePlugins(),
  publicDir: false,
  build: {
    ssr: true,
    outDir: 'dist/cli',
    target: 'node20',
    rolldownOptions: { input: { holonome: 'src/cli/main.ts', library: 'src/library/index.ts' } },
  },
});
