/**
 * Counter-based random numbers: a value depends only on (seed, stream, step, index), never on what was drawn
 * before, so a run repeats and resumes exactly whatever the order of evaluation.
 */

/** Each use of randomness draws from a stream of its own. Append only: the numbers decide stored runs. */
export const Stream = {
  sequence: 0,
  startingVelocities: 1,
  thermostat: 2,
  barostat: 3,
  /** Which atoms an impulsive thermostat hits, and the thermal motion that it adds along the constraints. */
  collisions: 4,
  lift: 5,
} as const;

const TO_UNIT = 2 ** -32;
const words = new Uint32Array(4);

/** The pcg4d hash (Jarzynski and Olano 2020): four 32-bit words in, four out, with 32-bit arithmetic only. */
export function hashCounter(seed: number, stream: number, step: number, index: number, out: Uint32Array): void {
  let x = (Math.imul(index, 1664525) + 1013904223) | 0;
  let y = (Math.imul(step, 1664525) + 1013904223) | 0;
  let z = (Math.imul(seed, 1664525) + 1013904223) | 0;
  let w = (Math.imul(stream, 1664525) + 1013904223) | 0;
  for (let round = 0; round < 3; round++) {
    x = (x + Math.imul(y, w)) | 0;
    y = (y + Math.imul(z, x)) | 0;
    z = (z + Math.imul(x, y)) | 0;
    w = (w + Math.imul(y, z)) | 0;
    x ^= x >>> 16;
    y ^= y >>> 16;
    z ^= z >>> 16;
    w ^= w >>> 16;
  }
  out[0] = x;
  out[1] = y;
  out[2] = z;
  out[3] = w;
}

/** Uniform on the open interval (0, 1). */
export function uniformAt(seed: number, stream: number, step: number, index: number): number {
  hashCounter(seed, stream, step, index, words);
  return (words[0] + 0.5) * TO_UNIT;
}

const QUARTER_TURN = 2 ** 30;
const SECTORS = 1024;
const sectorCosines = Float64Array.from({ length: SECTORS }, (_, n) => Math.cos((2 * Math.PI * n) / SECTORS));
const sectorSines = Float64Array.from({ length: SECTORS }, (_, n) => Math.sin((2 * Math.PI * n) / SECTORS));

/** cos(2 pi word / 2^32) to round-off, faster than Math.cos: the top ten bits by table, the rest by Taylor series. */
function cosineOfWord(word: number): number {
  const sector = word >>> 22;
  const x = (word & 0x3fffff) * (2 * Math.PI * TO_UNIT);
  const x2 = x * x;
  const cosine = 1 - x2 * (1 / 2 - x2 * (1 / 24));
  const sine = x * (1 - x2 * (1 / 6 - x2 * (1 / 120)));
  return sectorCosines[sector] * cosine - sectorSines[sector] * sine;
}

/** Writes three independent standard normal numbers to out[0..2] (Box-Muller). */
export function gaussian3At(seed: number, stream: number, step: number, index: number, out: Float64Array): void {
  hashCounter(seed, stream, step, index, words);
  const radius = Math.sqrt(-2 * Math.log((words[0] + 0.5) * TO_UNIT));
  out[0] = radius * cosineOfWord(words[1] | 0);
  out[1] = radius * cosineOfWord((words[1] - QUARTER_TURN) | 0);
  out[2] = Math.sqrt(-2 * Math.log((words[2] + 0.5) * TO_UNIT)) * cosineOfWord(words[3] | 0);
}

/** Successive numbers of one (seed, stream, step), for uses that need no fixed count. */
export class RandomSequence {
  private index = 0;

  constructor(
    private readonly seed: number,
    private readonly stream: number = Stream.sequence,
    private step = 0,
  ) {}

  /** Starts over with the numbers that belong to `step`. */
  restartAt(step: number): void {
    this.step = step;
    this.index = 0;
  }

  uniform(): number {
    return uniformAt(this.seed, this.stream, this.step, this.index++);
  }

  gaussian(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** The sum of `count` squared standard normals, in constant time (Marsaglia and Tsang 2000). */
  chiSquared(count: number): number {
    if (count < 2) return count < 1 ? 0 : this.gaussian() ** 2;
    const d = count / 2 - 1 / 3;
    const c = 1 / Math.sqrt(9 * d);
    for (;;) {
      const x = this.gaussian();
      const v = (1 + c * x) ** 3;
      if (v > 0 && Math.log(this.uniform()) < 0.5 * x * x + d - d * v + d * Math.log(v)) return 2 * d * v;
    }
  }
}
