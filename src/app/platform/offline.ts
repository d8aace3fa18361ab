import { create } from 'zustand';

interface Installation {
  readonly offline: 'unavailable' | 'preparing' | 'ready' | 'incomplete';
  /** Present while the browser offers to install the app. */
  readonly install?: () => void;
}

export const useInstallation = create<Installation>(() => ({ offline: 'unavailable' }));

/** Later than this, even a run that nobody has touched is worth more than its threads. */
const LATEST_RELOAD_MS = 10_000;
const TOUCHES = ['pointerdown', 'keydown', 'wheel', 'input', 'dragenter', 'drop'] as const;

/** Starts the service worker. The rest of the app is downloaded only after `firstScreen`, so as not to slow it. */
export async function startOffline(firstScreen: Promise<void>): Promise<void> {
  // A frame cannot be isolated by its own headers, and a course page should not download the whole app.
  if (!import.meta.env.PROD || window.top !== window || !navigator.serviceWorker) return;
  window.addEventListener('beforeinstallprompt', offerToInstall);
  if (crossOriginIsolated) await firstScreen;
  else reloadForThreads();
  try {
    await navigator.serviceWorker.register('./service-worker.js');
  } catch {
    // Private windows may refuse. The app then needs the network, and on a plain host has one thread.
    if (!navigator.serviceWorker.controller) return;
  }
  await firstScreen;
  window.addEventListener('online', keepFiles);
  await keepFiles();
}

/**
 * Only a page that came through the service worker has its headers. So a first visit loads once more, unless the
 * visitor has done anything yet: then it goes on with one thread.
 */
function reloadForThreads(): void {
  if (navigator.serviceWorker.controller) return;
  const untouched = new AbortController();
  const { signal } = untouched;
  for (const type of TOUCHES) window.addEventListener(type, () => untouched.abort(), { capture: true, signal });
  const reloadIfEarly = (): void => {
    if (performance.now() < LATEST_RELOAD_MS) location.reload();
  };
  navigator.serviceWorker.addEventListener('controllerchange', reloadIfEarly, { signal });
}

async function keepFiles(): Promise<void> {
  const { active } = await navigator.serviceWorker.ready;
  useInstallation.setState({ offline: 'preparing' });
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = ({ data: isComplete }) =>
    useInstallation.setState({ offline: isComplete ? 'ready' : 'incomplete' });
  active?.postMessage('keep all files', [port2]);
}

function offerToInstall(offer: Event): void {
  offer.preventDefault();
  const install = (): void => {
    useInstallation.setState({ install: undefined });
    (offer as Event & { prompt(): void }).prompt();
  };
  useInstallation.setState({ install });
}
