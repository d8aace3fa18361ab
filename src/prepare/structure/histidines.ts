import { add, angleOf, normalize, subtract } from '../../math/vector.ts';
import { Element } from '../../model/elements.ts';
import { RADIANS_PER_DEGREE } from '../../model/units.ts';
import { atomNamed } from './links.ts';
import type { Match } from './match-residue.ts';
import { PointGrid } from './point-grid.ts';
import type { SourceAtom, SourceResidue } from './source.ts';

/** A hydrogen bond: the distance (nm) from donor to acceptor, and how far the hydrogen may point away from it. */
const HYDROGEN_BOND_LENGTH = 0.35;
const HYDROGEN_BOND_ANGLE = 50 * RADIANS_PER_DEGREE;

/** Decides which nitrogen of a neutral histidine carries the hydrogen: ND1, unless only NE2 could donate it. */
export class TautomerChooser {
  private readonly oxygens = new PointGrid<SourceAtom>(HYDROGEN_BOND_LENGTH);

  constructor(solutes: readonly SourceResidue[]) {
    for (const atom of solutes.flatMap(({ atoms }) => atoms)) {
      if (atom.element === Element.oxygen) this.oxygens.add(atom.position, atom);
    }
  }

  choose(histidine: SourceResidue, matches: readonly Match[]): Match {
    const isEpsilon = this.couldDonate(histidine, 'NE2', 'CD2') && !this.couldDonate(histidine, 'ND1', 'CG');
    return (isEpsilon && matches.find(({ template }) => template.name.endsWith('HIE'))) || matches[0];
  }

  private couldDonate(histidine: SourceResidue, donor: string, neighbour: string): boolean {
    const [nitrogen, first, second] = [donor, neighbour, 'CE1'].map((name) => atomNamed(histidine, name)?.position);
    if (!nitrogen || !first || !second) return false;
    const outward = add(nitrogen, add(normalize(subtract(nitrogen, first)), normalize(subtract(nitrogen, second))));
    return this.oxygens
      .near(nitrogen)
      .some(({ item }) => angleOf(outward, nitrogen, item.position) < HYDROGEN_BOND_ANGLE);
  }
}
