import type { Vector } from '../../math/vector.ts';

/** Finds what lies near a point in constant time, while points are still being added. It knows no periodic images. */
export class PointGrid<Item> {
  private readonly cells = new Map<number, { position: Vector; item: Item }[]>();

  /** `reach` (nm) is how far `near` looks. */
  constructor(private readonly reach: number) {}

  add(position: Vector, item: Item): void {
    const key = cellKey(this.cellOf(position[0]), this.cellOf(position[1]), this.cellOf(position[2]));
    const cell = this.cells.get(key);
    if (cell) cell.push({ position, item });
    else this.cells.set(key, [{ position, item }]);
  }

  near([x, y, z]: Vector): { item: Item; distance: number }[] {
    const found: { item: Item; distance: number }[] = [];
    const [i, j, k] = [this.cellOf(x), this.cellOf(y), this.cellOf(z)];
    for (let n = 0; n < 27; n++) {
      const key = cellKey(i + (n % 3) - 1, j + (Math.floor(n / 3) % 3) - 1, k + Math.floor(n / 9) - 1);
      for (const { position, item } of this.cells.get(key) ?? []) {
        const distance = Math.sqrt((position[0] - x) ** 2 + (position[1] - y) ** 2 + (position[2] - z) ** 2);
        if (distance < this.reach) found.push({ item, distance });
      }
    }
    return found;
  }

  private cellOf(coordinate: number): number {
    return Math.floor(coordinate / this.reach);
  }
}

/** Cells 1,024 apart share a key, which only costs a distance check. */
const cellKey = (i: number, j: number, k: number): number => ((i & 1023) << 20) | ((j & 1023) << 10) | (k & 1023);
