// Keeps the app for use offline, and adds the headers that a plain static host does not send.
// A new release never takes over from an old one while a tab is open, so no tab loses the files of its own release.
import { SITE_HEADERS } from './site-headers.ts';

export interface Release {
  /** A hash of all files. */
  readonly id: string;
  /** The text of index.html. Fetched later, it might already be that of another release. */
  readonly page: string;
  /** All other files, by their paths from the page. */
  readonly files: readonly string[];
}

/** The DOM's types and a service worker's cannot be loaded together, so the few that are needed stand here. */
interface WorkerEvent extends Pick<MessageEvent, 'ports'> {
  readonly request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

declare const self: {
  readonly registration: ServiceWorkerRegistration;
  readonly clients: { claim(): Promise<void> };
  addEventListener(type: 'install' | 'activate' | 'message' | 'fetch', listener: (event: WorkerEvent) => void): void;
};
/** Filled in by tools/site-plugins.ts. */
declare const RELEASE: Release;

const { id, page, files } = RELEASE;
const ROOT = self.registration.scope;
/** Several copies of the app may share a host, each under its own path. */
const CACHE_PREFIX = `holonome ${ROOT} `;
const CACHE = CACHE_PREFIX + id;
const NETWORK_PATIENCE_MS = 3000;
const PARALLEL_DOWNLOADS = 4;

// The first release takes control at once, for the sake of its headers, and keeps its files when the page asks.
self.addEventListener('install', (event) => {
  if (self.registration.active) event.waitUntil(keepAllFiles());
});

self.addEventListener('activate', (event) => event.waitUntil(dropEarlierReleases().then(() => self.clients.claim())));

self.addEventListener('message', (event) => {
  const answer = (isComplete: boolean) => () => event.ports[0]?.postMessage(isComplete);
  event.waitUntil(keepAllFiles().then(answer(true), answer(false)));
});

self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET' || !request.url.startsWith(ROOT)) return;
  const [path] = request.url.slice(ROOT.length).split(/[?#]/);
  if (path === '' || path === 'index.html') event.respondWith(latestPage(request).then(withSiteHeaders));
  else if (isNamedByContent(path) || files.includes(path)) event.respondWith(file(request, path).then(withSiteHeaders));
});

function isNamedByContent(path: string): boolean {
  return path.startsWith('assets/');
}

/** From the host if it answers in time, so that a reload shows a new release. */
async function latestPage(request: Request): Promise<Response> {
  const response = await Promise.race([
    fetch(request).catch(() => undefined),
    new Promise<undefined>((resolve) => setTimeout(resolve, NETWORK_PATIENCE_MS)),
  ]);
  if (response && response.status < 500) return response;
  return new Response(page, { headers: { 'Content-Type': 'text/html; charset=utf-8' } });
}

async function file(request: Request, path: string): Promise<Response> {
  return (await keptCopy(path).catch(() => undefined)) ?? fetch(request);
}

function keptCopy(path: string): Promise<Response | undefined> {
  return caches.match(ROOT + path, { ignoreVary: true, cacheName: isNamedByContent(path) ? undefined : CACHE });
}

function withSiteHeaders(response: Response): Response {
  // A redirect is opaque, and cannot be rebuilt.
  if (response.status === 0) return response;
  const headers = new Headers(response.headers);
  for (const [name, value] of Object.entries(SITE_HEADERS)) headers.set(name, value);
  return new Response(response.body, { status: response.status, statusText: response.statusText, headers });
}

/** Goes on where an earlier attempt stopped, and downloads nothing that another release has already. */
async function keepAllFiles(): Promise<void> {
  const cache = await caches.open(CACHE);
  const kept = new Set((await cache.keys()).map(({ url }) => url));
  const missing = files.filter((path) => !kept.has(ROOT + path));
  const work = async (): Promise<void> => {
    for (let path = missing.pop(); path !== undefined; path = missing.pop()) {
      await cache.put(ROOT + path, (await keptCopy(path)) ?? (await download(path)));
    }
  };
  await Promise.all(Array.from({ length: PARALLEL_DOWNLOADS }, work));
}

async function download(path: string): Promise<Response> {
  const response = await fetch(ROOT + path, { cache: isNamedByContent(path) ? 'default' : 'no-cache' });
  // Some hosts answer for a missing file with a page.
  const isPage = response.headers.get('Content-Type')?.startsWith('text/html');
  if (!response.ok || isPage) throw new Error(`${path} is not on the host.`);
  return response;
}

/** Caches are listed from the oldest. One after this release's belongs to a release that is being installed. */
async function dropEarlierReleases(): Promise<void> {
  await caches.open(CACHE);
  const names = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX));
  await Promise.all(names.slice(0, names.indexOf(CACHE)).map((name) => caches.delete(name)));
}
