import type { Tally } from '../../forces/forces.ts';
import { splineModuli, splineWeights } from '../../forces/pme/b-spline.ts';
import { type MeshSize, meshSizeFor, splineOrderFor } from '../../forces/pme/mesh.ts';
import { type Box, inverseOf } from '../../model/box.ts';
import { InputError } from '../../model/errors.ts';
import type { Engine } from './engine.ts';
import { MOST_PIECES } from './job-board.ts';
import type { Address } from './kernels.ts';
import { fitPolynomial } from './polynomial-fit.ts';

const WIDEST_STENCIL = 8;

/** With its spectrum, a mesh of this many points takes half of all the memory there can be. */
const MOST_POINTS = 2 ** 27;

/** The long-range part of particle-mesh Ewald, on the same mesh as the reference. */
export class EwaldMesh {
  private readonly size: MeshSize;
  private readonly slabs: number;
  private readonly inverse = new Float64Array(9);

  constructor(
    private readonly engine: Engine,
    startingBox: Box,
    alpha: number,
    tolerance: number,
  ) {
    const order = splineOrderFor(tolerance);
    this.size = meshSizeFor(startingBox, alpha, tolerance, order);
    if (Math.max(...this.size) > MOST_PIECES || this.size[0] * this.size[1] * this.size[2] > MOST_POINTS) {
      throw new InputError(
        `An Ewald mesh of ${this.size.join(' x ')} points is too large. Use a longer cutoff or a looser tolerance.`,
      );
    }
    this.slabs = Math.min(engine.threads, this.size[0]);
    const [a, b, c] = this.size.map((points) => createAxis(engine, points, order));
    const splines = engine.upload(splinePolynomials(order));
    engine.kernels.createMesh(a, b, c, order, splines, alpha, this.slabs, engine.threads);
  }

  /** Adds to the forces that have been collected. */
  accumulate(box: Box, parts: number, tally: Tally): void {
    const { engine, size } = this;
    const inverse = inverseOf(box, this.inverse);
    engine.kernels.setInverseBox(inverse[0], inverse[3], inverse[6], inverse[4], inverse[7], inverse[8]);
    engine.run('spreadAndTransform', this.slabs);
    engine.run('solveMesh', size[2]);
    engine.run('transformBack', size[0]);
    engine.run('gatherMeshForces', parts);
    tally.nonbonded += engine.kernels.meshEnergy();
    tally.virial += engine.kernels.meshVirial();
  }
}

export function createAxis(engine: Engine, size: number, order: number): Address {
  const roots = Float32Array.from({ length: 2 * size }, (_, n) =>
    (n % 2 ? Math.sin : Math.cos)((-2 * Math.PI * (n >> 1)) / size),
  );
  const sharpening = new Float32Array(size + 4);
  sharpening.set(splineModuli(order, size).map((modulus) => 1 / modulus));
  return engine.kernels.createAxis(size, engine.upload(roots), engine.upload(sharpening));
}

/** Each B-spline weight is a polynomial in the fraction, so a fit of the same degree is exact. */
function splinePolynomials(order: number): Float32Array {
  const table = new Float32Array(order * WIDEST_STENCIL);
  const weights = new Float64Array(order);
  for (let node = 0; node < order; node++) {
    const terms = fitPolynomial((fraction) => {
      splineWeights(order, fraction, weights, new Float64Array(order), 0);
      return weights[node];
    }, order);
    for (let power = 0; power < order; power++) table[(order - 1 - power) * WIDEST_STENCIL + node] = terms[power];
  }
  return table;
}
