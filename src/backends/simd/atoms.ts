import { adjacencyOf } from '../../math/graph.ts';
import type { System } from '../../model/system.ts';
import { COULOMB } from '../../model/units.ts';
import type { Engine } from './engine.ts';

/** Parts are the pieces of the pair work: enough to keep many threads busy, none too small to be worth handing over. */
const MOST_PARTS = 48;
const ATOMS_PER_PART = 128;
const PAIRS_PER_PART = 20_000;

/** It depends on the system alone, so that any number of threads gives the same bits. */
export function partCountFor(atomCount: number, cutoff: number): number {
  const parts = Number.isFinite(cutoff) ? atomCount / ATOMS_PER_PART : atomCount ** 2 / 2 / PAIRS_PER_PART;
  return Math.min(MOST_PARTS, Math.max(1, Math.floor(parts)));
}

/** The atoms in the kernels' memory, and the way positions get there and forces come back. */
export class KernelAtoms {
  readonly count: number;
  readonly parts: number;
  /** The most columns into which the atoms may be sorted. */
  readonly mostColumns: number;
  /** Indices into `engine.doubles`. */
  private readonly positions: number;
  private readonly forces: number;

  constructor(
    private readonly engine: Engine,
    system: System,
    cutoff: number,
  ) {
    const { kernels } = engine;
    this.count = system.topology.atomCount;
    this.parts = partCountFor(this.count, cutoff);
    this.mostColumns = Number.isFinite(cutoff) ? Math.ceil(2 * (this.count / 4) ** (2 / 3)) + 1 : 0;
    this.positions = kernels.allocate(24 * this.count) / 8;
    this.forces = kernels.allocate(24 * this.count) / 8;
    const excluded = adjacencyOf(this.count, system.exclusions);
    kernels.createAtoms(
      this.count,
      this.mostColumns,
      8 * this.positions,
      8 * this.forces,
      engine.upload(Float32Array.from(system.charges, (charge) => charge * Math.sqrt(COULOMB))),
      engine.upload(system.lennardJonesTypes),
      engine.upload(excluded.offsets),
      engine.upload(excluded.members),
    );
    kernels.createParts(this.parts);
  }

  writePositions(positions: Float64Array): void {
    this.engine.doubles.set(positions, this.positions);
  }

  addForcesTo(forces: Float64Array): void {
    const { doubles } = this.engine;
    const first = this.forces;
    for (let n = 0; n < forces.length; n++) forces[n] += doubles[first + n];
  }
}
