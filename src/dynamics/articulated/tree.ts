import { dot, subtract, type Vector, vectorAt } from '../../math/vector.ts';

/**
 * A link is one degree of freedom and the rigid cluster just beyond it. A hinge of several degrees is a row of links
 * with empty clusters between them (the pseudo-clusters of Jain, Vaidehi and Rodriguez 1993, section 3).
 */
export const LinkKind = {
  /** A torsion or a bend. Its coordinate is an angle. */
  turn: 0,
  /** Its coordinate is a distance. */
  slide: 1,
  /**
   * The first two links of a ball hinge, and its last. Their coordinates are a rotation vector, and their rates an
   * angular velocity in the frame of the cluster that carries the hinge.
   */
  ballPart: 2,
  ballEnd: 3,
} as const;

/**
 * Rigid clusters joined by hinges: all that stays constant. Vectors are as they lie when every coordinate is zero.
 * Parents come before their children. The number `linkCount` stands for the ground.
 */
export interface Tree {
  readonly linkCount: number;
  readonly kinds: Uint8Array;
  readonly parents: Int32Array;
  /** The link whose cluster holds the axis: the parent, except in a ball hinge. */
  readonly carriers: Int32Array;
  /** Unit vectors. */
  readonly axes: Float64Array;
  /** From the parent's pivot to this link's. */
  readonly pivotOffsets: Float64Array;
  readonly masses: Float64Array;
  /** From the pivot to the cluster's centre of mass. */
  readonly centreOffsets: Float64Array;
  /** Each cluster's rotational inertia about its centre of mass, a 3 x 3 matrix. */
  readonly centralInertias: Float64Array;
  /** The link that carries each atom; -1 for a virtual site. */
  readonly atomLinks: Int32Array;
  /** From that link's pivot to the atom. */
  readonly atomOffsets: Float64Array;
}

export const GROUND = -1;
export const WORLD_AXES: readonly Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

interface Link {
  readonly kind: number;
  readonly parent: number;
  readonly carrier: number;
  readonly pivot: Vector;
  readonly axis: Vector;
  readonly atoms: number[];
  /** Rotational inertia that belongs to no atom, about each of some axes. */
  readonly flywheels: { readonly axis: Vector; readonly inertia: number }[];
}

/** Each method that adds a hinge returns its last link, to which atoms and further hinges attach. */
export class TreeBuilder {
  private readonly links: Link[] = [];

  constructor(
    private readonly positions: Float64Array,
    private readonly masses: Float64Array,
  ) {}

  get linkCount(): number {
    return this.links.length;
  }

  addTurn(parent: number, pivot: Vector, axis: Vector): number {
    return this.add(LinkKind.turn, parent, parent, pivot, axis);
  }

  addSlide(parent: number, pivot: Vector, axis: Vector): number {
    return this.add(LinkKind.slide, parent, parent, pivot, axis);
  }

  addBall(parent: number, pivot: Vector): number {
    return WORLD_AXES.reduce(
      (link, axis, n) => this.add(n < 2 ? LinkKind.ballPart : LinkKind.ballEnd, link, parent, pivot, axis),
      parent,
    );
  }

  /** Three slides and a ball. */
  addFree(parent: number, pivot: Vector): number {
    const translated = WORLD_AXES.reduce((link, axis) => this.addSlide(link, pivot, axis), parent);
    return this.addBall(translated, pivot);
  }

  attach(atom: number, link: number): void {
    this.links[link].atoms.push(atom);
  }

  /** Adds `inertia` (amu nm^2) about each of the unit `axes` to a cluster that has atoms. */
  addInertia(link: number, inertia: number, axes: readonly Vector[]): void {
    this.links[link].flywheels.push(...axes.map((axis) => ({ axis, inertia })));
  }

  build(): Tree {
    const { links, positions } = this;
    const numbered = (link: number): number => (link === GROUND ? links.length : link);
    const bodies = links.map((link) => this.bodyOf(link));
    const atomLinks = new Int32Array(this.masses.length).fill(-1);
    const atomOffsets = new Float64Array(positions.length);
    links.forEach(({ atoms, pivot }, link) => {
      for (const atom of atoms) {
        atomLinks[atom] = link;
        atomOffsets.set(subtract(vectorAt(positions, atom), pivot), 3 * atom);
      }
    });
    return {
      linkCount: links.length,
      kinds: Uint8Array.from(links, ({ kind }) => kind),
      parents: Int32Array.from(links, ({ parent }) => numbered(parent)),
      carriers: Int32Array.from(links, ({ carrier }) => numbered(carrier)),
      axes: Float64Array.from(links.flatMap(({ axis }) => axis)),
      pivotOffsets: Float64Array.from(
        links.flatMap(({ parent, pivot }) => (parent === GROUND ? pivot : subtract(pivot, links[parent].pivot))),
      ),
      masses: Float64Array.from(bodies, ({ mass }) => mass),
      centreOffsets: Float64Array.from(bodies.flatMap(({ centre }, link) => subtract(centre, links[link].pivot))),
      centralInertias: Float64Array.from(bodies.flatMap(({ inertia }) => inertia)),
      atomLinks,
      atomOffsets,
    };
  }

  private add(kind: number, parent: number, carrier: number, pivot: Vector, axis: Vector): number {
    return this.links.push({ kind, parent, carrier, pivot, axis, atoms: [], flywheels: [] }) - 1;
  }

  private bodyOf({ atoms, pivot, flywheels }: Link): { mass: number; centre: Vector; inertia: number[] } {
    const { positions, masses } = this;
    const mass = atoms.reduce((sum, atom) => sum + masses[atom], 0);
    const average = (axis: number): number =>
      atoms.reduce((sum, atom) => sum + masses[atom] * positions[3 * atom + axis], 0) / mass;
    const centre: Vector = mass > 0 ? [average(0), average(1), average(2)] : pivot;
    const inertia = new Array<number>(9).fill(0);
    const addOuter = (weight: number, vector: Vector): void => {
      for (let n = 0; n < 9; n++) inertia[n] += weight * vector[Math.floor(n / 3)] * vector[n % 3];
    };
    for (const atom of atoms) {
      const arm = subtract(vectorAt(positions, atom), centre);
      for (const axis of WORLD_AXES) addOuter(masses[atom] * dot(arm, arm), axis);
      addOuter(-masses[atom], arm);
    }
    for (const flywheel of flywheels) addOuter(flywheel.inertia, flywheel.axis);
    return { mass, centre, inertia };
  }
}
