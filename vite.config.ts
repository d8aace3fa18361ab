import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { enginePlugins } from './tools/engine-plugins.ts';

/** Cross-origin isolation, which shared-memory threads need. */
const headers = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

export default defineConfig({
  base: './',
  plugins: [react(), ...enginePlugins()],
  worker: { format: 'es', plugins: enginePlugins },
  server: { headers },
  preview: { headers },
  build: { outDir: 'dist/app', target: 'es2023', chunkSizeWarningLimit: 800 },
});
