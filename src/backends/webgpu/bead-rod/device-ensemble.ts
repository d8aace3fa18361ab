import {
  type Ensemble,
  type EnsembleShape,
  LARGEST_STRETCH,
  MOST_ITERATIONS,
  type RodState,
  type StepRule,
} from '../../../dynamics/bead-rod/ensemble.ts';
import { HostEnsemble } from '../../../dynamics/bead-rod/host-ensemble.ts';
import { Stream } from '../../../math/random.ts';
import type { BackendSettings } from '../../parameters.ts';
import type { Platform } from '../../platform.ts';
import { type Gpu, withNewGpu, workgroupsFor } from '../device/gpu.ts';
import type { Kernel } from '../device/kernel.ts';
import { WORD_BYTES, Words } from '../device/layout.ts';
import { Batches } from '../step/batches.ts';

/** How many lists of vectors shaders/bead-rod/metric.wgsl keeps in each buffer. */
const STATE_LISTS = 2;
const SCRATCH_LISTS = 5;
const VECTOR_WORDS = 4;
/** A device takes about as long over fewer chains as over this many, for it steps them all at once. */
const CHAINS_AT_ONCE = 64;

/** Left to choose, it gives a few chains to the host however long they are, since each would keep one thread busy. */
export async function createEnsemble(
  shape: EnsembleShape,
  wanted: BackendSettings['backend'],
  platform: Platform,
): Promise<Ensemble> {
  if (wanted === 'auto' && shape.chains < CHAINS_AT_ONCE) return new HostEnsemble(shape);
  return withNewGpu(platform, (gpu) => new DeviceEnsemble(gpu, shape));
}

/** Steps all chains at once, each in an invocation of its own, in single precision. */
class DeviceEnsemble implements Ensemble {
  readonly backend = 'webgpu';
  private readonly kernel: Kernel;
  private readonly batches: Batches;
  private readonly chains: number;
  private readonly rodCount: number;
  private readonly listBytes: number;

  constructor(
    private readonly gpu: Gpu,
    { chains, inertia, weights }: EnsembleShape,
  ) {
    this.chains = chains;
    this.rodCount = weights.length - 1;
    this.listBytes = chains * this.rodCount * VECTOR_WORDS * WORD_BYTES;
    this.batches = new Batches(Math.max(chains, CHAINS_AT_ONCE) * weights.length);
    this.kernel = gpu.kernel('bead-rod/advance.wgsl', {
      workgroups: workgroupsFor(chains),
      stage: 'chains',
      constants: {
        HAS_INERTIA: inertia,
        NOISE_STREAM: Stream.thermostat,
        LARGEST_STRETCH,
        MOST_ITERATIONS,
      },
    });
    gpu.allocate('rodState', STATE_LISTS * this.listBytes);
    gpu.allocate('rodScratch', SCRATCH_LISTS * this.listBytes);
    const { buffer } = Float32Array.from(Array.from(weights, (weight) => [weight, Math.sqrt(weight)]).flat());
    gpu.allocate('weights', buffer.byteLength);
    gpu.write('weights', new Words(buffer));
  }

  async advance(rule: StepRule, firstStep: number, steps: number): Promise<number | undefined> {
    if (steps === 0) return undefined;
    const { gpu, chains, rodCount } = this;
    const submit = async (first: number, end: number): Promise<number> => {
      const metricForce = Number(rule.metricForce);
      gpu.write('batch', { ...rule, metricForce, chains, rodCount, firstStep: firstStep + first, steps: end - first });
      gpu.run(this.kernel);
      return (await gpu.read('failedChain')).failedChain.u32[0];
    };
    const failed = await this.batches.run(steps, submit, (report) => report > 0);
    return failed > 0 ? failed - 1 : undefined;
  }

  async read(): Promise<RodState> {
    const { f32 } = (await this.gpu.read('rodState')).rodState;
    const [rods, rates] = [0, 1].map((list) => {
      const values = new Float64Array(3 * this.chains * this.rodCount);
      for (let n = 0; n < values.length; n++) values[n] = f32[this.wordOf(list, n)];
      return values;
    });
    return { rods, rates };
  }

  write({ rods, rates }: RodState): void {
    const words = new Words(new ArrayBuffer(STATE_LISTS * this.listBytes));
    for (const [list, values] of [rods, rates].entries())
      for (let n = 0; n < values.length; n++) words.f32[this.wordOf(list, n)] = values[n];
    this.gpu.write('rodState', words);
    this.gpu.write('failedChain', [0]);
  }

  dispose(): void {
    this.gpu.dispose();
  }

  /** Where the device keeps entry n of one of the host's lists. */
  private wordOf(list: number, n: number): number {
    const vector = Math.floor(n / 3);
    const chain = Math.floor(vector / this.rodCount);
    return VECTOR_WORDS * ((list * this.rodCount + (vector % this.rodCount)) * this.chains + chain) + (n % 3);
  }
}
