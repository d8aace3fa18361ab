import { type Remote, wrap } from 'comlink';

/** A worker whose calls always settle: they are rejected if it fails to load or is closed. */
export class WorkerConnection<Api> {
  private readonly remote: Remote<Api>;
  private readonly waiting = new Set<(reason: unknown) => void>();
  /** Comlink holds a worker until its proxy is unreachable, which a listener on that worker would prevent. */
  private readonly listening = new AbortController();
  private ended: Error | undefined;

  constructor(private readonly worker: Worker) {
    this.remote = wrap<Api>(worker);
    const fail = ({ message }: ErrorEvent): void =>
      this.end(new Error(message || 'a part of Holonome could not be loaded. Check the connection and reload.'));
    worker.addEventListener('error', fail, { signal: this.listening.signal });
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
    this.listening.abort();
    for (const reject of this.waiting) reject(reason);
    this.waiting.clear();
  }
}

export function isCancellation(error: unknown): boolean {
  return error instanceof Error && error.name === 'AbortError';
}
