import { NM_PER_ANGSTROM } from '../../model/units.ts';
import type { UnitedChains } from '../../prepare/unres/united-system.ts';
import { type Term, weightOf } from './term.ts';

/** depth (x^12 - 2 x^6) with x = r0 / r, between side chains that are not neighbours in a chain. */
export function sideChainContacts({ parameters, sequence, sideChains, linked }: UnitedChains): Term {
  const { order, energies: contactEnergies, scale } = parameters.contacts;
  const types = Int32Array.from(sequence, (letter) => order.indexOf(letter));
  const table = (entry: (a: number, b: number) => number): Float64Array =>
    Float64Array.from({ length: order.length ** 2 }, (_, n) => entry(Math.floor(n / order.length), n % order.length));
  const reachOf = (type: number): number => (parameters.residues[order[type]].contactDistance * NM_PER_ANGSTROM) / 2;
  const depths = table(
    (a, b) => -weightOf(parameters, 'scsc') * scale * contactEnergies[Math.max(a, b)][Math.min(a, b)],
  );
  const squaredDistances = table((a, b) => (reachOf(a) + reachOf(b)) ** 2);
  return ({ positions, forces, energies }) => {
    let energy = 0;
    for (let i = 0; i < types.length; i++) {
      const from = 3 * sideChains[i];
      const row = types[i] * order.length;
      for (let j = i + 1 + linked[i]; j < types.length; j++) {
        const to = 3 * sideChains[j];
        const x = positions[to] - positions[from];
        const y = positions[to + 1] - positions[from + 1];
        const z = positions[to + 2] - positions[from + 2];
        const inverseSquare = 1 / (x * x + y * y + z * z);
        const second = squaredDistances[row + types[j]] * inverseSquare;
        const sixth = second * second * second;
        const depth = depths[row + types[j]];
        // A pair with a positive contact energy keeps its repulsive core.
        const core = Math.abs(depth) * sixth * sixth;
        energy += core - 2 * depth * sixth;
        const push = 12 * (core - depth * sixth) * inverseSquare;
        forces[to] += push * x;
        forces[to + 1] += push * y;
        forces[to + 2] += push * z;
        forces[from] -= push * x;
        forces[from + 1] -= push * y;
        forces[from + 2] -= push * z;
      }
    }
    energies.scsc = energy;
  };
}

/** energy (r0 / r)^6 between a side chain and every peptide group but the two beside it. */
export function sideChainRepulsion({ parameters, sideChains }: UnitedChains): Term {
  const { repulsion } = parameters;
  const strength = weightOf(parameters, 'scp') * repulsion.energy * (repulsion.distance * NM_PER_ANGSTROM) ** 6;
  return ({ backbone: { peptides, centres, centreGradients }, positions, forces, energies }) => {
    let energy = 0;
    for (let n = 0; n < peptides.length; n++) {
      const k = peptides[n];
      let pushX = 0;
      let pushY = 0;
      let pushZ = 0;
      for (let j = 0; j < sideChains.length; j++) {
        if (j === k || j === k + 1) continue;
        const to = 3 * sideChains[j];
        const x = positions[to] - centres[3 * k];
        const y = positions[to + 1] - centres[3 * k + 1];
        const z = positions[to + 2] - centres[3 * k + 2];
        const inverseSquare = 1 / (x * x + y * y + z * z);
        const pair = strength * inverseSquare * inverseSquare * inverseSquare;
        energy += pair;
        const push = 6 * pair * inverseSquare;
        forces[to] += push * x;
        forces[to + 1] += push * y;
        forces[to + 2] += push * z;
        pushX += push * x;
        pushY += push * y;
        pushZ += push * z;
      }
      centreGradients[3 * k] += pushX;
      centreGradients[3 * k + 1] += pushY;
      centreGradients[3 * k + 2] += pushZ;
    }
    energies.scp = energy;
  };
}
