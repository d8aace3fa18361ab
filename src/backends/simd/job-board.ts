/**
 * How threads share work. A job is one kernel to be run on a number of pieces. It is posted as a single word, the
 * ticket, from which any thread claims the next piece. So a thread that the system does not schedule holds up nobody.
 */

/** The kernels that threads run, by the number they have on a ticket. */
export const JOBS = [
  'loadPositions',
  'searchPairs',
  'computePairs',
  'collectForces',
  'spreadAndTransform',
  'solveMesh',
  'transformBack',
  'gatherMeshForces',
  'sumDescreening',
  'findBornRadii',
  'polarize',
  'findChainFactors',
  'pushByRadii',
] as const;
export type Job = (typeof JOBS)[number];
export type JobKernels = Record<Job, (piece: number, thread: number) => void>;

/** Places on the board, a cache line apart. */
const TICKET = 0;
const UNFINISHED = 16;
const FAILED = 32;
export const BOARD_BYTES = 192;

/** A ticket holds, from the top: the job, the number of pieces, the next piece. */
const PIECE_BITS = 12;
const PIECE_MASK = (1 << PIECE_BITS) - 1;
export const MOST_PIECES = PIECE_MASK;
const CLOSED = -1;

/**
 * Waking a thread is dear, so it polls before it sleeps: at most long enough to bridge the gaps in a short step, and
 * ever more briefly while that is in vain, as when threads outnumber processors.
 */
const LONGEST_POLL_MS = 0.5;
const SHORTEST_POLL_MS = 0.01;
const POLLS_PER_CLOCK_READING = 200;

export class JobBoard {
  private readonly words: Int32Array;
  private readonly kernels: JobKernels[Job][];
  private pollMs = LONGEST_POLL_MS;

  constructor(
    buffer: ArrayBufferLike,
    kernels: JobKernels,
    private readonly thread: number,
  ) {
    this.words = new Int32Array(buffer);
    this.kernels = JOBS.map((job) => kernels[job]);
  }

  post(job: Job, pieces: number): void {
    Atomics.store(this.words, UNFINISHED, pieces);
    Atomics.store(this.words, TICKET, ((JOBS.indexOf(job) << PIECE_BITS) | pieces) << PIECE_BITS);
    if (pieces > 1) Atomics.notify(this.words, TICKET, pieces - 1);
  }

  /** Helps with the posted job, and returns when all of it is done. */
  finish(): void {
    this.work();
    for (let left = this.unfinished; left > 0; left = this.unfinished) this.awaitChange(UNFINISHED, left);
    if (Atomics.load(this.words, FAILED)) throw new Error('A SIMD kernel failed on another thread.');
  }

  /** The life of a helper thread. */
  serve(): void {
    try {
      for (let ticket = this.work(); ticket !== CLOSED; ticket = this.work()) this.awaitChange(TICKET, ticket);
    } catch (error) {
      Atomics.store(this.words, FAILED, 1);
      this.markDone();
      throw error;
    }
  }

  close(): void {
    Atomics.store(this.words, TICKET, CLOSED);
    Atomics.notify(this.words, TICKET);
  }

  private get unfinished(): number {
    return Atomics.load(this.words, UNFINISHED);
  }

  /** Runs pieces until none is left to claim, and returns the spent ticket. */
  private work(): number {
    for (;;) {
      const ticket = Atomics.load(this.words, TICKET);
      const piece = ticket & PIECE_MASK;
      if (piece === ((ticket >> PIECE_BITS) & PIECE_MASK)) return ticket;
      if (Atomics.compareExchange(this.words, TICKET, ticket, ticket + 1) !== ticket) continue;
      this.kernels[ticket >> (2 * PIECE_BITS)](piece, this.thread);
      this.markDone();
    }
  }

  private markDone(): void {
    if (Atomics.sub(this.words, UNFINISHED, 1) === 1 && this.thread > 0) Atomics.notify(this.words, UNFINISHED);
  }

  private awaitChange(place: number, value: number): void {
    if (this.changesSoon(place, value)) {
      this.pollMs = Math.min(2 * this.pollMs, LONGEST_POLL_MS);
    } else {
      this.pollMs = Math.max(this.pollMs / 4, SHORTEST_POLL_MS);
      Atomics.wait(this.words, place, value);
    }
  }

  private changesSoon(place: number, value: number): boolean {
    for (const end = performance.now() + this.pollMs; performance.now() < end; ) {
      for (let poll = 0; poll < POLLS_PER_CLOCK_READING; poll++) {
        if (Atomics.load(this.words, place) !== value) return true;
      }
    }
    return false;
  }
}
