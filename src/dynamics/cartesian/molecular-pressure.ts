import type { Groups } from '../../math/graph.ts';
import { moleculesOf } from '../../model/molecules.ts';
import type { State } from '../../model/state.ts';
import type { System } from '../../model/system.ts';

/**
 * Molecules taken as wholes. Forces inside a molecule, those of its constraints among them, drop out of the
 * molecular virial, so the pressure includes the constraints' share exactly without knowing their forces.
 */
export class MolecularPressure {
  readonly molecules: Groups;
  /** Each atom's share of its molecule's mass. */
  readonly weights: Float64Array;
  private readonly moleculeMasses: Float64Array;

  constructor(system: System) {
    this.molecules = moleculesOf(system);
    const { count, offsets, members } = this.molecules;
    this.weights = new Float64Array(members.length);
    this.moleculeMasses = new Float64Array(count).map((_, molecule) => {
      const atoms = members.subarray(offsets[molecule], offsets[molecule + 1]);
      const mass = atoms.reduce((sum, atom) => sum + system.masses[atom], 0);
      for (const atom of atoms) this.weights[atom] = mass > 0 ? system.masses[atom] / mass : 1 / atoms.length;
      return mass;
    });
  }

  /** W - sum (r - R) . F, from the atomic virial W of the potential and the centres of mass R. */
  virial({ positions, forces }: State, atomicVirial: number): number {
    const { count, offsets, members } = this.molecules;
    let internal = 0;
    for (let molecule = 0; molecule < count; molecule++) {
      for (let axis = 0; axis < 3; axis++) {
        const centre = this.average(molecule, positions, axis);
        for (let slot = offsets[molecule]; slot < offsets[molecule + 1]; slot++) {
          internal += (positions[3 * members[slot] + axis] - centre) * forces[3 * members[slot] + axis];
        }
      }
    }
    return atomicVirial - internal;
  }

  /** The kinetic energy of the centres of mass. */
  kineticEnergy({ velocities }: State): number {
    let twice = 0;
    for (let molecule = 0; molecule < this.molecules.count; molecule++) {
      for (let axis = 0; axis < 3; axis++)
        twice += this.moleculeMasses[molecule] * this.average(molecule, velocities, axis) ** 2;
    }
    return twice / 2;
  }

  /** Scales the box and the centres of mass, carrying each molecule along unchanged. */
  scale({ positions, box }: State, factor: number): void {
    this.scaleCentres(positions, factor);
    for (let n = 0; box && n < 9; n++) box[n] *= factor;
  }

  /** Scales the centres of mass in positions or velocities, and leaves what is relative to them. */
  scaleCentres(values: Float64Array, factor: number): void {
    const { count, offsets, members } = this.molecules;
    for (let molecule = 0; molecule < count; molecule++) {
      for (let axis = 0; axis < 3; axis++) {
        const shift = (factor - 1) * this.average(molecule, values, axis);
        for (let slot = offsets[molecule]; slot < offsets[molecule + 1]; slot++)
          values[3 * members[slot] + axis] += shift;
      }
    }
  }

  private average(molecule: number, values: Float64Array, axis: number): number {
    const { offsets, members } = this.molecules;
    let sum = 0;
    for (let slot = offsets[molecule]; slot < offsets[molecule + 1]; slot++) {
      sum += this.weights[members[slot]] * values[3 * members[slot] + axis];
    }
    return sum;
  }
}
