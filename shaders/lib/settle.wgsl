// SETTLE (Miyamoto and Kollman 1992) for any rigid triangle, as in src/constraints/settle.ts.
// One invocation to a triangle.
// #include lib/blocks.wgsl

fn perpendicularDot(a: vec2f, b: vec2f) -> f32 {
  return a.x * b.y - a.y * b.x;
}

/**
 * Appendix A, on displacements. Suffix 0 is the old triangle, 1 the moved one, 2 the canonical one tilted.
 * Only corrections in the old plane are added to the displacements, so rounding in the axes cannot bias the motion.
 */
fn settleDisplacements(triangle: Triangle, offset: u32) {
  let at = triangle.atoms + offset;
  let weights = triangle.massFractions;
  let b0 = bondBetween(triangle.atoms.x, triangle.atoms.y);
  let c0 = bondBetween(triangle.atoms.x, triangle.atoms.z);
  let ab1 = b0 + (motion[at.y].vector - motion[at.x].vector);
  let ac1 = c0 + (motion[at.z].vector - motion[at.x].vector);
  let a1 = -(weights.x * ab1 + weights.y * ac1);

  // Axes u, v, w (the paper's X', Y', Z'): w is normal to the old plane, and moved A lies in the vw plane.
  let w = normalize(cross(b0, c0));
  let u = normalize(cross(a1, w));
  let plane = mat2x3f(u, cross(w, u));

  // Heights above the old plane stay as they are, which fixes both tilts: (A8), (A9).
  let sinPhi = dot(a1, w) / triangle.aY;
  let cosPhi = sqrt(max(1 - sinPhi * sinPhi, 1e-12));
  let side = triangle.b - triangle.c;
  let sinPsi = (side.y * sinPhi - dot(ab1 - ac1, w)) / (side.x * cosPhi);
  let tilt = mat2x2f(sqrt(max(1 - sinPsi * sinPsi, 0)), sinPsi * sinPhi, 0, cosPhi);
  let b2 = tilt * triangle.b;
  let c2 = tilt * triangle.c;

  // There is no torque about w, which fixes the turn: alpha sin(theta) + beta cos(theta) = gamma, (A15).
  let b1 = (a1 + ab1) * plane;
  let c1 = (a1 + ac1) * plane;
  let bArm = weights.x * (b0 * plane);
  let cArm = weights.y * (c0 * plane);
  let alpha = dot(bArm, b2) + dot(cArm, c2);
  let beta = perpendicularDot(bArm, b2) + perpendicularDot(cArm, c2);
  let gamma = perpendicularDot(bArm, b1) + perpendicularDot(cArm, c1);
  let size2 = alpha * alpha + beta * beta;
  if (!areSmaller(vec4f(sinPhi, sinPsi, gamma * gamma / size2, 0), 1)) {
    for (var k = 0; k < 3; k++) {
      haltAt(FAULT_SETTLE, triangle.atoms[k]);
    }
    return;
  }
  let root = sqrt(size2 - gamma * gamma);
  let turn = vec2f(beta * gamma + alpha * root, alpha * gamma - beta * root) / size2;

  let onB = plane * (complexProduct(turn, b2) - b1);
  let onC = plane * (complexProduct(turn, c2) - c1);
  motion[at.x].vector -= (weights.x * onB + weights.y * onC) / (1 - weights.x - weights.y);
  motion[at.y].vector += onB;
  motion[at.z].vector += onC;
}

/** Solves (8) by Cramer's rule for the impulses along the sides p = AB, q = BC and r = CA. */
fn settleVelocities(triangle: Triangle, offset: u32) {
  let at = triangle.atoms + offset;
  let a = motion[at.x];
  let b = motion[at.y];
  let c = motion[at.z];
  let p = bondBetween(triangle.atoms.x, triangle.atoms.y);
  let q = bondBetween(triangle.atoms.y, triangle.atoms.z);
  let r = -p - q;
  let rates = vec3f(dot(p, b.vector - a.vector), dot(q, c.vector - b.vector), dot(r, a.vector - c.vector));
  let pq = -b.inverseMass * dot(p, q);
  let qr = -c.inverseMass * dot(q, r);
  let rp = -a.inverseMass * dot(r, p);
  let pRow = vec3f((a.inverseMass + b.inverseMass) * dot(p, p), pq, rp);
  let qRow = vec3f(pq, (b.inverseMass + c.inverseMass) * dot(q, q), qr);
  let rRow = vec3f(rp, qr, (c.inverseMass + a.inverseMass) * dot(r, r));
  let adjugate = mat3x3f(cross(qRow, rRow), cross(rRow, pRow), cross(pRow, qRow));
  let along = adjugate * rates / dot(pRow, adjugate[0]);
  motion[at.x].vector += a.inverseMass * (along.x * p - along.z * r);
  motion[at.y].vector += b.inverseMass * (along.y * q - along.x * p);
  motion[at.z].vector += c.inverseMass * (along.z * r - along.y * q);
}
