import { NM_PER_ANGSTROM } from '../../model/units.ts';
import type { UnitedChains } from '../../prepare/unres/united-system.ts';
import { addCross, type Backbone } from './backbone.ts';
import { classesOf, type Evaluation, type Term, weightOf } from './term.ts';

/** In kJ/mol and nm, weights included. */
interface PairConstants {
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly depth: number;
  readonly distanceToTheSixth: number;
}

/** The mean dipole of each peptide group: a part from the plane of the residue at either end, across its axis. */
class MeanDipoles {
  readonly vectors: Float64Array;
  readonly gradients: Float64Array;
  /** By peptide group and end, the parts along n and along u x n. */
  private readonly parts: Float64Array;

  constructor({ parameters: { dipoles }, sequence }: UnitedChains) {
    const classes = [...classesOf(sequence)];
    this.parts = Float64Array.from(
      classes.slice(1).flatMap((next, k) => [...dipoles[classes[k]].after, ...dipoles[next].before]),
    );
    this.vectors = new Float64Array(3 * sequence.length);
    this.gradients = this.vectors.slice();
  }

  measure({ peptides, axes, normals }: Backbone): void {
    const { vectors, parts } = this;
    vectors.fill(0);
    this.gradients.fill(0);
    for (let n = 0; n < 2 * peptides.length; n++) {
      const k = peptides[n >> 1];
      const part = 4 * k + 2 * (n & 1);
      const plane = 3 * (k + (n & 1));
      for (let axis = 0; axis < 3; axis++) vectors[3 * k + axis] += parts[part] * normals[plane + axis];
      addCross(vectors, 3 * k, parts[part + 1], axes, 3 * k, normals, plane);
    }
  }

  passGradientsTo({ peptides, axes, normals, axisGradients, normalGradients }: Backbone): void {
    const { gradients, parts } = this;
    for (let n = 0; n < 2 * peptides.length; n++) {
      const k = peptides[n >> 1];
      const part = 4 * k + 2 * (n & 1);
      const plane = 3 * (k + (n & 1));
      for (let axis = 0; axis < 3; axis++) normalGradients[plane + axis] += parts[part] * gradients[3 * k + axis];
      addCross(normalGradients, plane, parts[part + 1], gradients, 3 * k, axes, 3 * k);
      addCross(axisGradients, 3 * k, parts[part + 1], normals, plane, gradients, 3 * k);
    }
  }
}

/**
 * Between peptide groups that share no alpha carbon, at distance r along e, with f(a, b) = a.b - 3 (a.e) (b.e):
 *   ppEl  = A f(u, u') / r^3 - B (4 + f(u, u')^2 - 3 (u.e)^2 - 3 (u'.e)^2) / r^6
 *   ppVdw = depth ((r0 / r)^12 - 2 (r0 / r)^6)
 *   corr3 = C f(mu, mu') / r^3, for the mean dipoles mu
 */
export function peptidePairs(chains: UnitedChains): Term {
  const { parameters, sequence } = chains;
  const { ordinary, mixed, proline } = parameters.peptidePairs;
  const byProlines = [ordinary, mixed, proline].map(({ A, B, C, depth, distance }) => ({
    a: weightOf(parameters, 'ppEl') * A * NM_PER_ANGSTROM ** 3,
    b: weightOf(parameters, 'ppEl') * B * NM_PER_ANGSTROM ** 6,
    c: weightOf(parameters, 'corr3') * C * NM_PER_ANGSTROM ** 3,
    depth: weightOf(parameters, 'ppVdw') * depth,
    distanceToTheSixth: (distance * NM_PER_ANGSTROM) ** 6,
  }));
  const isProline = Uint8Array.from(sequence.slice(1), (letter) => Number(letter === 'P'));
  const dipoles = new MeanDipoles(chains);
  return (evaluation) => {
    const { backbone, energies } = evaluation;
    const { peptides } = backbone;
    dipoles.measure(backbone);
    energies.ppEl = energies.ppVdw = energies.corr3 = 0;
    for (let first = 0; first < peptides.length; first++) {
      const i = peptides[first];
      for (let second = first + 1; second < peptides.length; second++) {
        const j = peptides[second];
        if (j > i + 1) addPair(evaluation, dipoles, 3 * i, 3 * j, byProlines[isProline[i] + isProline[j]]);
      }
    }
    dipoles.passGradientsTo(backbone);
  };
}

/** `i` and `j` are offsets into the flat vectors. */
function addPair(
  { backbone, energies }: Evaluation,
  { vectors: mu, gradients: muGradients }: MeanDipoles,
  i: number,
  j: number,
  { a, b, c, depth, distanceToTheSixth }: PairConstants,
): void {
  const { axes: u, centres, axisGradients, centreGradients } = backbone;
  const x = centres[j] - centres[i];
  const y = centres[j + 1] - centres[i + 1];
  const z = centres[j + 2] - centres[i + 2];
  const inverse = 1 / Math.sqrt(x * x + y * y + z * z);
  const third = inverse * inverse * inverse;
  const sixth = third * third;
  const uI = (u[i] * x + u[i + 1] * y + u[i + 2] * z) * inverse;
  const uJ = (u[j] * x + u[j + 1] * y + u[j + 2] * z) * inverse;
  const muI = (mu[i] * x + mu[i + 1] * y + mu[i + 2] * z) * inverse;
  const muJ = (mu[j] * x + mu[j + 1] * y + mu[j + 2] * z) * inverse;
  const f = u[i] * u[j] + u[i + 1] * u[j + 1] + u[i + 2] * u[j + 2] - 3 * uI * uJ;

  const fixed = a * third * f;
  const averaged = -b * sixth * (4 + f * f - 3 * (uI * uI + uJ * uJ));
  const ratio = distanceToTheSixth * sixth;
  const coupling = c * third;
  const correlation = coupling * (mu[i] * mu[j] + mu[i + 1] * mu[j + 1] + mu[i + 2] * mu[j + 2] - 3 * muI * muJ);
  energies.ppEl += fixed + averaged;
  energies.ppVdw += depth * ratio * (ratio - 2);
  energies.corr3 += correlation;

  const byF = a * third - 2 * b * sixth * f;
  const byUI = 6 * b * sixth * uI - 3 * byF * uJ;
  const byUJ = 6 * b * sixth * uJ - 3 * byF * uI;
  const byMuI = -3 * coupling * muJ;
  const byMuJ = -3 * coupling * muI;
  const byLogR = -3 * (fixed + correlation) - 6 * averaged - 12 * depth * ratio * (ratio - 1);
  const radial = byLogR - byUI * uI - byUJ * uJ - byMuI * muI - byMuJ * muJ;
  for (let axis = 0; axis < 3; axis++) {
    const p = i + axis;
    const q = j + axis;
    const e = (centres[q] - centres[p]) * inverse;
    const bySeparation = (radial * e + byUI * u[p] + byUJ * u[q] + byMuI * mu[p] + byMuJ * mu[q]) * inverse;
    centreGradients[p] -= bySeparation;
    centreGradients[q] += bySeparation;
    axisGradients[p] += byF * u[q] + byUI * e;
    axisGradients[q] += byF * u[p] + byUJ * e;
    muGradients[p] += coupling * mu[q] + byMuI * e;
    muGradients[q] += coupling * mu[p] + byMuJ * e;
  }
}
