import { membersOf, pairKey } from '../../math/graph.ts';
import { angleOf, cross, distanceBetween, normalize, subtract, vectorAt } from '../../math/vector.ts';
import { Element } from '../../model/elements.ts';
import type { System } from '../../model/system.ts';
import { NM_PER_ANGSTROM } from '../../model/units.ts';
import type { HeldGeometry } from '../internal/held-geometry.ts';
import {
  areCollinear,
  type Bond,
  directionBetween,
  perpendicularTo,
  type Skeleton,
  spanSkeleton,
} from '../internal/skeleton.ts';
import type { TorsionSettings } from './parameters.ts';
import { GROUND, type Tree, TreeBuilder, WORLD_AXES } from './tree.ts';
import { findWelds } from './welds.ts';

export type ClusterSettings = Pick<TorsionSettings, 'hingeFreedom' | 'rigidRings' | 'rigid' | 'addedInertia'>;

/** A link that measures a bond's polar angle or its length, and that value when the coordinate is zero. */
export interface MeasuringLink {
  readonly link: number;
  readonly start: number;
}

/** The molecules of a System as a Tree. Each has its base atom at the origin, on a free hinge. */
export interface ClusterTree {
  readonly tree: Tree;
  readonly skeleton: Skeleton;
  /** The first of the six links of each molecule's free hinge. */
  readonly bases: Int32Array;
  /** Leaves out the spin of single atoms and of straight clusters about their axes, which is never excited. */
  readonly degreesOfFreedom: number;
  readonly hinges: readonly Bond[];
  readonly bends: readonly MeasuringLink[];
  readonly stretches: readonly MeasuringLink[];
  /** The links that carry the added inertia. */
  readonly rotors: readonly number[];
  /** amu nm^2 */
  readonly rotorInertia: number;
  /** Whether no motion of the tree changes the distance between two atoms. */
  keepsDistance(i: number, j: number): boolean;
}

/** Keeps the mass matrix regular where a cluster lacks inertia about an axis. No torque acts there, so any will do. */
const IDLE_INERTIA = 0.1;

/** Freezes the geometry in `positions`. No hinge gets a freedom that would change what is `held`. */
export function buildClusterTree(
  system: System,
  positions: Float64Array,
  held: HeldGeometry,
  settings: ClusterSettings,
): ClusterTree {
  return new ClusterTreeBuilder(system, positions, held, settings).build();
}

class ClusterTreeBuilder {
  private readonly skeleton: Skeleton;
  private readonly welds: Set<number>;
  /** Marks the atoms of molecules that move in their torsions alone. */
  private readonly torsionsOnly: Uint8Array;
  /** Relative to each molecule's base atom. */
  private readonly positions: Float64Array;
  private readonly links: TreeBuilder;
  private readonly atomLinks: Int32Array;
  private readonly hinges: Bond[] = [];
  private readonly bends: MeasuringLink[] = [];
  private readonly stretches: MeasuringLink[] = [];
  private readonly rotors: number[] = [];
  private readonly rotorInertia: number;
  private idleFreedoms = 0;

  constructor(
    private readonly system: System,
    positions: Float64Array,
    private readonly held: HeldGeometry,
    private readonly settings: ClusterSettings,
  ) {
    const { atomCount } = system.topology;
    this.welds = findWelds(system, positions, settings);
    this.skeleton = spanSkeleton(system, positions, ([i, j]) => this.isWelded(i, j));
    this.positions = new Float64Array(positions.length);
    this.links = new TreeBuilder(this.positions, system.masses);
    this.atomLinks = new Int32Array(atomCount).fill(-1);
    this.torsionsOnly = new Uint8Array(atomCount);
    this.rotorInertia = (settings.addedInertia ?? 0) * NM_PER_ANGSTROM ** 2;

    for (const atoms of this.skeleton.molecules) {
      const stiff = settings.hingeFreedom === 'torsions' || held.holdsAnglesOf(atoms);
      for (const atom of atoms) {
        this.positions.set(subtract(vectorAt(positions, atom), vectorAt(positions, atoms[0])), 3 * atom);
        this.torsionsOnly[atom] = Number(stiff);
      }
    }
  }

  build(): ClusterTree {
    const { skeleton, hinges, bends, stretches, rotors, rotorInertia } = this;
    const bases = Int32Array.from(skeleton.molecules, (atoms) => this.addMolecule(atoms));
    const tree = this.links.build();
    return {
      tree,
      skeleton,
      bases,
      hinges,
      bends,
      stretches,
      rotors,
      rotorInertia,
      degreesOfFreedom: tree.linkCount - this.idleFreedoms,
      keepsDistance: (i, j) => this.keepsDistance(i, j),
    };
  }

  /** Returns its first link. */
  private addMolecule(atoms: readonly number[]): number {
    const first = this.links.linkCount;
    for (const atom of atoms) {
      const parent = this.skeleton.parents[atom];
      const link = parent < 0 ? this.addBase(atom) : this.addBond(parent, atom);
      if (parent >= 0 && link !== this.atomLinks[parent]) this.hinges.push([parent, atom]);
      this.atomLinks[atom] = link;
      this.links.attach(atom, link);
    }
    return first;
  }

  private addBase(base: number): number {
    const link = this.links.addFree(GROUND, [0, 0, 0]);
    const neighbours = [...membersOf(this.skeleton.neighbours, base)];
    // Where bonds swing freely, only the direction of the pole is fixed in the base.
    const poles = neighbours.filter((other) => this.torsionsOnly[base] || other === this.poleOf(base));
    this.steady(link, base, [...this.weldedTo(base), ...poles]);
    return link;
  }

  /** Adds the links, if any, that the bond from `parent` to `atom` calls for. Returns the one that carries the atom. */
  private addBond(parent: number, atom: number): number {
    let link = this.atomLinks[parent];
    if (this.isWelded(parent, atom)) return link;
    if (this.torsionsOnly[atom]) return this.addTorsion(parent, atom);
    const pivot = vectorAt(this.positions, atom);
    if (this.poleOf(parent) !== atom) link = this.addSwingAndBend(parent, atom);
    if (this.stretchesFreely(parent, atom)) {
      link = this.links.addSlide(link, pivot, directionBetween(this.positions, parent, atom));
      this.stretches.push({ link, start: distanceBetween(this.positions, parent, atom) });
    }
    const cluster = this.weldedTo(atom);
    if (cluster.length === 0) return link;
    link = this.links.addBall(link, pivot);
    this.steady(link, atom, cluster);
    return link;
  }

  /** A bond turns only if some neighbour of its far atom lies off its axis. */
  private addTorsion(parent: number, atom: number): number {
    const { positions, rotorInertia } = this;
    const beyond = membersOf(this.skeleton.neighbours, atom).filter((other) => other !== parent);
    if (areCollinear(positions, atom, [parent, ...beyond])) return this.atomLinks[parent];
    const axis = directionBetween(positions, parent, atom);
    const link = this.links.addTurn(this.atomLinks[parent], vectorAt(positions, atom), axis);
    if (rotorInertia > 0 && beyond.every((other) => this.system.topology.elements[other] === Element.hydrogen)) {
      this.links.addInertia(link, rotorInertia, WORLD_AXES);
      this.rotors.push(link);
    }
    return link;
  }

  /** The direction of a bond in polar coordinates. The pole is the bond before it, unless the two are in line. */
  private addSwingAndBend(parent: number, atom: number): number {
    const { positions, links } = this;
    const pivot = vectorAt(positions, parent);
    const bond = directionBetween(positions, parent, atom);
    const pole = areCollinear(positions, parent, [atom, this.poleOf(parent)])
      ? perpendicularTo(bond)
      : directionBetween(positions, parent, this.poleOf(parent));
    const link = links.addTurn(links.addTurn(this.atomLinks[parent], pivot, pole), pivot, normalize(cross(pole, bond)));
    this.bends.push({ link, start: angleOf(pole, [0, 0, 0], bond) });
    return link;
  }

  /** A neighbour whose direction from `atom` is fixed in that atom's cluster. */
  private poleOf(atom: number): number {
    const neighbours = membersOf(this.skeleton.neighbours, atom);
    const parent = this.skeleton.parents[atom];
    return neighbours.find((other) => this.isWelded(atom, other)) ?? (parent >= 0 ? parent : neighbours[0]);
  }

  /** Gives a cluster on a ball hinge an idle inertia about any axis that `others`, seen from `atom`, leave open. */
  private steady(link: number, atom: number, others: readonly number[]): void {
    if (!areCollinear(this.positions, atom, others)) return;
    const open = others.length > 0 ? [directionBetween(this.positions, atom, others[0])] : WORLD_AXES;
    this.links.addInertia(link, IDLE_INERTIA, open);
    this.idleFreedoms += open.length;
  }

  /** The other atoms of the ring or domain that `atom` is in. */
  private weldedTo(atom: number): number[] {
    const cluster = new Set([atom]);
    for (const member of cluster) {
      for (const other of membersOf(this.skeleton.neighbours, member)) {
        if (this.isWelded(member, other)) cluster.add(other);
      }
    }
    return [...cluster].slice(1);
  }

  private keepsDistance(i: number, j: number): boolean {
    const { parents } = this.skeleton;
    if ((parents[i] === j || parents[j] === i) && !this.stretchesFreely(i, j)) return true;
    const frames = this.framesOf(j);
    return this.atomLinks[i] >= 0 && this.framesOf(i).some((link) => frames.includes(link));
  }

  /** The clusters in which an atom stands still: its own, and those across a torsion, on whose axis it lies. */
  private framesOf(atom: number): number[] {
    const across = this.torsionsOnly[atom] ? membersOf(this.skeleton.neighbours, atom) : [];
    return [atom, ...across].map((other) => this.atomLinks[other]);
  }

  private stretchesFreely(i: number, j: number): boolean {
    return this.settings.hingeFreedom === 'all' && !this.held.holdsBond(i, j);
  }

  private isWelded(i: number, j: number): boolean {
    return this.welds.has(pairKey(this.system.topology.atomCount, i, j));
  }
}
