/**
 * The tridiagonal matrix G of one chain (Pasquali and Morse 2002, equations 6 to 9), and what follows from it in
 * linear time: tensions, the metric potential and its force.
 *
 * A chain is given by its rods, flat unit vectors: rod i runs from bead i to bead i + 1, and joint i, at bead i,
 * lies between rods i - 1 and i. A "change" is a velocity or a displacement of each rod, and a "pull" is a force on
 * a rod's second bead, with its opposite on the first.
 */
export class Metric {
  readonly rodCount: number;
  /** Of each joint; zero at both ends of the chain. */
  private readonly cosines: Float64Array;
  /** G = L D L^T. These are 1 / D: ratios of successive determinants (15), which unlike them cannot overflow. */
  private readonly inversePivots: Float64Array;
  /** The subdiagonal of L, by joint; zero at both ends. */
  private readonly multipliers: Float64Array;
  private readonly tensions: Float64Array;
  /** With three zeros after the last rod. */
  private readonly pulls: Float64Array;

  /** `weights` are the beads' inverse masses. */
  constructor(private readonly weights: Float64Array) {
    const beads = weights.length;
    this.rodCount = beads - 1;
    this.cosines = new Float64Array(beads);
    this.inversePivots = new Float64Array(beads - 1);
    this.multipliers = new Float64Array(beads);
    this.tensions = new Float64Array(beads - 1);
    this.pulls = new Float64Array(3 * beads);
  }

  /** Everything else refers to the rods last factored. */
  factor(rods: Float64Array): void {
    const { weights, cosines, inversePivots, multipliers } = this;
    inversePivots[0] = 1 / (weights[0] + weights[1]);
    for (let i = 1, n = 3; i < this.rodCount; i++, n += 3) {
      cosines[i] = rods[n] * rods[n - 3] + rods[n + 1] * rods[n - 2] + rods[n + 2] * rods[n - 1];
      const coupling = -weights[i] * cosines[i];
      multipliers[i] = coupling * inversePivots[i - 1];
      inversePivots[i] = 1 / (weights[i] + weights[i + 1] - multipliers[i] * coupling);
    }
  }

  /** The bending energy (17), zero for a straight chain, in kT. */
  bendingEnergy(stiffness: number): number {
    let sum = 0;
    for (let i = 1; i < this.rodCount; i++) sum += 1 - this.cosines[i];
    return stiffness * sum;
  }

  /** Half of ln det G (5) in kT, counted from a chain of right angles. */
  metricEnergy(): number {
    const { weights } = this;
    return this.inversePivots.reduce(
      (sum, inverse, i) => sum - Math.log(inverse * (weights[i] + weights[i + 1])) / 2,
      0,
    );
  }

  /**
   * Adds to `changes` the effect of `scale` times the bending and metric forces (19), which are in kT per rod length.
   * One sweep back along the diagonal of the inverse yields its subdiagonal (14), in place of the determinants (16).
   */
  addForces(rods: Float64Array, stiffness: number, withMetric: boolean, scale: number, changes: Float64Array): void {
    if (stiffness === 0 && !withMetric) return;
    const { weights, cosines, multipliers, inversePivots, pulls, rodCount } = this;
    let diagonal = inversePivots[rodCount - 1];
    // The pull on rod i from the joint ahead of it.
    let x = 0;
    let y = 0;
    let z = 0;
    for (let i = rodCount - 1, n = 3 * i; i > 0; i--, n -= 3) {
      let rigidity = scale * stiffness;
      if (withMetric) {
        const subdiagonal = -multipliers[i] * diagonal;
        rigidity += scale * weights[i] * subdiagonal;
        diagonal = inversePivots[i - 1] - multipliers[i] * subdiagonal;
      }
      const along = rigidity * cosines[i];
      const rodX = rods[n];
      const rodY = rods[n + 1];
      const rodZ = rods[n + 2];
      const beforeX = rods[n - 3];
      const beforeY = rods[n - 2];
      const beforeZ = rods[n - 1];
      pulls[n] = x + rigidity * beforeX - along * rodX;
      pulls[n + 1] = y + rigidity * beforeY - along * rodY;
      pulls[n + 2] = z + rigidity * beforeZ - along * rodZ;
      x = rigidity * rodX - along * beforeX;
      y = rigidity * rodY - along * beforeY;
      z = rigidity * rodZ - along * beforeZ;
    }
    pulls[0] = x;
    pulls[1] = y;
    pulls[2] = z;
    this.applyPulls(changes);
  }

  /** Takes out of `changes`, by tensions, all that would stretch a rod. */
  project(rods: Float64Array, changes: Float64Array): void {
    const { tensions } = this;
    for (let i = 0, n = 0; i < this.rodCount; i++, n += 3)
      tensions[i] = rods[n] * changes[n] + rods[n + 1] * changes[n + 1] + rods[n + 2] * changes[n + 2];
    this.shorten(rods, tensions, changes);
  }

  /** Adds to `changes` the tensions that shorten each rod by its `stretches`, which are overwritten. */
  shorten(rods: Float64Array, stretches: Float64Array, changes: Float64Array): void {
    const { multipliers, inversePivots, pulls, rodCount } = this;
    for (let i = 1; i < rodCount; i++) stretches[i] -= multipliers[i] * stretches[i - 1];
    let tension = 0;
    for (let i = rodCount - 1, n = 3 * i; i >= 0; i--, n -= 3) {
      tension = stretches[i] * inversePivots[i] - multipliers[i + 1] * tension;
      pulls[n] = -tension * rods[n];
      pulls[n + 1] = -tension * rods[n + 1];
      pulls[n + 2] = -tension * rods[n + 2];
    }
    this.applyPulls(changes);
  }

  /** A bead moves by its weight times the force on it, and a rod changes by the difference between its beads. */
  private applyPulls(changes: Float64Array): void {
    const { weights, pulls } = this;
    let x = -weights[0] * pulls[0];
    let y = -weights[0] * pulls[1];
    let z = -weights[0] * pulls[2];
    for (let bead = 1, n = 0; bead <= this.rodCount; bead++, n += 3) {
      const nextX = weights[bead] * (pulls[n] - pulls[n + 3]);
      const nextY = weights[bead] * (pulls[n + 1] - pulls[n + 4]);
      const nextZ = weights[bead] * (pulls[n + 2] - pulls[n + 5]);
      changes[n] += nextX - x;
      changes[n + 1] += nextY - y;
      changes[n + 2] += nextZ - z;
      x = nextX;
      y = nextY;
      z = nextZ;
    }
  }
}
