import type { UnitedChains } from '../../prepare/unres/united-system.ts';
import { addCross, dotAt } from './backbone.ts';
import { classesOf, type Term, weightOf } from './term.ts';

/** The residues k that have a dihedral gamma about their bond to the next. */
export function dihedralResidues({ linked }: UnitedChains): Int32Array {
  return Int32Array.from(linked.keys()).filter((k) => linked[k - 1] && linked[k] && linked[k + 1]);
}

/** Fourier series in each gamma, and in each two that follow one another, by the classes of their residues. */
export function torsions(chains: UnitedChains): Term {
  const { parameters } = chains;
  const classes = classesOf(chains.sequence);
  const dihedrals = dihedralResidues(chains);
  const singles = Array.from(dihedrals, (k) => parameters.torsions[classes.slice(k, k + 2)]);
  const doubles = Array.from(dihedrals, (k, n) =>
    dihedrals[n + 1] === k + 1 ? parameters.doubleTorsions[classes.slice(k, k + 3)] : [],
  );
  const [singleRows, doubleRows] = [singles, doubles].map((all) => all.map((rows) => Float64Array.from(rows.flat())));
  const orders = [...singles.flat().map(([m]) => m), ...doubles.flat().flatMap((row) => row.slice(0, 2))];
  const highest = orders.reduce((most, order) => Math.max(most, Math.abs(order)), 0);
  const [singleWeight, doubleWeight] = [weightOf(parameters, 'tor'), weightOf(parameters, 'tord')];

  // cos(m gamma) and sin(m gamma) of dihedral n are at n * stride + highest + m.
  const stride = 2 * highest + 1;
  const cosines = new Float64Array(stride * dihedrals.length);
  const sines = cosines.slice();
  const slopes = new Float64Array(dihedrals.length + 1);
  const turn = new Float64Array(3);

  function tabulate(zero: number, cosine: number, sine: number): void {
    cosines[zero] = 1;
    for (let m = 1; m <= highest; m++) {
      const last = zero + m - 1;
      cosines[zero + m] = cosines[zero - m] = cosines[last] * cosine - sines[last] * sine;
      sines[zero + m] = sines[last] * cosine + cosines[last] * sine;
      sines[zero - m] = -sines[zero + m];
    }
  }

  function addSingle(n: number): number {
    const rows = singleRows[n];
    let energy = 0;
    for (let row = 0; row < rows.length; row += 3) {
      const at = n * stride + highest + (rows[row] | 0);
      energy += rows[row + 1] * cosines[at] + rows[row + 2] * sines[at];
      slopes[n] += singleWeight * rows[row] * (rows[row + 2] * cosines[at] - rows[row + 1] * sines[at]);
    }
    return singleWeight * energy;
  }

  function addDouble(n: number): number {
    const rows = doubleRows[n];
    let energy = 0;
    let byFirst = 0;
    let bySecond = 0;
    for (let row = 0; row < rows.length; row += 4) {
      const first = n * stride + highest + (rows[row] | 0);
      const second = (n + 1) * stride + highest + (rows[row + 1] | 0);
      const cosine = cosines[first] * cosines[second] - sines[first] * sines[second];
      const sine = sines[first] * cosines[second] + cosines[first] * sines[second];
      energy += rows[row + 2] * cosine + rows[row + 3] * sine;
      const slope = rows[row + 3] * cosine - rows[row + 2] * sine;
      byFirst += rows[row] * slope;
      bySecond += rows[row + 1] * slope;
    }
    slopes[n] += doubleWeight * byFirst;
    slopes[n + 1] += doubleWeight * bySecond;
    return doubleWeight * energy;
  }

  return ({ backbone: { axes, normals, normalGradients }, energies }) => {
    for (let n = 0; n < dihedrals.length; n++) {
      const at = 3 * dihedrals[n];
      turn[0] = turn[1] = turn[2] = 0;
      addCross(turn, 0, 1, normals, at, normals, at + 3);
      tabulate(n * stride + highest, dotAt(normals, at, normals, at + 3), dotAt(turn, 0, axes, at));
    }
    slopes.fill(0);
    energies.tor = energies.tord = 0;
    for (let n = 0; n < dihedrals.length; n++) {
      energies.tor += addSingle(n);
      energies.tord += addDouble(n);
      const at = 3 * dihedrals[n];
      addCross(normalGradients, at, slopes[n], normals, at, axes, at);
      addCross(normalGradients, at + 3, slopes[n], axes, at, normals, at + 3);
    }
  };
}
