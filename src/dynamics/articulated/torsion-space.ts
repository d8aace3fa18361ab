import { addScaled, innerProduct } from '../../math/arrays.ts';
import { formatCount } from '../../model/limits.ts';
import type { System } from '../../model/system.ts';
import { listTerms, type Terms } from '../../model/terms.ts';
import { BOLTZMANN } from '../../model/units.ts';
import { usualTimestep } from '../instability.ts';
import { frozenDistances, withoutFrozenTerms } from '../internal/frozen-geometry.ts';
import type { Mechanism, Method } from '../internal/mechanism.ts';
import { describeCuts } from '../internal/skeleton.ts';
import type { Annotations } from '../simulation.ts';
import { kineticEnergyOf, removeCenterOfMassMotion } from '../velocities.ts';
import { AtomMap } from './atom-map.ts';
import { buildClusterTree, type ClusterTree } from './cluster-tree.ts';
import { FixmanGradient } from './fixman.ts';
import { ImplicitLeapfrog } from './implicit-leapfrog.ts';
import type { TorsionSettings } from './parameters.ts';
import { Pose } from './pose.ts';
import { Riccati } from './riccati.ts';

export const torsionSpace: Method<TorsionSettings> = {
  name: 'Torsion-space dynamics',
  build: (system, positions, held, settings) =>
    new ArticulatedMolecules(system, positions, buildClusterTree(system, positions, held, settings)),
};

/** Molecules as trees of rigid clusters, moved in hinge coordinates and their conjugate momenta (Mazur 1997). */
class ArticulatedMolecules implements Mechanism<TorsionSettings> {
  readonly system: System;
  readonly degreesOfFreedom: number;
  readonly usualTimestep: number;
  readonly notes: readonly string[];
  readonly annotations: Annotations;
  readonly frozenDistances: Terms;
  readonly inertias: Float64Array;
  /** `momenta`, and then `centreVelocities`. */
  readonly motion: Float64Array;
  readonly memory: Readonly<Record<string, Float64Array>>;
  private readonly coordinates: Float64Array;
  /** Conjugate to the coordinates. Those of a base's ball are the molecule's angular momentum, in the world's axes. */
  private readonly momenta: Float64Array;
  private readonly centres: Float64Array;
  private readonly centreVelocities: Float64Array;
  private readonly riccati: Riccati;
  private readonly atoms: AtomMap;
  private readonly leapfrog: ImplicitLeapfrog;
  private readonly fixman: FixmanGradient;
  /** A number to a link, for results on their way elsewhere. */
  private readonly scratch: Float64Array;

  constructor(
    system: System,
    positions: Float64Array,
    private readonly clusters: ClusterTree,
  ) {
    const { tree, skeleton, bases, rotors, rotorInertia, keepsDistance } = clusters;
    this.system = withoutFrozenTerms(system, keepsDistance);
    this.degreesOfFreedom = clusters.degreesOfFreedom;
    // Frozen angles double the step that fixed bonds allow (Mazur 1997).
    this.usualTimestep = usualTimestep(this.system) * (clusters.bends.length > 0 ? 1 : 2);
    this.notes = describe(system, clusters);
    this.annotations = annotate(system, clusters);
    this.frozenDistances = frozenDistances(skeleton, keepsDistance, positions);
    this.inertias = Float64Array.from([...system.masses, ...rotors.map(() => rotorInertia)]);

    this.coordinates = new Float64Array(tree.linkCount);
    this.centres = new Float64Array(3 * bases.length);
    this.motion = new Float64Array(tree.linkCount + this.centres.length);
    this.momenta = this.motion.subarray(0, tree.linkCount);
    this.centreVelocities = this.motion.subarray(tree.linkCount);
    this.scratch = new Float64Array(tree.linkCount);
    this.riccati = new Riccati(new Pose(tree));
    this.atoms = new AtomMap(clusters, this.riccati.pose, system.masses);
    this.leapfrog = new ImplicitLeapfrog(this.riccati, bases);
    this.fixman = new FixmanGradient(this.riccati);
    this.atoms.average(positions, this.centres);
    this.memory = {
      hingeCoordinates: this.coordinates,
      centres: this.centres,
      hingeMotion: this.motion,
    };
  }

  locate(positions: Float64Array): void {
    this.riccati.factorAt(this.coordinates);
    this.atoms.follow();
    this.atoms.writePositions(this.centres, positions);
  }

  project(forces: Float64Array, out: Float64Array): void {
    const { rotors } = this.clusters;
    const atomCount = this.system.masses.length;
    for (let rotor = 0; 3 * (atomCount + rotor) < forces.length; rotor++) {
      for (let axis = 0; axis < 3; axis++) {
        this.atoms.clusterForces[6 * rotors[rotor] + axis] = forces[3 * (atomCount + rotor) + axis];
      }
    }
    this.atoms.project(forces, out);
  }

  /** Minus the gradient of `ownEnergy`. */
  addOwnForces({ fixman, temperature }: TorsionSettings, out: Float64Array): void {
    if (!fixman) return;
    const { coordinates, scratch: gradient } = this;
    this.fixman.compute(gradient);
    for (const { link, start } of this.clusters.bends) gradient[link] -= 1 / Math.tan(start + coordinates[link]);
    for (const { link, start } of this.clusters.stretches) gradient[link] -= 2 / (start + coordinates[link]);
    // Moving a whole molecule changes nothing; zeroing the round-off keeps its angular momentum exact.
    for (const base of this.clusters.bases) gradient.fill(0, base, base + 6);
    for (let link = 0; link < gradient.length; link++) out[link] -= BOLTZMANN * temperature * gradient[link];
  }

  /**
   * The Fixman potential, kT ln(sqrt(det M) / J). A flexible molecule too has the volume element J, the product of
   * r^2 and sin(theta) over the bonds and angles that are free, so that part of det M is no bias.
   */
  ownEnergy({ fixman, temperature }: TorsionSettings): number {
    if (!fixman) return 0;
    const { coordinates } = this;
    let sum = this.riccati.logDeterminant() / 2;
    for (const { link, start } of this.clusters.bends) sum -= Math.log(Math.abs(Math.sin(start + coordinates[link])));
    for (const { link, start } of this.clusters.stretches) sum -= 2 * Math.log(start + coordinates[link]);
    return BOLTZMANN * temperature * sum;
  }

  drift(duration: number, { stepTolerance }: TorsionSettings): number {
    addScaled(this.centres, duration, this.centreVelocities);
    return this.leapfrog.drift(this.coordinates, this.momenta, duration, stepTolerance);
  }

  kineticEnergy(): number {
    const { momenta, scratch: rates } = this;
    this.riccati.solve(momenta, rates);
    return innerProduct(momenta, rates) / 2 + kineticEnergyOf(this.atoms.moleculeMasses, this.centreVelocities);
  }

  writeVelocities(velocities: Float64Array): void {
    this.riccati.solve(this.momenta, this.scratch);
    this.atoms.writeVelocities(this.riccati.motions, this.centreVelocities, velocities);
  }

  stopCenterOfMass(): number {
    return removeCenterOfMassMotion(this.atoms.moleculeMasses, this.centreVelocities);
  }
}

function describe({ topology }: System, { tree, skeleton, hinges, rotors }: ClusterTree): string[] {
  const count = (number: number, noun: string): string => `${formatCount(number)} ${noun}${number === 1 ? '' : 's'}`;
  const molecules = skeleton.molecules.length;
  const springs = skeleton.cuts.filter(([i, j]) => tree.atomLinks[i] !== tree.atomLinks[j]);
  const rigidLoops = skeleton.cuts.length - springs.length;
  const clusters = count(hinges.length + molecules, 'rigid cluster');
  return [
    `Torsion space: ${clusters} joined by ${count(hinges.length, 'hinge')}, in ${count(molecules, 'molecule')}.`,
    ...(rigidLoops > 0 ? [`Kept rigid: ${count(rigidLoops, 'ring')}.`] : []),
    ...describeCuts(topology, springs),
    ...(rotors.length > 0 ? [`Inertia added to ${count(rotors.length, 'rotor')} of hydrogen atoms.`] : []),
  ];
}

function annotate({ terms }: System, { tree, hinges }: ClusterTree): Annotations {
  const parts = new Map([...new Set(tree.atomLinks)].filter((link) => link >= 0).map((link, part) => [link, part]));
  const rigidParts = tree.atomLinks.map((link) => parts.get(link) ?? -1);
  for (const { atoms } of listTerms('virtualSites', terms.virtualSites)) rigidParts[atoms[0]] = rigidParts[atoms[1]];
  return { rigidParts, hinges: Int32Array.from(hinges.flat()) };
}
