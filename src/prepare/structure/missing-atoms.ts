import { add, cross, dot, normalize, placeByInternals, scale, subtract, type Vector } from '../../math/vector.ts';
import { Element } from '../../model/elements.ts';
import { InputError } from '../../model/errors.ts';
import { RADIANS_PER_DEGREE } from '../../model/units.ts';
import { type Assembly, describeResidue } from '../force-field/assembly.ts';
import { chainRuleFinder, type RuleFinder } from '../force-field/rules.ts';
import { buildSideChains } from './side-chains.ts';
import { isHeavy, isHydrogen } from './source.ts';
import { Surroundings } from './surroundings.ts';

const TETRAHEDRAL_ANGLE = Math.acos(-1 / 3);
/** An atom with three bonds is flat if its three angles add up to more than this. */
const FLAT_ANGLE_SUM = 345 * RADIANS_PER_DEGREE;
const STAGGERED = [Math.PI, Math.PI / 3, -Math.PI / 3];
const IN_PLANE = [Math.PI, 0];
/** Towards the corners of a cube, for the first hydrogen of a water. */
const ANY_DIRECTION = Array.from({ length: 8 }, (_, n) => normalize([(n & 1) - 0.5, (n & 2) - 1, (n & 4) - 2]));
/** A direction that no bond of a tidy model lies along. */
const ASKEW: Vector = [0.31, 0.53, 0.79];

/** Gives a position to every atom that has none, virtual sites apart. No other atom moves. */
export function buildMissingAtoms(assembly: Assembly): void {
  const { atoms } = assembly;
  const unplaced = (): number[] => [...atoms.keys()].filter((atom) => !atoms[atom].position && atoms[atom].element);
  if (unplaced().length === 0) return;
  const surroundings = new Surroundings(assembly);
  const builder = new EndAtomBuilder(assembly, surroundings);
  // The backbone's oxygens come first, so that side chains keep clear of them.
  for (const atom of unplaced())
    if (atoms[atom].element === Element.oxygen && builder.isFixed(atom)) builder.build(atom);
  buildSideChains(assembly, surroundings);
  for (const atom of unplaced().filter((atom) => isHeavy(atoms[atom]))) {
    if (!builder.canBuild(atom)) throw cannotRebuild(assembly, atoms[atom].residue);
    builder.build(atom);
  }
  // Groups that can turn come last, to find the best place among all the others.
  for (const atom of unplaced()) if (builder.isFixed(atom)) builder.build(atom);
  for (const atom of unplaced()) {
    if (!builder.canBuild(atom)) throw cannotRebuild(assembly, atoms[atom].residue);
    builder.build(atom);
  }
}

function cannotRebuild({ atoms, residues }: Assembly, residue: number): InputError {
  const missing = residues[residue].atoms.map((atom) => atoms[atom]).filter((atom) => !atom.position);
  const names = (missing.some(isHeavy) ? missing.filter(isHeavy) : missing).map(({ name }) => name).join(', ');
  return new InputError(`Residue ${describeResidue(residues[residue].label)} lacks ${names}, which cannot be rebuilt.`);
}

interface Placed {
  readonly atom: number;
  readonly position: Vector;
}

/** Builds atoms that have one bond, at the lengths and angles of the force field. */
class EndAtomBuilder {
  private readonly findBond: RuleFinder;
  private readonly findAngle: RuleFinder;

  constructor(
    private readonly assembly: Assembly,
    private readonly surroundings: Surroundings,
  ) {
    this.findBond = chainRuleFinder(assembly.forceField, 'bonds');
    this.findAngle = chainRuleFinder(assembly.forceField, 'angles');
  }

  /** A heavy atom is not built where a guess could give the wrong stereoisomer. */
  canBuild(atom: number): boolean {
    const { atoms } = this.assembly;
    const anchors = this.placedNeighbours(atom);
    if (anchors.length !== 1) return false;
    if (isHydrogen(atoms[atom])) return true;
    const heavyAround = (centre: number): number => atoms[centre].neighbours.filter((n) => isHeavy(atoms[n])).length;
    const centre = anchors[0].atom;
    const isAchiral = this.isFlat(centre) || heavyAround(centre) <= 2 || atoms[centre].element === Element.phosphorus;
    return heavyAround(atom) === 1 && isAchiral;
  }

  /** Whether the atoms placed so far leave no choice of where it goes. */
  isFixed(atom: number): boolean {
    return this.canBuild(atom) && this.placedNeighbours(this.placedNeighbours(atom)[0].atom).length > 1;
  }

  build(atom: number): void {
    const options = this.positionsFor(atom);
    const strains = options.length > 1 ? options.map((option) => this.surroundings.strainAt(atom, option)) : [0];
    this.surroundings.place(atom, options[Math.max(0, strains.indexOf(Math.min(...strains)))]);
  }

  private positionsFor(atom: number): Vector[] {
    const [centre] = this.placedNeighbours(atom);
    const others = this.placedNeighbours(centre.atom);
    // A bond without a rule is reported when the parameters are assigned.
    const length = this.findBond(this.assembly.typesOf([centre.atom, atom]))?.terms[0][0] ?? 0.1;
    const angles = others.map((other) => this.angleOf(other.atom, centre.atom, atom));
    if (others.length === 1) return this.turningAbout(others[0], centre, length, angles[0]);
    const bonds = others.map(({ position }) => normalize(subtract(position, centre.position)));
    const directions = this.directionsBeside(bonds, angles, this.isFlat(centre.atom));
    return directions.map((direction) => add(centre.position, scale(direction, length)));
  }

  private directionsBeside(bonds: readonly Vector[], angles: readonly number[], isFlat: boolean): Vector[] {
    if (bonds.length === 0) return ANY_DIRECTION;
    const away = scale(bonds.reduce(add), -1);
    if (isFlat || bonds.length > 3) return [normalize(away)];
    if (bonds.length === 3) {
      // At the same angle to all three, however strained they are.
      const normal = normalize(cross(subtract(bonds[1], bonds[0]), subtract(bonds[2], bonds[0])));
      return [scale(normal, dot(normal, away) < 0 ? -1 : 1)];
    }
    // In the plane of the two bonds, the part that gives both angles; out of it, the rest.
    const [u, v] = bonds;
    const [overlap, cosU, cosV] = [dot(u, v), Math.cos(angles[0]), Math.cos(angles[1])];
    const inPlane = scale(
      add(scale(u, cosU - overlap * cosV), scale(v, cosV - overlap * cosU)),
      1 / (1 - overlap ** 2),
    );
    const height = Math.sqrt(Math.max(0.1, 1 - dot(inPlane, inPlane)));
    return [height, -height].map((side) => normalize(add(inPlane, scale(normalize(cross(u, v)), side))));
  }

  /** The places on a cone about the bond from `base` to `centre`: in the plane of a flat group, or else staggered. */
  private turningAbout(base: Placed, centre: Placed, length: number, angle: number): Vector[] {
    const { atoms } = this.assembly;
    const beyond = this.placedNeighbours(base.atom).find(({ atom }) => atom !== centre.atom);
    const isConjugated = this.isFlat(base.atom) && atoms[centre.atom].neighbours.length === 2;
    const chain = [beyond?.position ?? add(base.position, ASKEW), base.position, centre.position] as const;
    const dihedrals = this.isFlat(centre.atom) || isConjugated ? IN_PLANE : STAGGERED;
    return dihedrals.map((dihedral) => placeByInternals(chain, length, angle, dihedral));
  }

  private placedNeighbours(centre: number): Placed[] {
    const { atoms } = this.assembly;
    return atoms[centre].neighbours.flatMap((atom) => {
      const { position } = atoms[atom];
      return position ? [{ atom, position }] : [];
    });
  }

  private angleOf(...chain: number[]): number {
    return this.findAngle(this.assembly.typesOf(chain))?.terms[0][0] ?? TETRAHEDRAL_ANGLE;
  }

  private isFlat(centre: number): boolean {
    const { neighbours } = this.assembly.atoms[centre];
    if (neighbours.length !== 3) return false;
    const angles = neighbours.map((atom, n) => this.angleOf(atom, centre, neighbours[(n + 1) % 3]));
    return angles[0] + angles[1] + angles[2] > FLAT_ANGLE_SUM;
  }
}
