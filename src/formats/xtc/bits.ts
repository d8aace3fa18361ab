/**
 * Streams of bits, highest bit first. Three integers are stored as the number (x * rangeY + y) * rangeZ + z, lowest
 * byte first. It has up to 72 bits, so it is worked on in two parts that a double holds exactly.
 */

import type { Packing } from './layout.ts';

const LOW_BITS = 24;
const LOW_RANGE = 2 ** LOW_BITS;

export class BitWriter {
  private readonly buffer: Uint8Array;
  private position = 0;

  constructor(capacityInBits: number) {
    this.buffer = new Uint8Array(Math.ceil(capacityInBits / 8));
  }

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, Math.ceil(this.position / 8));
  }

  /** The lowest `count` bits of `value`; at most 32. */
  write(value: number, count: number): void {
    for (let left = count; left > 0; ) {
      const room = 8 - (this.position % 8);
      const taken = Math.min(room, left);
      left -= taken;
      this.buffer[this.position >>> 3] |= ((value >>> left) & ((1 << taken) - 1)) << (room - taken);
      this.position += taken;
    }
  }

  writeTriple(triple: Int32Array, { ranges, bits, separateBits }: Packing): void {
    if (separateBits) {
      for (let axis = 0; axis < 3; axis++) this.write(triple[axis], separateBits[axis]);
      return;
    }
    const xy = triple[0] * ranges[1] + triple[1];
    const xyHigh = Math.floor(xy / LOW_RANGE);
    const low = (xy - xyHigh * LOW_RANGE) * ranges[2] + triple[2];
    this.writeBytewise(low, Math.min(bits, LOW_BITS));
    this.writeBytewise(xyHigh * ranges[2] + Math.floor(low / LOW_RANGE), bits - LOW_BITS);
  }

  private writeBytewise(value: number, count: number): void {
    for (let left = count, rest = value; left > 0; left -= 8, rest = Math.floor(rest / 256)) {
      this.write(rest & 255, Math.min(left, 8));
    }
  }
}

export class BitReader {
  private position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  /** Bits past the end read as zeros; this tells whether there were any. */
  get hasOverrun(): boolean {
    return this.position > 8 * this.bytes.length;
  }

  read(count: number): number {
    let value = 0;
    for (let left = count; left > 0; ) {
      const available = 8 - (this.position % 8);
      const taken = Math.min(available, left);
      value = value * (1 << taken) + ((this.bytes[this.position >>> 3] >> (available - taken)) & ((1 << taken) - 1));
      left -= taken;
      this.position += taken;
    }
    return value;
  }

  readTriple(triple: Int32Array, { ranges, bits, separateBits }: Packing): void {
    if (separateBits) {
      for (let axis = 0; axis < 3; axis++) triple[axis] = this.read(separateBits[axis]);
      return;
    }
    const low = this.readBytewise(Math.min(bits, LOW_BITS));
    const high = this.readBytewise(bits - LOW_BITS);
    const xyHigh = Math.floor(high / ranges[2]);
    const rest = (high - xyHigh * ranges[2]) * LOW_RANGE + low;
    const xyLow = Math.floor(rest / ranges[2]);
    const xy = xyHigh * LOW_RANGE + xyLow;
    triple[0] = Math.floor(xy / ranges[1]);
    triple[1] = xy - triple[0] * ranges[1];
    triple[2] = rest - xyLow * ranges[2];
  }

  private readBytewise(count: number): number {
    let value = 0;
    for (let left = count, weight = 1; left > 0; left -= 8, weight *= 256)
      value += weight * this.read(Math.min(left, 8));
    return value;
  }
}
