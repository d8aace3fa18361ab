import { type Remote, wrap } from 'comlink';

/** A worker whose calls always settle: they are rejected if it fails to load or is closed. */
export class WorkerConnection<Api> {
  private readonly remote: Remote<Api>;
  private readonly waiting = new Set<(reason: unknown) => void>();
  private ended: Error | undefined;

  constructor(private readonly worker: Worker) {
    this.remote = wrap<Api>(worker);
    worker.addEventListener('error', ({ message }) =>
      this.end(new Error(message || 'a part of Holonome could not be loaded. Check the connection and reload.')),
    );
  }

  call<Result>(use: (remote: Remote<Api>) => Promise<Result>): Promise<Result> {
    if (this.ended) return Promise.reject(this.ended);
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      use(this.remote)
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  /** Stops the worker wherever it is, which frees its threads and device memory too. */
  close(): void {
    this.end(new DOMException('The work was cancelled.', 'AbortError'));
  }

  private end(reason: Error): void {
    this.ended ??= reason;
    this.worker.terminate();
    for (const reject of this.waiting) reject(reason);
    this.waiting.clear();
  }
}

export function isCancellation(error: unknown): boolean {
  return error instanceof Error && error.name === 'AbortError';
}
