import { Fft3 } from '../../math/fft.ts';
import { type Box, inverseOf, volumeOf } from '../../model/box.ts';
import type { State } from '../../model/state.ts';
import { COULOMB } from '../../model/units.ts';
import type { ForceTerm, Tally } from '../forces.ts';
import { splineModuli, splineWeights } from './b-spline.ts';
import { type MeshSize, meshSizeFor, splineOrderFor } from './mesh.ts';

/** The long-range part of smooth particle-mesh Ewald (Essmann et al. 1995). */
export function reciprocalEwald(charges: Float64Array, startingBox: Box, alpha: number, tolerance: number): ForceTerm {
  const order = splineOrderFor(tolerance);
  const mesh = new ChargeMesh(charges, meshSizeFor(startingBox, alpha, tolerance, order), order, alpha);
  return (state, tally) => mesh.accumulate(state, state.box ?? startingBox, tally);
}

class ChargeMesh {
  private readonly fft: Fft3;
  private readonly moduli: Float64Array[];
  private readonly inverse = new Float64Array(9);
  /** For the atom in hand, `order` entries to an axis: mesh indices, weights and their derivatives. */
  private readonly nodes: Int32Array;
  private readonly weights: Float64Array;
  private readonly slopes: Float64Array;

  constructor(
    private readonly charges: Float64Array,
    private readonly size: MeshSize,
    private readonly order: number,
    private readonly alpha: number,
  ) {
    this.fft = new Fft3(size);
    this.moduli = size.map((points) => splineModuli(order, points));
    this.nodes = new Int32Array(3 * order);
    this.weights = new Float64Array(3 * order);
    this.slopes = new Float64Array(3 * order);
  }

  accumulate({ positions, forces }: State, box: Box, tally: Tally): void {
    inverseOf(box, this.inverse);
    this.spreadCharges(positions);
    this.fft.transform(-1);
    this.solve(volumeOf(box), tally);
    this.fft.transform(1);
    this.gatherForces(positions, forces);
  }

  private locate(positions: Float64Array, atom: number): void {
    const { inverse, order, size } = this;
    for (let axis = 0; axis < 3; axis++) {
      let fraction = 0;
      for (let x = 0; x < 3; x++) fraction += positions[3 * atom + x] * inverse[3 * x + axis];
      const scaled = (fraction - Math.floor(fraction)) * size[axis];
      const node = Math.floor(scaled);
      splineWeights(order, scaled - node, this.weights, this.slopes, axis * order);
      for (let k = 0; k < order; k++) this.nodes[axis * order + k] = (node + k) % size[axis];
    }
  }

  private spreadCharges(positions: Float64Array): void {
    const { charges, nodes, weights, order, size } = this;
    const values = this.fft.values.fill(0);
    for (let atom = 0; atom < charges.length; atom++) {
      if (charges[atom] === 0) continue;
      this.locate(positions, atom);
      for (let a = 0; a < order; a++) {
        for (let b = order; b < 2 * order; b++) {
          const row = (nodes[a] * size[1] + nodes[b]) * size[2];
          const share = charges[atom] * weights[a] * weights[b];
          for (let c = 2 * order; c < 3 * order; c++) values[2 * (row + nodes[c])] += share * weights[c];
        }
      }
    }
  }

  /** Turns the transformed charges into the transformed potential, (4.7). */
  private solve(volume: number, tally: Tally): void {
    const { inverse, moduli, size } = this;
    const { values } = this.fft;
    const width = (Math.PI / this.alpha) ** 2;
    let energy = 0;
    let virial = 0;
    for (let a = 0, at = 0; a < size[0]; a++) {
      const ma = 2 * a < size[0] ? a : a - size[0];
      for (let b = 0; b < size[1]; b++) {
        const mb = 2 * b < size[1] ? b : b - size[1];
        for (let c = 0; c < size[2]; c++, at += 2) {
          const mc = 2 * c < size[2] ? c : c - size[2];
          const m2 =
            (ma * inverse[0]) ** 2 +
            (ma * inverse[3] + mb * inverse[4]) ** 2 +
            (ma * inverse[6] + mb * inverse[7] + mc * inverse[8]) ** 2;
          const blur = moduli[0][a] * moduli[1][b] * moduli[2][c];
          const influence = at === 0 ? 0 : (COULOMB * Math.exp(-width * m2)) / (Math.PI * volume * m2 * blur);
          const wave = 0.5 * influence * (values[at] ** 2 + values[at + 1] ** 2);
          energy += wave;
          virial += wave * (1 - 2 * width * m2);
          values[at] *= influence;
          values[at + 1] *= influence;
        }
      }
    }
    tally.nonbonded += energy;
    tally.virial += virial;
  }

  private gatherForces(positions: Float64Array, forces: Float64Array): void {
    const { charges, nodes, weights, slopes, inverse, order, size } = this;
    const { values } = this.fft;
    for (let atom = 0; atom < charges.length; atom++) {
      if (charges[atom] === 0) continue;
      this.locate(positions, atom);
      let alongA = 0;
      let alongB = 0;
      let alongC = 0;
      for (let a = 0; a < order; a++) {
        for (let b = order; b < 2 * order; b++) {
          const row = (nodes[a] * size[1] + nodes[b]) * size[2];
          for (let c = 2 * order; c < 3 * order; c++) {
            const potential = values[2 * (row + nodes[c])];
            alongA += slopes[a] * weights[b] * weights[c] * potential;
            alongB += weights[a] * slopes[b] * weights[c] * potential;
            alongC += weights[a] * weights[b] * slopes[c] * potential;
          }
        }
      }
      for (let x = 0; x < 3; x++) {
        const gradient =
          alongA * size[0] * inverse[3 * x] +
          alongB * size[1] * inverse[3 * x + 1] +
          alongC * size[2] * inverse[3 * x + 2];
        forces[3 * atom + x] -= charges[atom] * gradient;
      }
    }
  }
}
