import type { Platform, Thread } from '../platform.ts';
import { BOARD_BYTES, type Job, JobBoard } from './job-board.ts';
import { type Address, type Kernels, loadKernels } from './kernels.ts';
import type { ThreadMessage } from './thread.ts';

/** Of 64 KiB each: 2 GiB, and the least worth trying. */
const MOST_PAGES = 32768;
const FEWEST_PAGES = 1024;

/** One instance of the kernels, with its memory and its threads. */
export class Engine {
  readonly kernels: Kernels;
  private readonly board: JobBoard;
  private readonly helpers: Thread[];
  private doubleView = new Float64Array(0);

  /** Uses one thread, however many are asked for, where the platform has no more. */
  static async start({ startThread }: Platform, threads: number): Promise<Engine> {
    const module = await loadKernels(startThread !== undefined);
    const engine = new Engine(module, createMemory(startThread !== undefined), startThread ? threads : 1, startThread);
    try {
      await Promise.all(engine.helpers.map((helper) => helper.started));
      return engine;
    } catch (error) {
      engine.dispose();
      throw error;
    }
  }

  private constructor(
    module: WebAssembly.Module,
    private readonly memory: WebAssembly.Memory,
    readonly threads: number,
    startThread: Platform['startThread'],
  ) {
    const board = startThread ? new SharedArrayBuffer(BOARD_BYTES) : new ArrayBuffer(BOARD_BYTES);
    this.kernels = new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Kernels;
    this.board = new JobBoard(board, this.kernels, 0);
    this.helpers = [];
    for (let thread = 1; startThread && thread < threads; thread++) {
      this.helpers.push(startThread({ module, memory, board, thread } satisfies ThreadMessage));
    }
  }

  get bytes(): number {
    return this.memory.buffer.byteLength;
  }

  /** The whole memory. Do not keep it: growing may detach it. */
  get doubles(): Float64Array {
    const { buffer } = this.memory;
    if (this.doubleView.buffer !== buffer) this.doubleView = new Float64Array(buffer);
    return this.doubleView;
  }

  upload(values: ArrayBufferView): Address {
    const address = this.kernels.allocate(values.byteLength);
    new Uint8Array(this.memory.buffer).set(
      new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
      address,
    );
    return address;
  }

  /** Runs a kernel on every piece. This thread first does `meanwhile`, if given, and then joins in. */
  run(job: Job, pieces: number, meanwhile?: () => void): void {
    this.board.post(job, pieces);
    try {
      meanwhile?.();
    } finally {
      this.board.finish();
    }
  }

  dispose(): void {
    this.board.close();
    for (const helper of this.helpers) helper.terminate();
  }
}

/** Shared memory reserves its largest size at once, which a phone may refuse. */
function createMemory(shared: boolean, maximum = MOST_PAGES): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: 1, maximum, shared });
  } catch (error) {
    if (maximum <= FEWEST_PAGES) throw error;
    return createMemory(shared, maximum / 2);
  }
}
