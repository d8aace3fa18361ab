/** The geometry of one dihedral i-j-k-l at a time, shared by all torsion terms (Blondel and Karplus 1996). */
export class Dihedral {
  /** Of the IUPAC angle: cis is zero. */
  cos = 1;
  sin = 0;
  /** Gradients of the angle with respect to atoms i and l. */
  private readonly outer = new Float64Array(6);
  /** How far along the axis j-k the bonds i-j and k-l reach, as fractions of it. */
  private nearReach = 0;
  private farReach = 0;

  /** Measures row `n` of a table with four atoms to a row. */
  measure(positions: Float64Array, atoms: Int32Array, n: number): void {
    const i = 3 * atoms[4 * n];
    const j = 3 * atoms[4 * n + 1];
    const k = 3 * atoms[4 * n + 2];
    const l = 3 * atoms[4 * n + 3];
    const ax = positions[j] - positions[i];
    const ay = positions[j + 1] - positions[i + 1];
    const az = positions[j + 2] - positions[i + 2];
    const bx = positions[k] - positions[j];
    const by = positions[k + 1] - positions[j + 1];
    const bz = positions[k + 2] - positions[j + 2];
    const cx = positions[l] - positions[k];
    const cy = positions[l + 1] - positions[k + 1];
    const cz = positions[l + 2] - positions[k + 2];
    const mx = ay * bz - az * by;
    const my = az * bx - ax * bz;
    const mz = ax * by - ay * bx;
    const nx = by * cz - bz * cy;
    const ny = bz * cx - bx * cz;
    const nz = bx * cy - by * cx;
    const m2 = mx * mx + my * my + mz * mz;
    const n2 = nx * nx + ny * ny + nz * nz;
    const b2 = bx * bx + by * by + bz * bz;
    const { outer } = this;
    if (m2 === 0 || n2 === 0) {
      // Three atoms in line leave the angle undefined; call it zero and exert no force.
      this.cos = 1;
      this.sin = this.nearReach = this.farReach = 0;
      outer.fill(0);
      return;
    }
    const b = Math.sqrt(b2);
    const scale = 1 / Math.sqrt(m2 * n2);
    this.cos = (mx * nx + my * ny + mz * nz) * scale;
    this.sin = b * (ax * nx + ay * ny + az * nz) * scale;
    const near = -b / m2;
    const far = b / n2;
    outer[0] = near * mx;
    outer[1] = near * my;
    outer[2] = near * mz;
    outer[3] = far * nx;
    outer[4] = far * ny;
    outer[5] = far * nz;
    this.nearReach = (ax * bx + ay * by + az * bz) / b2;
    this.farReach = (cx * bx + cy * by + cz * bz) / b2;
  }

  /** Adds the forces of an energy whose derivative by the measured angle is `slope`. */
  push(forces: Float64Array, atoms: Int32Array, n: number, slope: number): void {
    for (let axis = 0; axis < 3; axis++) {
      const onI = -slope * this.outer[axis];
      const onL = -slope * this.outer[3 + axis];
      const balance = this.nearReach * onI - this.farReach * onL;
      forces[3 * atoms[4 * n] + axis] += onI;
      forces[3 * atoms[4 * n + 1] + axis] -= onI + balance;
      forces[3 * atoms[4 * n + 2] + axis] -= onL - balance;
      forces[3 * atoms[4 * n + 3] + axis] += onL;
    }
  }
}
