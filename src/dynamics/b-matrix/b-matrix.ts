import { Dihedral } from '../../forces/dihedral.ts';
import { distanceBetween } from '../../math/vector.ts';
import { type Coordinate, CoordinateKind } from './z-matrix.ts';

/** No coordinate depends on more atoms than this. */
export const ROW_ATOMS = 4;

const arms = new Float64Array(6);

/** Wilson's B matrix: how each of some coordinates changes when atoms move. Only what is not zero is stored. */
export class BMatrix {
  /** Four to a row, padded with atom 0. */
  readonly atoms: Int32Array;
  /** A gradient (xyz) for each of `atoms`. */
  readonly entries: Float64Array;
  /** 0, 1, 2, ...: lets Dihedral write its gradients straight into the rows. */
  private readonly slots: Int32Array;
  private readonly dihedral = new Dihedral();

  constructor(readonly coordinates: readonly Coordinate[]) {
    this.slots = Int32Array.from({ length: ROW_ATOMS * coordinates.length }, (_, slot) => slot);
    this.atoms = this.slots.map((slot) => coordinates[Math.floor(slot / ROW_ATOMS)].atoms[slot % ROW_ATOMS] ?? 0);
    this.entries = new Float64Array(3 * this.atoms.length);
  }

  update(positions: Float64Array, frames: Float64Array): void {
    const { coordinates, entries, dihedral } = this;
    entries.fill(0);
    for (let row = 0; row < coordinates.length; row++) {
      const { kind, axis = 0 } = coordinates[row];
      if (kind === CoordinateKind.stretch) this.fillStretch(row, positions);
      else if (kind === CoordinateKind.bend) this.fillBend(row, positions);
      else if (kind === CoordinateKind.rotation) this.fillRotation(row, positions, frames);
      else if (kind === CoordinateKind.translation) entries[3 * ROW_ATOMS * row + axis] = 1;
      else if (kind === CoordinateKind.torsion) {
        dihedral.measure(positions, this.atoms, row);
        dihedral.push(entries, this.slots, row, -1);
      }
    }
  }

  /** out = B vectors: from velocities of atoms to rates of coordinates. */
  multiply(vectors: Float64Array, out: Float64Array): void {
    const { atoms, entries } = this;
    for (let row = 0; row < this.coordinates.length; row++) {
      let sum = 0;
      for (let slot = ROW_ATOMS * row; slot < ROW_ATOMS * (row + 1); slot++) {
        const e = 3 * slot;
        const a = 3 * atoms[slot];
        sum += entries[e] * vectors[a] + entries[e + 1] * vectors[a + 1] + entries[e + 2] * vectors[a + 2];
      }
      out[row] = sum;
    }
  }

  /** The whole matrix, with three columns to each of `atomCount` atoms. */
  toDense(atomCount: number): Float64Array {
    const dense = new Float64Array(this.coordinates.length * 3 * atomCount);
    this.entries.forEach((entry, n) => {
      const slot = Math.floor(n / 3);
      dense[3 * (Math.floor(slot / ROW_ATOMS) * atomCount + this.atoms[slot]) + (n % 3)] += entry;
    });
    return dense;
  }

  private fillStretch(row: number, positions: Float64Array): void {
    this.loadArm(row, 0, positions, 0);
    this.addOpposed(row, 0, arms, 0, 1);
  }

  private fillBend(row: number, positions: Float64Array): void {
    const first = this.loadArm(row, 0, positions, 0);
    const second = this.loadArm(row, 2, positions, 3);
    const cos = arms[0] * arms[3] + arms[1] * arms[4] + arms[2] * arms[5];
    const sin = Math.sqrt(1 - cos * cos);
    this.addOpposed(row, 0, arms, 0, cos / (first * sin));
    this.addOpposed(row, 0, arms, 3, -1 / (first * sin));
    this.addOpposed(row, 2, arms, 3, cos / (second * sin));
    this.addOpposed(row, 2, arms, 0, -1 / (second * sin));
  }

  /**
   * The paper solves (96) for these rows, with a sum over the whole molecule. Differentiating the frame itself gives
   * the same, the only inverse that A has, and shows that just the three atoms that define the frame take part.
   */
  private fillRotation(row: number, positions: Float64Array, frames: Float64Array): void {
    const { atoms, axis, molecule = 0 } = this.coordinates[row];
    const [along, across, normal] = [9 * molecule, 9 * molecule + 3, 9 * molecule + 6];
    const length = this.loadArm(row, 0, positions, 0);
    if (axis === 1) this.addOpposed(row, 0, frames, normal, -1 / length);
    else if (axis === 2) this.addOpposed(row, 0, frames, across, 1 / length);
    else {
      const cos = arms[0] * frames[along] + arms[1] * frames[along + 1] + arms[2] * frames[along + 2];
      const sin = Math.sqrt(1 - cos * cos);
      this.addOpposed(row, 0, frames, normal, 1 / (length * sin));
      this.addOpposed(row, 2, frames, normal, -cos / (distanceBetween(positions, atoms[1], atoms[2]) * sin));
    }
  }

  /** Puts the unit vector from the row's second atom to its atom `place` at arms[at]. Returns their distance. */
  private loadArm(row: number, place: number, positions: Float64Array, at: number): number {
    const from = this.atoms[ROW_ATOMS * row + 1];
    const to = this.atoms[ROW_ATOMS * row + place];
    const length = distanceBetween(positions, from, to);
    for (let x = 0; x < 3; x++) arms[at + x] = (positions[3 * to + x] - positions[3 * from + x]) / length;
    return length;
  }

  /** Adds a multiple of vectors[at] to the gradient for the atom `place`, and takes it from the second atom's. */
  private addOpposed(row: number, place: number, vectors: Float64Array, at: number, factor: number): void {
    for (let x = 0, first = 3 * ROW_ATOMS * row; x < 3; x++) {
      this.entries[first + 3 * place + x] += factor * vectors[at + x];
      this.entries[first + 3 + x] -= factor * vectors[at + x];
    }
  }
}
