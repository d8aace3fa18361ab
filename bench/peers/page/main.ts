import { wrap } from 'comlink';

// bench/peers/chromium.ts calls this. As in the app, the simulation runs in a worker.
const measure = wrap(new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }));
Object.assign(globalThis, { measure });
