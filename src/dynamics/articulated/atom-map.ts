import type { ClusterTree } from './cluster-tree.ts';
import type { Pose } from './pose.ts';
import { dotSpatial } from './spatial.ts';

/**
 * Converts between atoms and links at one pose. Each molecule's centre of mass is a coordinate of its own, and the
 * links describe the motion about it.
 */
export class AtomMap {
  readonly moleculeMasses: Float64Array;
  /** The spatial force on each cluster. `project` adds the atoms' share to whatever is here, and then clears it. */
  readonly clusterForces: Float64Array;
  /** -1 for a virtual site. */
  private readonly atomMolecules: Int32Array;
  /** From each molecule's origin to its atoms. */
  private readonly arms: Float64Array;
  private readonly armCentres: Float64Array;

  constructor(
    { skeleton, tree }: ClusterTree,
    private readonly pose: Pose,
    private readonly masses: Float64Array,
  ) {
    this.moleculeMasses = Float64Array.from(skeleton.molecules, (atoms) =>
      atoms.reduce((sum, atom) => sum + masses[atom], 0),
    );
    this.clusterForces = new Float64Array(6 * (tree.linkCount + 1));
    this.atomMolecules = new Int32Array(masses.length).fill(-1);
    skeleton.molecules.forEach((atoms, molecule) => {
      for (const atom of atoms) this.atomMolecules[atom] = molecule;
    });
    this.arms = new Float64Array(3 * masses.length);
    this.armCentres = new Float64Array(3 * skeleton.molecules.length);
  }

  /** Takes over the pose as it is now. The other methods refer to it. */
  follow(): void {
    this.pose.placeAtoms(this.arms);
  }

  /** The mass-weighted mean of an xyz array over each molecule. */
  average(vectors: Float64Array, out: Float64Array): void {
    const { atomMolecules, masses, moleculeMasses } = this;
    out.fill(0);
    for (let atom = 0; atom < masses.length; atom++) {
      const molecule = atomMolecules[atom];
      if (molecule < 0) continue;
      const weight = masses[atom] / moleculeMasses[molecule];
      for (let axis = 0; axis < 3; axis++) out[3 * molecule + axis] += weight * vectors[3 * atom + axis];
    }
  }

  writePositions(centres: Float64Array, positions: Float64Array): void {
    const { atomMolecules, arms, armCentres } = this;
    this.average(arms, armCentres);
    for (let atom = 0; atom < atomMolecules.length; atom++) {
      const m = 3 * atomMolecules[atom];
      if (m < 0) continue;
      for (let axis = 0; axis < 3; axis++) {
        positions[3 * atom + axis] = centres[m + axis] + (arms[3 * atom + axis] - armCentres[m + axis]);
      }
    }
  }

  /** From the spatial velocity of each cluster and the velocity of each centre of mass. */
  writeVelocities(clusters: Float64Array, centres: Float64Array, velocities: Float64Array): void {
    const { atomMolecules, arms } = this;
    for (let atom = 0; atom < atomMolecules.length; atom++) {
      const k = 6 * this.pose.tree.atomLinks[atom];
      const m = 3 * atomMolecules[atom];
      const a = 3 * atom;
      if (m < 0) continue;
      for (let x = 0, y = 1, z = 2; x < 3; x++, y = z, z = x - 1) {
        const turning = clusters[k + y] * arms[a + z] - clusters[k + z] * arms[a + y];
        velocities[a + x] = centres[m + x] + clusters[k + 3 + x] + turning;
      }
    }
  }

  /**
   * Turns a force on each atom into the force on each link, followed by the acceleration of each centre of mass.
   * In the same way, atomic momenta give conjugate momenta and the velocities of the centres.
   */
  project(forces: Float64Array, out: Float64Array): void {
    const { clusterForces } = this;
    const { tree, hingeAxes } = this.pose;
    this.findCentreAccelerations(forces, out);
    this.sumOverClusters(forces, out);
    for (let link = tree.linkCount - 1; link >= 0; link--) {
      out[link] = dotSpatial(hingeAxes, link, clusterForces, link);
      for (let n = 0; n < 6; n++) clusterForces[6 * tree.parents[link] + n] += clusterForces[6 * link + n];
    }
    clusterForces.fill(0);
  }

  private findCentreAccelerations(forces: Float64Array, out: Float64Array): void {
    const { atomMolecules, moleculeMasses } = this;
    const { linkCount } = this.pose.tree;
    out.fill(0, linkCount);
    for (let atom = 0; atom < atomMolecules.length; atom++) {
      const molecule = atomMolecules[atom];
      if (molecule < 0) continue;
      const weight = 1 / moleculeMasses[molecule];
      for (let axis = 0; axis < 3; axis++) out[linkCount + 3 * molecule + axis] += weight * forces[3 * atom + axis];
    }
  }

  /** Of each atom's force, the part that accelerates the whole molecule is left out. */
  private sumOverClusters(forces: Float64Array, projected: Float64Array): void {
    const { atomMolecules, masses, arms, clusterForces } = this;
    const { linkCount, atomLinks } = this.pose.tree;
    for (let atom = 0; atom < masses.length; atom++) {
      if (atomLinks[atom] < 0) continue;
      const k = 6 * atomLinks[atom];
      const a = 3 * atom;
      const centre = linkCount + 3 * atomMolecules[atom];
      const x = forces[a] - masses[atom] * projected[centre];
      const y = forces[a + 1] - masses[atom] * projected[centre + 1];
      const z = forces[a + 2] - masses[atom] * projected[centre + 2];
      clusterForces[k] += arms[a + 1] * z - arms[a + 2] * y;
      clusterForces[k + 1] += arms[a + 2] * x - arms[a] * z;
      clusterForces[k + 2] += arms[a] * y - arms[a + 1] * x;
      clusterForces[k + 3] += x;
      clusterForces[k + 4] += y;
      clusterForces[k + 5] += z;
    }
  }
}
