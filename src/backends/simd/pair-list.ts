import { type Box, largestCutoff } from '../../model/box.ts';
import { InputError } from '../../model/errors.ts';
import type { KernelAtoms } from './atoms.ts';
import type { Engine } from './engine.ts';

/** The list reaches this much farther than the cutoff (nm), and lasts until an atom has moved half as far. */
const SKIN = 0.12;

export interface PairList {
  /** Brings positions into the clusters and the list up to date. False if they are not usable numbers. */
  update(positions: Float64Array, box: Box | null): boolean;
  /** The order of the sums, and so their last bits, depends on where the atoms were at the last search. */
  snapshot(): Record<string, Float64Array>;
  restore(saved: Readonly<Record<string, Float64Array>>): void;
}

export function everyPairList(engine: Engine, atoms: KernelAtoms): PairList {
  engine.kernels.listEveryPair();
  return {
    update(positions: Float64Array): boolean {
      atoms.writePositions(positions);
      if (!engine.kernels.measureCell()) return false;
      for (let piece = 0; piece < atoms.parts; piece++) engine.kernels.loadPositions(piece, 0);
      return true;
    },
    snapshot: () => ({}),
    restore(): void {},
  };
}

/** A list that is made again exactly when a pair might otherwise be missed. */
export class CutoffPairList implements PairList {
  private readonly listedPositions: Float64Array;
  /** All zero without a box. */
  private readonly listedBox = new Float64Array(9);
  private isListed = false;

  constructor(
    private readonly engine: Engine,
    private readonly atoms: KernelAtoms,
    private readonly cutoff: number,
  ) {
    this.listedPositions = new Float64Array(3 * atoms.count);
    engine.kernels.createGrid(cutoff + SKIN, atoms.mostColumns, engine.threads);
  }

  update(positions: Float64Array, box: Box | null): boolean {
    this.write(positions, box);
    return this.stillHolds(box) || this.search(positions, box);
  }

  snapshot(): Record<string, Float64Array> {
    return this.isListed ? { listedPositions: this.listedPositions.slice(), listedBox: this.listedBox.slice() } : {};
  }

  restore({ listedPositions, listedBox }: Readonly<Record<string, Float64Array>>): void {
    this.isListed = false;
    if (listedPositions?.length !== this.listedPositions.length || listedBox?.length !== 9) return;
    this.update(listedPositions, listedBox[0] > 0 ? listedBox : null);
  }

  private write(positions: Float64Array, box: Box | null): void {
    this.atoms.writePositions(positions);
    if (box) this.engine.kernels.setBox(box[0], box[3], box[4], box[6], box[7], box[8]);
  }

  private stillHolds(box: Box | null): boolean {
    if (!this.isListed) return false;
    const swelling = box ? evenSwelling(this.listedBox, box) : 1;
    this.engine.run('loadPositions', this.atoms.parts);
    return 2 * this.engine.kernels.largestMove() < swelling * (this.cutoff + SKIN) - this.cutoff;
  }

  private search(positions: Float64Array, box: Box | null): boolean {
    const { engine, atoms } = this;
    this.isListed = false;
    if (!engine.kernels.measureCell() || (box && isCollapsed(box, this.cutoff))) return false;
    engine.kernels.sortAtoms();
    engine.run('loadPositions', atoms.parts);
    do engine.run('searchPairs', atoms.parts);
    while (this.growLists());
    this.listedPositions.set(positions);
    if (box) this.listedBox.set(box);
    this.isListed = true;
    return true;
  }

  private growLists(): boolean {
    try {
      return this.engine.kernels.growLists() === 1;
    } catch {
      throw new InputError(
        `There are too many pairs within ${this.cutoff} nm to hold in memory. Use a shorter cutoff.`,
      );
    }
  }
}

/** The factor by which the box has grown, or NaN if it has changed shape. */
function evenSwelling(before: Box, now: Box): number {
  const factor = now[0] / before[0];
  for (let n = 1; n < 9; n++) if (!(Math.abs(now[n] - factor * before[n]) < 1e-9 * now[0])) return Number.NaN;
  return factor;
}

/** In a box so far below its least legal size, the images within range would never end. */
function isCollapsed(box: Box, cutoff: number): boolean {
  return largestCutoff(box) < cutoff / 4;
}
