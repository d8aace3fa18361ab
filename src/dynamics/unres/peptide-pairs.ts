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
    dipoles.measure(backbone);
    energies.ppEl = energies.ppVdw = energies.corr3 = 0;
    for (let first = 0; first < backbone.peptides.length; first++) {
      addRow(evaluation, dipoles, first, isProline, byProlines);
    }
    dipoles.passGradientsTo(backbone);
  };
}

/** The pairs of one peptide group with all later ones. This is most of a step, so it is written out by axis. */
function addRow(
  { backbone, energies }: Evaluation,
  { vectors: mu, gradients: muGradients }: MeanDipoles,
  first: number,
  isProline: Uint8Array,
  byProlines: readonly PairConstants[],
): void {
  const { peptides, axes: u, centres, axisGradients, centreGradients } = backbone;
  const residue = peptides[first];
  const i = 3 * residue;
  let electrostatic = 0;
  let vanDerWaals = 0;
  let correlations = 0;
  for (let second = first + 1; second < peptides.length; second++) {
    if (peptides[second] === residue + 1) continue;
    const { a, b, c, depth, distanceToTheSixth } = byProlines[isProline[residue] + isProline[peptides[second]]];
    const j = 3 * peptides[second];
    const uIx = u[i];
    const uIy = u[i + 1];
    const uIz = u[i + 2];
    const uJx = u[j];
    const uJy = u[j + 1];
    const uJz = u[j + 2];
    const muIx = mu[i];
    const muIy = mu[i + 1];
    const muIz = mu[i + 2];
    const muJx = mu[j];
    const muJy = mu[j + 1];
    const muJz = mu[j + 2];
    const x = centres[j] - centres[i];
    const y = centres[j + 1] - centres[i + 1];
    const z = centres[j + 2] - centres[i + 2];
    const inverse = 1 / Math.sqrt(x * x + y * y + z * z);
    const third = inverse * inverse * inverse;
    const sixth = third * third;
    const uI = (uIx * x + uIy * y + uIz * z) * inverse;
    const uJ = (uJx * x + uJy * y + uJz * z) * inverse;
    const muI = (muIx * x + muIy * y + muIz * z) * inverse;
    const muJ = (muJx * x + muJy * y + muJz * z) * inverse;
    const f = uIx * uJx + uIy * uJy + uIz * uJz - 3 * uI * uJ;

    const fixed = a * third * f;
    const averaged = -b * sixth * (4 + f * f - 3 * (uI * uI + uJ * uJ));
    const ratio = distanceToTheSixth * sixth;
    const coupling = c * third;
    const correlation = coupling * (muIx * muJx + muIy * muJy + muIz * muJz - 3 * muI * muJ);
    electrostatic += fixed + averaged;
    vanDerWaals += depth * ratio * (ratio - 2);
    correlations += correlation;

    // The derivatives by projections on e are divided by r, so that the separation can stand for e.
    const byF = a * third - 2 * b * sixth * f;
    const byUI = (6 * b * sixth * uI - 3 * byF * uJ) * inverse;
    const byUJ = (6 * b * sixth * uJ - 3 * byF * uI) * inverse;
    const byMuI = -3 * coupling * muJ * inverse;
    const byMuJ = -3 * coupling * muI * inverse;
    const byLogR = -3 * (fixed + correlation) - 6 * averaged - 12 * depth * ratio * (ratio - 1);
    const radial = (byLogR * inverse - byUI * uI - byUJ * uJ - byMuI * muI - byMuJ * muJ) * inverse;
    const byX = radial * x + byUI * uIx + byUJ * uJx + byMuI * muIx + byMuJ * muJx;
    centreGradients[i] -= byX;
    centreGradients[j] += byX;
    axisGradients[i] += byF * uJx + byUI * x;
    axisGradients[j] += byF * uIx + byUJ * x;
    muGradients[i] += coupling * muJx + byMuI * x;
    muGradients[j] += coupling * muIx + byMuJ * x;
    const byY = radial * y + byUI * uIy + byUJ * uJy + byMuI * muIy + byMuJ * muJy;
    centreGradients[i + 1] -= byY;
    centreGradients[j + 1] += byY;
    axisGradients[i + 1] += byF * uJy + byUI * y;
    axisGradients[j + 1] += byF * uIy + byUJ * y;
    muGradients[i + 1] += coupling * muJy + byMuI * y;
    muGradients[j + 1] += coupling * muIy + byMuJ * y;
    const byZ = radial * z + byUI * uIz + byUJ * uJz + byMuI * muIz + byMuJ * muJz;
    centreGradients[i + 2] -= byZ;
    centreGradients[j + 2] += byZ;
    axisGradients[i + 2] += byF * uJz + byUI * z;
    axisGradients[j + 2] += byF * uIz + byUJ * z;
    muGradients[i + 2] += coupling * muJz + byMuI * z;
    muGradients[j + 2] += coupling * muIz + byMuJ * z;
  }
  energies.ppEl += electrostatic;
  energies.ppVdw += vanDerWaals;
  energies.corr3 += correlations;
}
