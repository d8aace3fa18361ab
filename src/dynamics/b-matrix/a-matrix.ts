import {
  matrixFromQuaternion,
  multiplyQuaternions,
  quaternionFromVector,
  rotateVector,
} from '../../math/quaternion.ts';
import { angleOf, cross, dihedralOf, distanceBetween, normalize, type Vector, vectorAt } from '../../math/vector.ts';
import { directionBetween, perpendicularTo } from '../internal/skeleton.ts';
import { CURVATURE, createJet, crossJets, type Jet, normalizeJet, RATE, spinJet, turnJet } from './jet.ts';
import { type Coordinate, CoordinateKind, type ZMatrix } from './z-matrix.ts';

const [backward, normal, direction] = [createJet(), createJet(), createJet()];
const rotation = new Float64Array(9);
const spin = new Float64Array(3);
const turn = new Float64Array(4);

/**
 * From coordinates to atoms. `values` holds a number for each coordinate of the Z-matrix, and then each molecule's
 * Euler parameters (section 4.3): a quaternion, which unlike three angles is nowhere singular.
 */
export class AMatrix {
  readonly startingValues: Float64Array;
  readonly positions: Float64Array;
  /** A times the rates. */
  readonly velocities: Float64Array;
  /** A2 times the rates twice: how the atoms would accelerate if all rates stayed constant. */
  readonly curvatures: Float64Array;
  /** The three axes of each molecule's frame, (17) to (19). */
  readonly frames: Float64Array;
  private readonly startingFrames: Float64Array;
  private readonly firstQuaternion: number;

  constructor(
    private readonly zMatrix: ZMatrix,
    start: Float64Array,
  ) {
    const { coordinates, molecules } = zMatrix;
    this.firstQuaternion = coordinates.length;
    this.startingValues = Float64Array.from([
      ...coordinates.map((coordinate) => measure(coordinate, start)),
      ...molecules.flatMap(() => [1, 0, 0, 0]),
    ]);
    this.positions = start.slice();
    this.velocities = new Float64Array(start.length);
    this.curvatures = new Float64Array(start.length);
    this.startingFrames = Float64Array.from(molecules.flatMap((atoms) => frameOf(atoms, start).flat()));
    this.frames = this.startingFrames.slice();
  }

  /** The recursion (27), differentiated along the rates as in (48) to (53). */
  place(values: Float64Array, rates: Float64Array): void {
    const { molecules } = this.zMatrix;
    for (let molecule = 0; molecule < molecules.length; molecule++) {
      const atoms = molecules[molecule];
      this.placeFirstThree(molecule, values, rates);
      for (let rank = 3; rank < atoms.length; rank++) this.placeByInternals(atoms[rank], values, rates);
    }
  }

  /** Where constant `rates` take the values in `duration`. The result may overwrite `from`. */
  advance(from: Float64Array, rates: Float64Array, duration: number, out: Float64Array): void {
    const { coordinates, molecules } = this.zMatrix;
    for (let n = 0; n < coordinates.length; n++) {
      if (coordinates[n].kind !== CoordinateKind.rotation) out[n] = from[n] + duration * rates[n];
    }
    for (let molecule = 0, q = this.firstQuaternion; molecule < molecules.length; molecule++, q += 4) {
      this.findSpin(molecule, this.startingFrames, rates);
      quaternionFromVector(spin, 0, duration, turn, 0);
      multiplyQuaternions(from, q, turn, 0, out, q);
    }
  }

  /** (20) to (24) */
  private placeFirstThree(molecule: number, values: Float64Array, rates: Float64Array): void {
    const { frames } = this;
    const atoms = this.zMatrix.molecules[molecule];
    const f = 9 * molecule;
    for (let n = 3 * atoms[0]; n < 3 * atoms[0] + 3; n++) {
      this.positions[n] = values[n];
      this.velocities[n] = rates[n];
    }
    if (atoms.length < 2) return;
    matrixFromQuaternion(values, this.firstQuaternion + 4 * molecule, rotation, 0);
    for (let n = f; n < f + 9; n += 3) rotateVector(rotation, 0, this.startingFrames, n, frames, n);
    this.findSpin(molecule, frames, rates);
    for (let x = 0; x < 3; x++) {
      backward[x] = frames[f + x];
      direction[x] = frames[f + 3 + x];
    }
    spinJet(spin, backward);
    this.extendBond(atoms[1], backward, values, rates);
    if (atoms.length < 3) return;
    spinJet(spin, direction);
    turnJet(backward, direction, values, rates, 3 * atoms[2] + 1, direction);
    this.extendBond(atoms[2], direction, values, rates);
  }

  private placeByInternals(atom: number, values: Float64Array, rates: Float64Array): void {
    const references = this.zMatrix.coordinates[3 * atom + 2].atoms;
    this.loadSeparation(references[1], references[2], backward);
    normalizeJet(backward);
    this.loadSeparation(references[2], references[3], direction);
    crossJets(direction, backward, normal);
    normalizeJet(normal);
    crossJets(backward, normal, direction);
    turnJet(direction, normal, values, rates, 3 * atom + 2, direction);
    turnJet(backward, direction, values, rates, 3 * atom + 1, direction);
    this.extendBond(atom, direction, values, rates);
  }

  private extendBond(atom: number, along: Jet, values: Float64Array, rates: Float64Array): void {
    const { positions, velocities, curvatures } = this;
    const to = 3 * atom;
    const from = 3 * this.zMatrix.coordinates[to].atoms[1];
    const length = values[to];
    const growth = rates[to];
    for (let x = 0; x < 3; x++) {
      positions[to + x] = positions[from + x] + length * along[x];
      velocities[to + x] = velocities[from + x] + length * along[RATE + x] + growth * along[x];
      curvatures[to + x] = curvatures[from + x] + length * along[CURVATURE + x] + 2 * growth * along[RATE + x];
    }
  }

  private loadSeparation(from: number, to: number, out: Jet): void {
    const { positions, velocities, curvatures } = this;
    for (let x = 0; x < 3; x++) {
      out[x] = positions[3 * to + x] - positions[3 * from + x];
      out[RATE + x] = velocities[3 * to + x] - velocities[3 * from + x];
      out[CURVATURE + x] = curvatures[3 * to + x] - curvatures[3 * from + x];
    }
  }

  /** The angular velocity: each rate of rotation times its axis in `frames`. */
  private findSpin(molecule: number, frames: Float64Array, rates: Float64Array): void {
    const atoms = this.zMatrix.molecules[molecule];
    const first = atoms.length > 2 ? rates[3 * atoms[2] + 2] : 0;
    const second = atoms.length > 1 ? rates[3 * atoms[1] + 1] : 0;
    const third = atoms.length > 1 ? rates[3 * atoms[1] + 2] : 0;
    for (let x = 0, f = 9 * molecule; x < 3; x++, f++) {
      spin[x] = first * frames[f] + second * frames[f + 3] + third * frames[f + 6];
    }
  }
}

function measure({ kind, atoms, axis = 0 }: Coordinate, positions: Float64Array): number {
  const [a, b, c, d] = atoms.map((atom) => vectorAt(positions, atom));
  switch (kind) {
    case CoordinateKind.stretch:
      return distanceBetween(positions, atoms[0], atoms[1]);
    case CoordinateKind.bend:
      return angleOf(a, b, c);
    case CoordinateKind.torsion:
      return dihedralOf(a, b, c, d);
    default:
      return kind === CoordinateKind.translation ? a[axis] : 0;
  }
}

/** The first axis points to the second atom, and the third atom lies in the plane of the first two axes. */
function frameOf(atoms: readonly number[], positions: Float64Array): Vector[] {
  const first: Vector = atoms.length > 1 ? directionBetween(positions, atoms[0], atoms[1]) : [1, 0, 0];
  const third =
    atoms.length > 2
      ? normalize(cross(first, directionBetween(positions, atoms[0], atoms[2])))
      : perpendicularTo(first);
  return [first, cross(third, first), third];
}
