import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { ISOLATION_HEADERS } from './src/app/platform/site-headers.ts';
import { enginePlugins } from './tools/engine-plugins.ts';
import { sitePlugins } from './tools/site-plugins.ts';

/** How long a plugin took says more of the machine than of the build. */
const checks = { bundlerTimings: false };
/** Each worker is bundled apart, and one may need at once a part of the engine that another loads on demand. */
const workerChecks = { ...checks, ineffectiveDynamicImport: false };

export default defineConfig({
  base: './',
  plugins: [react(), ...enginePlugins(), ...sitePlugins()],
  worker: { format: 'es', plugins: enginePlugins, rolldownOptions: { checks: workerChecks } },
  server: { headers: ISOLATION_HEADERS },
  preview: { headers: ISOLATION_HEADERS },
  build: { outDir: 'dist/app', target: 'es2023', chunkSizeWarningLimit: 800, rolldownOptions: { checks } },
});
