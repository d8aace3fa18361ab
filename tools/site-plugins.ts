import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type Plugin } from 'vite';
import type { Release } from '../src/app/platform/service-worker.ts';
import { CONTENT_SECURITY_POLICY } from '../src/app/platform/site-headers.ts';

const PAGE = 'index.html';
const WORKER = 'service-worker.js';

/** What makes the built app a site that needs nothing of its host. */
export function sitePlugins(): Plugin[] {
  return [securityPolicy(), serviceWorker()];
}

/** The development server injects scripts and styles, so only the built page has the policy. */
function securityPolicy(): Plugin {
  const tag = `<meta http-equiv="Content-Security-Policy" content="${CONTENT_SECURITY_POLICY}" />`;
  return {
    name: 'security-policy',
    apply: 'build',
    transformIndexHtml: (html) => html.replace(/<meta charset.*>/, (charset) => `${charset}\n    ${tag}`),
  };
}

/** Builds the service worker last, with the list of all that was written. */
function serviceWorker(): Plugin {
  return {
    name: 'service-worker',
    apply: 'build',
    async writeBundle({ dir: outDir = '' }) {
      const entry = fileURLToPath(new URL('../src/app/platform/service-worker.ts', import.meta.url));
      await build({
        configFile: false,
        publicDir: false,
        logLevel: 'warn',
        define: { RELEASE: JSON.stringify(releaseIn(outDir)) },
        build: { outDir, emptyOutDir: false, rolldownOptions: { input: entry, output: { entryFileNames: WORKER } } },
      });
    },
  };
}

function releaseIn(folder: string): Release {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name !== WORKER && statSync(join(folder, name)).isFile())
    .sort();
  const hash = createHash('sha256');
  for (const name of names) hash.update(name).update(readFileSync(join(folder, name)));
  return {
    id: hash.digest('hex').slice(0, 16),
    page: readFileSync(join(folder, PAGE), 'utf8'),
    files: names.filter((name) => name !== PAGE).map((name) => name.split(sep).join('/')),
  };
}
