import { gaussian3At } from '../../math/random.ts';
import type { UnitedChains } from '../../prepare/unres/united-system.ts';

/**
 * The constant inertia matrix G of equation 26, in the coordinates of the sites. There a site is coupled only to
 * the alpha carbon that it hangs from, at most two places before it, so G = U D U^T has no entry outside that band
 * and every operation is O(N). The three axes share it.
 */
export class Inertia {
  /** The alpha carbon that each site hangs from, or -1 at the start of a chain. */
  readonly parents: Int32Array;
  private readonly diagonal: Float64Array;
  /** G and U between each site and its parent. */
  private readonly couplings: Float64Array;
  private readonly multipliers: Float64Array;
  /** 1 / D */
  private readonly inversePivots: Float64Array;
  private readonly noise = new Float64Array(3);

  constructor({ parameters, sequence, alphaCarbons, sideChains, linked }: UnitedChains) {
    const siteCount = sideChains[sideChains.length - 1] + 1;
    const parents = new Int32Array(siteCount).fill(-1);
    const [diagonal, couplings] = [new Float64Array(siteCount), new Float64Array(siteCount)];
    /** A rod whose centre of mass is at `share` of the way from parent to site, with moment I (equations 13 to 18). */
    const addRod = (parent: number, site: number, mass: number, share: number, moment: number): void => {
      parents[site] = parent;
      diagonal[parent] += mass * (1 - share) ** 2 + moment;
      diagonal[site] += mass * share ** 2 + moment;
      couplings[site] = mass * share * (1 - share) - moment;
    };
    const { peptideMass } = parameters.bonds;
    [...sequence].forEach((letter, k) => {
      const { mass } = parameters.residues[letter];
      if (letter === 'G') diagonal[alphaCarbons[k]] += mass;
      else addRod(alphaCarbons[k], sideChains[k], mass, 1, mass / 3);
      if (linked[k]) addRod(alphaCarbons[k], alphaCarbons[k + 1], peptideMass, 1 / 2, peptideMass / 12);
    });
    const pivots = diagonal.slice();
    for (let site = siteCount - 1; site > 0; site--) {
      if (parents[site] >= 0) pivots[parents[site]] -= couplings[site] ** 2 / pivots[site];
    }
    [this.parents, this.diagonal, this.couplings] = [parents, diagonal, couplings];
    this.multipliers = couplings.map((coupling, site) => coupling / pivots[site]);
    this.inversePivots = pivots.map((pivot) => 1 / pivot);
  }

  /** Overwrites forces with the accelerations that they cause (equation 32). */
  solve(vectors: Float64Array): void {
    const { parents, multipliers, inversePivots } = this;
    for (let site = parents.length - 1; site >= 0; site--) {
      const parent = parents[site];
      for (let axis = 0; axis < 3; axis++) {
        if (parent >= 0) vectors[3 * parent + axis] -= multipliers[site] * vectors[3 * site + axis];
        vectors[3 * site + axis] *= inversePivots[site];
      }
    }
    this.sweepOutward(vectors);
  }

  /** Velocities with the covariance 1 / G, that of equation 39 at kT = 1: from the factor, not the eigenvectors. */
  drawThermal(seed: number, stream: number, step: number, velocities: Float64Array): void {
    const { inversePivots, noise } = this;
    for (let site = 0; site < inversePivots.length; site++) {
      gaussian3At(seed, stream, step, site, noise);
      const spread = Math.sqrt(inversePivots[site]);
      for (let axis = 0; axis < 3; axis++) velocities[3 * site + axis] = spread * noise[axis];
    }
    this.sweepOutward(velocities);
  }

  /** v^T G v / 2, in kJ/mol. */
  kineticEnergy(velocities: Float64Array): number {
    const { parents, diagonal, couplings } = this;
    let energy = 0;
    for (let site = 0; site < parents.length; site++) {
      const parent = Math.max(0, parents[site]);
      for (let axis = 0; axis < 3; axis++) {
        const velocity = velocities[3 * site + axis];
        energy += velocity * ((diagonal[site] * velocity) / 2 + couplings[site] * velocities[3 * parent + axis]);
      }
    }
    return energy;
  }

  /** Applies the inverse of U^T. */
  private sweepOutward(vectors: Float64Array): void {
    const { parents, multipliers } = this;
    for (let site = 1; site < parents.length; site++) {
      const parent = parents[site];
      if (parent < 0) continue;
      for (let axis = 0; axis < 3; axis++) vectors[3 * site + axis] -= multipliers[site] * vectors[3 * parent + axis];
    }
  }
}
