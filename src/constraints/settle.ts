import { InstabilityError } from '../model/errors.ts';
import { coupledGroupsOf } from './coupled-groups.ts';
import type { ConstraintSet, ConstraintSolver, SolverReport } from './solver.ts';
import { triangleOf } from './triangles.ts';

/** Numbers stored for each triangle: the mass fractions of B and C, then aY, bX, bY, cX, cY. */
const WIDTH = 7;

/**
 * SETTLE (Miyamoto and Kollman 1992): SHAKE's and RATTLE's result for a rigid triangle, in closed form.
 * The paper's isosceles water is generalised to any three masses and sides.
 */
export class Settle implements ConstraintSolver {
  readonly report: SolverReport = { iterations: 1, residual: 0 };
  private readonly atoms: Int32Array;
  private readonly shapes: Float64Array;
  private readonly inverseMasses: Float64Array;

  constructor(set: ConstraintSet) {
    const groups = coupledGroupsOf(set);
    this.inverseMasses = set.inverseMasses;
    this.atoms = new Int32Array(3 * groups.count);
    this.shapes = new Float64Array(WIDTH * groups.count);
    for (let n = 0; n < groups.count; n++) {
      const triangle = triangleOf(groups, n, set.inverseMasses);
      if (!triangle) throw new TypeError('SETTLE holds separate triangles only');
      const { aY, bX, bY, cX, cY } = triangle.canonical;
      this.atoms.set(triangle.atoms, 3 * n);
      this.shapes.set([triangle.massFractions[1], triangle.massFractions[2], aY, bX, bY, cX, cY], WIDTH * n);
    }
  }

  projectPositions(reference: Float64Array, positions: Float64Array): void {
    for (let n = 0; n < this.atoms.length / 3; n++) {
      if (!this.placeTriangle(n, reference, positions)) {
        throw new InstabilityError('SETTLE found no solution', [...this.atoms.subarray(3 * n, 3 * n + 3)]);
      }
    }
  }

  projectVelocities(positions: Float64Array, velocities: Float64Array): void {
    for (let n = 0; n < this.atoms.length / 3; n++) this.stopStretching(n, positions, velocities);
  }

  /** Appendix A. Suffix 0 is the old triangle, 1 the moved one, 2 the canonical one tilted, 3 the result. */
  private placeTriangle(n: number, old: Float64Array, moved: Float64Array): boolean {
    const { atoms, shapes } = this;
    const a = 3 * atoms[3 * n];
    const b = 3 * atoms[3 * n + 1];
    const c = 3 * atoms[3 * n + 2];
    const wb = shapes[WIDTH * n];
    const wc = shapes[WIDTH * n + 1];
    const aY = shapes[WIDTH * n + 2];
    const bX = shapes[WIDTH * n + 3];
    const bY = shapes[WIDTH * n + 4];
    const cX = shapes[WIDTH * n + 5];
    const cY = shapes[WIDTH * n + 6];

    // Old B and C from old A; moved A, B and C from their centre of mass.
    const b0x = old[b] - old[a];
    const b0y = old[b + 1] - old[a + 1];
    const b0z = old[b + 2] - old[a + 2];
    const c0x = old[c] - old[a];
    const c0y = old[c + 1] - old[a + 1];
    const c0z = old[c + 2] - old[a + 2];
    const a1x = wb * (moved[a] - moved[b]) + wc * (moved[a] - moved[c]);
    const a1y = wb * (moved[a + 1] - moved[b + 1]) + wc * (moved[a + 1] - moved[c + 1]);
    const a1z = wb * (moved[a + 2] - moved[b + 2]) + wc * (moved[a + 2] - moved[c + 2]);
    const centreX = moved[a] - a1x;
    const centreY = moved[a + 1] - a1y;
    const centreZ = moved[a + 2] - a1z;
    const b1x = moved[b] - centreX;
    const b1y = moved[b + 1] - centreY;
    const b1z = moved[b + 2] - centreZ;
    const c1x = moved[c] - centreX;
    const c1y = moved[c + 1] - centreY;
    const c1z = moved[c + 2] - centreZ;

    // Axes u, v, w (the paper's X', Y', Z'): w is normal to the old plane, and moved A lies in the vw plane.
    let wx = b0y * c0z - b0z * c0y;
    let wy = b0z * c0x - b0x * c0z;
    let wz = b0x * c0y - b0y * c0x;
    let ux = a1y * wz - a1z * wy;
    let uy = a1z * wx - a1x * wz;
    let uz = a1x * wy - a1y * wx;
    const wScale = 1 / Math.sqrt(wx * wx + wy * wy + wz * wz);
    const uScale = 1 / Math.sqrt(ux * ux + uy * uy + uz * uz);
    wx *= wScale;
    wy *= wScale;
    wz *= wScale;
    ux *= uScale;
    uy *= uScale;
    uz *= uScale;
    const vx = wy * uz - wz * uy;
    const vy = wz * ux - wx * uz;
    const vz = wx * uy - wy * ux;

    // Constraint forces lie in the old plane, so heights above it stay as they are. That fixes both tilts: (A8), (A9).
    const aW = a1x * wx + a1y * wy + a1z * wz;
    const bW = b1x * wx + b1y * wy + b1z * wz;
    const cW = c1x * wx + c1y * wy + c1z * wz;
    const sinPhi = aW / aY;
    const cosPhi = Math.sqrt(1 - sinPhi * sinPhi);
    const sinPsi = ((bY - cY) * sinPhi - (bW - cW)) / ((bX - cX) * cosPhi);
    const cosPsi = Math.sqrt(1 - sinPsi * sinPsi);
    const a2v = aY * cosPhi;
    const b2u = bX * cosPsi;
    const b2v = bY * cosPhi + bX * sinPsi * sinPhi;
    const c2u = cX * cosPsi;
    const c2v = cY * cosPhi + cX * sinPsi * sinPhi;

    // They exert no torque about w either, which fixes the turn: alpha sin(theta) + beta cos(theta) = gamma, (A15).
    const b0u = wb * (b0x * ux + b0y * uy + b0z * uz);
    const b0v = wb * (b0x * vx + b0y * vy + b0z * vz);
    const c0u = wc * (c0x * ux + c0y * uy + c0z * uz);
    const c0v = wc * (c0x * vx + c0y * vy + c0z * vz);
    const alpha = b0u * b2u + b0v * b2v + c0u * c2u + c0v * c2v;
    const beta = b0u * b2v - b0v * b2u + c0u * c2v - c0v * c2u;
    const gamma =
      b0u * (b1x * vx + b1y * vy + b1z * vz) -
      b0v * (b1x * ux + b1y * uy + b1z * uz) +
      c0u * (c1x * vx + c1y * vy + c1z * vz) -
      c0v * (c1x * ux + c1y * uy + c1z * uz);
    const size2 = alpha * alpha + beta * beta;
    const root = Math.sqrt(size2 - gamma * gamma);
    if (Number.isNaN(root)) return false;
    const sinTheta = (alpha * gamma - beta * root) / size2;
    const cosTheta = (beta * gamma + alpha * root) / size2;

    const a3u = -a2v * sinTheta;
    const a3v = a2v * cosTheta;
    const b3u = b2u * cosTheta - b2v * sinTheta;
    const b3v = b2u * sinTheta + b2v * cosTheta;
    const c3u = c2u * cosTheta - c2v * sinTheta;
    const c3v = c2u * sinTheta + c2v * cosTheta;
    moved[a] = centreX + a3u * ux + a3v * vx + aW * wx;
    moved[a + 1] = centreY + a3u * uy + a3v * vy + aW * wy;
    moved[a + 2] = centreZ + a3u * uz + a3v * vz + aW * wz;
    moved[b] = centreX + b3u * ux + b3v * vx + bW * wx;
    moved[b + 1] = centreY + b3u * uy + b3v * vy + bW * wy;
    moved[b + 2] = centreZ + b3u * uz + b3v * vz + bW * wz;
    moved[c] = centreX + c3u * ux + c3v * vx + cW * wx;
    moved[c + 1] = centreY + c3u * uy + c3v * vy + cW * wy;
    moved[c + 2] = centreZ + c3u * uz + c3v * vz + cW * wz;
    return true;
  }

  /** Solves (8) by Cramer's rule for the impulses along the sides p = AB, q = BC and r = CA. */
  private stopStretching(n: number, positions: Float64Array, velocities: Float64Array): void {
    const { atoms, inverseMasses } = this;
    const a = 3 * atoms[3 * n];
    const b = 3 * atoms[3 * n + 1];
    const c = 3 * atoms[3 * n + 2];
    const wa = inverseMasses[atoms[3 * n]];
    const wb = inverseMasses[atoms[3 * n + 1]];
    const wc = inverseMasses[atoms[3 * n + 2]];
    let pp = 0;
    let qq = 0;
    let pq = 0;
    let pRate = 0;
    let qRate = 0;
    let rRate = 0;
    for (let x = 0; x < 3; x++) {
      const p = positions[b + x] - positions[a + x];
      const q = positions[c + x] - positions[b + x];
      pp += p * p;
      qq += q * q;
      pq += p * q;
      pRate += p * (velocities[b + x] - velocities[a + x]);
      qRate += q * (velocities[c + x] - velocities[b + x]);
      rRate -= (p + q) * (velocities[a + x] - velocities[c + x]);
    }
    const m11 = (wa + wb) * pp;
    const m22 = (wb + wc) * qq;
    const m33 = (wc + wa) * (pp + 2 * pq + qq);
    const m12 = -wb * pq;
    const m23 = wc * (pq + qq);
    const m13 = wa * (pp + pq);
    const minor11 = m22 * m33 - m23 * m23;
    const minor12 = m13 * m23 - m12 * m33;
    const minor13 = m12 * m23 - m13 * m22;
    const minor23 = m12 * m13 - m11 * m23;
    const scale = 1 / (m11 * minor11 + m12 * minor12 + m13 * minor13);
    const alongP = scale * (minor11 * pRate + minor12 * qRate + minor13 * rRate);
    const alongQ = scale * (minor12 * pRate + (m11 * m33 - m13 * m13) * qRate + minor23 * rRate);
    const alongR = scale * (minor13 * pRate + minor23 * qRate + (m11 * m22 - m12 * m12) * rRate);
    for (let x = 0; x < 3; x++) {
      const p = alongP * (positions[b + x] - positions[a + x]);
      const q = alongQ * (positions[c + x] - positions[b + x]);
      const r = alongR * (positions[a + x] - positions[c + x]);
      velocities[a + x] += wa * (p - r);
      velocities[b + x] += wb * (q - p);
      velocities[c + x] += wc * (r - q);
    }
  }
}
