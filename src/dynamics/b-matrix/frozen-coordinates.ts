import { groupByKey, membersOf } from '../../math/graph.ts';
import { SparseLu } from '../../math/sparse-lu.ts';
import { InstabilityError } from '../../model/errors.ts';
import { type BMatrix, ROW_ATOMS } from './b-matrix.ts';

/** Holds some coordinates still by Lagrange multipliers, equations (84) to (86). */
export class FrozenCoordinates {
  /** The block of G = B u B' between frozen coordinates. It is sparse: two are coupled only through a shared atom. */
  private readonly couplings: SparseLu;
  /** Three numbers for each such sharing: the two slots of B, and the slot of G that their product goes to. */
  private readonly products: Int32Array;
  private readonly multipliers: Float64Array;
  private readonly reactions: Float64Array;
  private readonly correction: Float64Array;

  constructor(
    private readonly b: BMatrix,
    private readonly rows: readonly number[],
    private readonly inverseMasses: Float64Array,
  ) {
    const uses = rows.flatMap((row, index) =>
      b.coordinates[row].atoms.map((atom, place) => ({ atom, index, slot: ROW_ATOMS * row + place })),
    );
    const users = groupByKey(
      uses.map(({ atom }) => atom),
      inverseMasses.length,
    );
    const sharings = uses.flatMap((use) => [...membersOf(users, use.atom)].map((other) => [use, uses[other]]));
    this.couplings = new SparseLu(
      rows.length,
      sharings.flatMap(([first, second]) => (first.index < second.index ? [first.index, second.index] : [])),
    );
    this.products = Int32Array.from(
      sharings.flatMap(([first, second]) => [
        first.slot,
        second.slot,
        this.couplings.slotOf(first.index, second.index),
      ]),
    );
    this.multipliers = new Float64Array(rows.length);
    this.reactions = new Float64Array(3 * inverseMasses.length);
    this.correction = new Float64Array(b.coordinates.length);
  }

  /** Call after B has changed. */
  factor(): void {
    const { products, inverseMasses, couplings } = this;
    const { atoms, entries } = this.b;
    couplings.values.fill(0);
    for (let n = 0; n < products.length; n += 3) {
      const i = 3 * products[n];
      const j = 3 * products[n + 1];
      const overlap = entries[i] * entries[j] + entries[i + 1] * entries[j + 1] + entries[i + 2] * entries[j + 2];
      couplings.values[products[n + 2]] += inverseMasses[atoms[products[n]]] * overlap;
    }
    if (!couplings.factor()) throw new InstabilityError('the frozen coordinates were no longer independent', []);
  }

  /** Adds the G lambda that makes the frozen entries of `accelerations` zero. */
  hold(accelerations: Float64Array): void {
    const { rows, multipliers, correction } = this;
    if (rows.length === 0) return;
    for (let n = 0; n < rows.length; n++) multipliers[n] = -accelerations[rows[n]];
    this.couplings.solve(multipliers);
    this.findReactions();
    this.b.multiply(this.reactions, correction);
    for (let n = 0; n < correction.length; n++) accelerations[n] += correction[n];
    for (let n = 0; n < rows.length; n++) accelerations[rows[n]] = 0;
  }

  /** u B' lambda: how the constraint forces accelerate the atoms. */
  private findReactions(): void {
    const { rows, multipliers, reactions, inverseMasses } = this;
    const { atoms, entries } = this.b;
    reactions.fill(0);
    for (let n = 0; n < rows.length; n++) {
      for (let slot = ROW_ATOMS * rows[n]; slot < ROW_ATOMS * (rows[n] + 1); slot++) {
        const share = multipliers[n] * inverseMasses[atoms[slot]];
        for (let x = 0; x < 3; x++) reactions[3 * atoms[slot] + x] += share * entries[3 * slot + x];
      }
    }
  }
}
