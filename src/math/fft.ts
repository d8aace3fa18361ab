const RADICES = [4, 2, 3, 5];

/** The radices that multiply to `size`, or undefined if it has a prime factor above 5. */
export function radicesOf(size: number): number[] | undefined {
  const radices: number[] = [];
  let rest = size;
  for (const radix of RADICES) for (; rest % radix === 0; rest /= radix) radices.push(radix);
  return rest === 1 ? radices : undefined;
}

/** The smallest size of at least `minimum` that can be transformed. */
export function nextFftSize(minimum: number): number {
  let size = Math.max(1, Math.ceil(minimum));
  while (!radicesOf(size)) size++;
  return size;
}

/** An unnormalised complex Fourier transform of a three-dimensional grid (Stockham's self-sorting scheme). */
export class Fft3 {
  /** Interleaved real and imaginary parts, the last axis fastest. A transform may swap in another array. */
  values: Float64Array;
  private spare: Float64Array;
  private readonly axes: { size: number; radices: number[]; roots: Float64Array }[];

  constructor(sizes: readonly [number, number, number]) {
    this.values = new Float64Array(2 * sizes[0] * sizes[1] * sizes[2]);
    this.spare = new Float64Array(this.values.length);
    this.axes = sizes.map((size) => {
      const radices = radicesOf(size);
      if (!radices) throw new RangeError(`Cannot transform ${size} points`);
      const roots = Float64Array.from({ length: 2 * size }, (_, slot) =>
        (slot % 2 === 0 ? Math.cos : Math.sin)((2 * Math.PI * (slot >> 1)) / size),
      );
      return { size, radices, roots };
    });
  }

  /** Replaces values by sum_j values_j exp(sign 2 pi i j.k / n). */
  transform(sign: 1 | -1): void {
    let blockLength = this.values.length / 2;
    for (const { size, radices, roots } of this.axes) {
      let remaining = size;
      for (const radix of radices) {
        this.pass(blockLength, remaining, radix, roots, sign);
        remaining /= radix;
      }
      blockLength /= size;
    }
  }

  /** out[radix p + k] = w^(pk) sum_j in[p + j m] w^(jkm), with w the `remaining`-th root of 1 and m = remaining / radix. */
  private pass(blockLength: number, remaining: number, radix: number, roots: Float64Array, sign: number): void {
    const { values: source, spare: target } = this;
    const run = (2 * blockLength) / remaining;
    const m = remaining / radix;
    const rootStride = roots.length / remaining;
    target.fill(0);
    for (let out = 0; out < remaining; out++) {
      const p = Math.floor(out / radix);
      for (let j = 0; j < radix; j++) {
        const root = rootStride * (((p + j * m) * (out % radix)) % remaining);
        const cos = roots[root];
        const sin = sign * roots[root + 1];
        const offset = (p + j * m - out) * run;
        for (let start = out * run; start < source.length; start += 2 * blockLength) {
          for (let at = start; at < start + run; at += 2) {
            target[at] += cos * source[at + offset] - sin * source[at + offset + 1];
            target[at + 1] += sin * source[at + offset] + cos * source[at + offset + 1];
          }
        }
      }
    }
    this.values = target;
    this.spare = source;
  }
}
