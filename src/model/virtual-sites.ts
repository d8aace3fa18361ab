import type { Terms } from './terms.ts';

/** Puts every virtual site where its parents say. */
export function placeVirtualSites({ count, atoms, parameters }: Terms, positions: Float64Array): void {
  for (let n = 0; n < count; n++) {
    const site = 3 * atoms[4 * n];
    const a = 3 * atoms[4 * n + 1];
    const b = 3 * atoms[4 * n + 2];
    const c = 3 * atoms[4 * n + 3];
    for (let x = 0; x < 3; x++) {
      const y = (x + 1) % 3;
      const z = (x + 2) % 3;
      const normal =
        (positions[b + y] - positions[a + y]) * (positions[c + z] - positions[a + z]) -
        (positions[b + z] - positions[a + z]) * (positions[c + y] - positions[a + y]);
      positions[site + x] =
        positions[a + x] +
        parameters[3 * n] * (positions[b + x] - positions[a + x]) +
        parameters[3 * n + 1] * (positions[c + x] - positions[a + x]) +
        parameters[3 * n + 2] * normal;
    }
  }
}

/**
 * Passes the force on each site to its parents and leaves zero on the site. Returns the change in the virial,
 * which only out-of-plane sites cause: their offset grows with the square of a scaling.
 */
export function spreadVirtualSiteForces(sites: Terms, positions: Float64Array, forces: Float64Array): number {
  const { count, atoms, parameters } = sites;
  let virial = 0;
  for (let n = 0; n < count; n++) {
    const site = 3 * atoms[4 * n];
    const a = 3 * atoms[4 * n + 1];
    const b = 3 * atoms[4 * n + 2];
    const c = 3 * atoms[4 * n + 3];
    const weightCross = parameters[3 * n + 2];
    for (let x = 0; x < 3; x++) {
      const y = (x + 1) % 3;
      const z = (x + 2) % 3;
      const acCrossForce =
        (positions[c + y] - positions[a + y]) * forces[site + z] -
        (positions[c + z] - positions[a + z]) * forces[site + y];
      const abCrossForce =
        (positions[b + y] - positions[a + y]) * forces[site + z] -
        (positions[b + z] - positions[a + z]) * forces[site + y];
      const onB = parameters[3 * n] * forces[site + x] + weightCross * acCrossForce;
      const onC = parameters[3 * n + 1] * forces[site + x] - weightCross * abCrossForce;
      forces[a + x] += forces[site + x] - onB - onC;
      forces[b + x] += onB;
      forces[c + x] += onC;
      virial += weightCross * acCrossForce * (positions[b + x] - positions[a + x]);
    }
    forces.fill(0, site, site + 3);
  }
  return virial;
}
