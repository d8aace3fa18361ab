import { harmonicAngles } from '../../forces/angles.ts';
import { harmonicBonds } from '../../forces/bonds.ts';
import { clearTally, createTally, type ForceTerm, potentialEnergyOf } from '../../forces/forces.ts';
import { addScaled } from '../../math/arrays.ts';
import { membersOf } from '../../math/graph.ts';
import { InputError } from '../../model/errors.ts';
import { formatCount } from '../../model/limits.ts';
import { createState, type State } from '../../model/state.ts';
import { inverseMassesOf, type System } from '../../model/system.ts';
import { packTerms, type Terms } from '../../model/terms.ts';
import { PS_PER_FS } from '../../model/units.ts';
import { placeVirtualSites, spreadVirtualSiteForces } from '../../model/virtual-sites.ts';
import { usualTimestep } from '../instability.ts';
import { frozenDistances, withoutFrozenTerms } from '../internal/frozen-geometry.ts';
import type { HeldGeometry } from '../internal/held-geometry.ts';
import type { Mechanism, Method } from '../internal/mechanism.ts';
import { describeCuts, type Skeleton, spanSkeleton } from '../internal/skeleton.ts';
import { kineticEnergyOf, removeCenterOfMassMotion } from '../velocities.ts';
import type { BMatrixSettings } from './parameters.ts';
import { buildZMatrix, type Coordinate, CoordinateKind } from './z-matrix.ts';
import { ZMatrixMotion } from './z-matrix-motion.ts';

export const bMatrixDynamics: Method<BMatrixSettings> = {
  name: 'B-matrix dynamics',
  build(system, positions, held, { rigid }) {
    if (rigid.trim() !== '') throw new InputError('B-matrix dynamics has no rigid bodies. Torsion-space dynamics has.');
    return new ZMatrixMolecules(system, positions, held);
  },
};

/** Which coordinates are frozen, and so which distances. */
class Freezing {
  /** The atoms of molecules that move in their torsions alone. */
  private readonly stiff: Set<number>;

  constructor(
    private readonly skeleton: Skeleton,
    private readonly held: HeldGeometry,
  ) {
    this.stiff = new Set(skeleton.molecules.filter((atoms) => held.holdsAnglesOf(atoms)).flat());
  }

  freezes({ kind, atoms: [atom, bonded, , last] }: Coordinate): boolean {
    if (kind === CoordinateKind.stretch) return this.keepsDistance(atom, bonded);
    const improper = kind === CoordinateKind.torsion && this.skeleton.parents[last] === bonded;
    return (improper || kind === CoordinateKind.bend) && this.stiff.has(atom);
  }

  readonly keepsDistance = (i: number, j: number): boolean => {
    const [besideI, besideJ] = [i, j].map((atom) => membersOf(this.skeleton.neighbours, atom));
    if (besideI.includes(j)) return this.stiff.has(i) || this.held.holdsBond(i, j);
    return this.stiff.has(i) && besideI.some((apex) => besideJ.includes(apex));
  };
}

/** Molecules moved in the coordinates of a Z-matrix (Lee, Palmo and Krimm 2001). */
class ZMatrixMolecules implements Mechanism<BMatrixSettings> {
  readonly system: System;
  readonly degreesOfFreedom: number;
  readonly usualTimestep: number;
  readonly notes: readonly string[];
  readonly frozenDistances: Terms;
  readonly inertias: Float64Array;
  readonly motion: Float64Array;
  readonly memory: Readonly<Record<string, Float64Array>>;
  private readonly coordinates: ZMatrixMotion;
  private readonly bases: readonly number[];
  /** The terms of the fast coordinates, bonds and angles, with a State and a tally of their own. */
  private readonly springs: readonly ForceTerm[];
  private readonly springState: State;
  private readonly springTally = createTally();
  private readonly springPush: Float64Array;

  constructor(whole: System, positions: Float64Array, held: HeldGeometry) {
    const skeleton = spanSkeleton(whole, positions, () => false);
    const zMatrix = buildZMatrix(whole.topology, skeleton, positions);
    const freezing = new Freezing(skeleton, held);
    const frozenRows = zMatrix.coordinates.flatMap((coordinate, row) => (freezing.freezes(coordinate) ? [row] : []));
    const count = 3 * skeleton.molecules.flat().length;
    const { terms } = withoutFrozenTerms(whole, freezing.keepsDistance);
    this.system = { ...whole, terms: { ...terms, bonds: packTerms([]), angles: packTerms([]) } };
    this.degreesOfFreedom = count - frozenRows.length;
    this.usualTimestep = usualTimestep({ ...whole, terms });
    this.notes = [
      `B-matrix: ${formatCount(count)} coordinates, of which ${formatCount(frozenRows.length)} are frozen.`,
      ...describeCuts(whole.topology, skeleton.cuts),
    ];
    this.frozenDistances = frozenDistances(skeleton, freezing.keepsDistance, positions);
    this.inertias = whole.masses;

    this.coordinates = new ZMatrixMotion(zMatrix, frozenRows, inverseMassesOf(whole), positions);
    this.motion = this.coordinates.rates;
    this.memory = { zMatrixValues: this.coordinates.values, zMatrixRates: this.motion, drag: this.coordinates.drag };
    this.bases = skeleton.molecules.map(([base]) => base);
    this.springs = [harmonicBonds(terms.bonds), harmonicAngles(terms.angles)];
    this.springState = { ...createState(positions, null), positions: this.coordinates.a.positions };
    this.springPush = new Float64Array(positions.length);
  }

  locate(positions: Float64Array): void {
    this.evaluateSprings();
    positions.set(this.coordinates.a.positions);
  }

  project(forces: Float64Array, out: Float64Array): void {
    this.coordinates.project(forces, out);
  }

  ownEnergy(): number {
    return potentialEnergyOf(this.springTally);
  }

  /**
   * The inner steps of (137). The paper holds the slow coordinates still during them, which takes a solve for
   * multipliers in each; here it is their forces that wait, and all coordinates move.
   */
  drift(duration: number, { fastSteps, timestep, stepTolerance }: BMatrixSettings): number {
    // A thermostat halves the drift; an odd number of fast steps is then rounded up.
    const steps = duration < timestep * PS_PER_FS ? Math.ceil(fastSteps / 2) : fastSteps;
    let iterations = 0;
    for (let step = 0; step < steps; step++) {
      addScaled(this.motion, duration / steps / 2, this.springPush);
      iterations += this.coordinates.coast(duration / steps, stepTolerance);
      this.evaluateSprings();
      addScaled(this.motion, duration / steps / 2, this.springPush);
    }
    return iterations;
  }

  kineticEnergy(): number {
    return kineticEnergyOf(this.inertias, this.atomVelocities());
  }

  writeVelocities(velocities: Float64Array): void {
    velocities.set(this.atomVelocities());
  }

  /** A molecule's rates of translation are the velocity of its base atom. */
  stopCenterOfMass(): number {
    const velocities = this.atomVelocities();
    const removed = removeCenterOfMassMotion(this.inertias, velocities);
    for (const base of this.bases) for (let n = 3 * base; n < 3 * base + 3; n++) this.motion[n] = velocities[n];
    return removed;
  }

  private atomVelocities(): Float64Array {
    const { a, values, rates } = this.coordinates;
    a.place(values, rates);
    return a.velocities;
  }

  private evaluateSprings(): void {
    const { springState: state, springTally } = this;
    const { virtualSites } = this.system.terms;
    this.coordinates.locate();
    placeVirtualSites(virtualSites, state.positions);
    state.forces.fill(0);
    clearTally(springTally);
    for (const accumulate of this.springs) accumulate(state, springTally);
    spreadVirtualSiteForces(virtualSites, state.positions, state.forces);
    this.project(state.forces, this.springPush);
  }
}
