import type { Vector } from '../../math/vector.ts';
import { Element } from '../../model/elements.ts';
import { InputError } from '../../model/errors.ts';
import type { Assembly } from '../force-field/assembly.ts';
import { PointGrid } from './point-grid.ts';
import { isHeavy, isHydrogen } from './source.ts';

/** How near (nm) two atoms may come, by how many of them are heavy, before they are in each other's way. */
const CONTACT = [0.21, 0.25, 0.34];
/** From a hydrogen to the oxygen that it bonds to (nm), and what that is worth beside the squares of overlaps. */
const HYDROGEN_BOND = { length: 0.19, width: 0.06, reward: 1e-3 };

/** Knows where the atoms placed so far are, and so how well one more would fit in. */
export class Surroundings {
  private readonly grid = new PointGrid<number>(Math.max(...CONTACT));

  constructor(private readonly assembly: Assembly) {
    for (const [atom, { position }] of assembly.atoms.entries()) if (position) this.grid.add(position, atom);
  }

  place(atom: number, position: Vector): void {
    if (!position.every(Number.isFinite)) {
      const name = this.assembly.describeAtom(atom);
      throw new InputError(`Cannot build ${name}: the atoms next to it lie on one point or one line.`);
    }
    this.assembly.atoms[atom].position = position;
    this.grid.add(position, atom);
  }

  /** Lower is better: overlaps count against a position, and hydrogen bonds for it. */
  strainAt(atom: number, position: Vector): number {
    const { atoms } = this.assembly;
    const { neighbours } = atoms[atom];
    const isDonated = isHydrogen(atoms[atom]) && atoms[neighbours[0]].element !== Element.carbon;
    let strain = 0;
    for (const { item: other, distance } of this.grid.near(position)) {
      if (neighbours.some((near) => near === other || atoms[near].neighbours.includes(other))) continue;
      if (isDonated && atoms[other].element === Element.oxygen) {
        const offset = (distance - HYDROGEN_BOND.length) / HYDROGEN_BOND.width;
        strain += HYDROGEN_BOND.reward * Math.min(offset ** 2 - 1, offset > 0 ? 0 : Number.POSITIVE_INFINITY);
      } else {
        strain += Math.max(0, CONTACT[Number(isHeavy(atoms[atom])) + Number(isHeavy(atoms[other]))] - distance) ** 2;
      }
    }
    return strain;
  }
}
