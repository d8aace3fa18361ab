import { erfc, TWO_OVER_SQRT_PI } from '../math/erfc.ts';
import { adjacencyOf } from '../math/graph.ts';
import type { State } from '../model/state.ts';
import type { System } from '../model/system.ts';
import { COULOMB, NM_PER_ANGSTROM } from '../model/units.ts';
import type { ForceTerm, Tally } from './forces.ts';
import { NeighborList } from './neighbor-list.ts';
import type { NonbondedModel } from './nonbonded-model.ts';
import { pushApart } from './push-apart.ts';

/** Lennard-Jones and the short-range part of the electrostatics, between all atoms not excluded. */
export function pairs(system: System, model: NonbondedModel): ForceTerm {
  const { atomCount } = system.topology;
  const interact = pairInteraction(system, model);
  if (Number.isFinite(model.cutoff)) {
    const list = new NeighborList(atomCount, system.exclusions, model.cutoff);
    return (state, tally) => {
      list.update(state.positions, state.box);
      for (let i = 0; i < atomCount; i++)
        interact(state, tally, i, list.neighbors, list.offsets[i], list.offsets[i + 1]);
    };
  }
  const everyAtom = Int32Array.from({ length: atomCount }, (_, atom) => atom);
  const excluded = adjacencyOf(atomCount, system.exclusions);
  return (state, tally) => {
    for (let i = 0; i < atomCount; i++) {
      // The runs of later atoms between those excluded, which come in ascending order.
      let first = i + 1;
      for (let slot = excluded.offsets[i]; slot < excluded.offsets[i + 1]; slot++) {
        const skipped = excluded.members[slot];
        if (skipped > first) interact(state, tally, i, everyAtom, first, skipped);
        first = Math.max(first, skipped + 1);
      }
      interact(state, tally, i, everyAtom, first, atomCount);
    }
  };
}

/** Adds the interactions of atom i with partners[first] up to partners[end]. */
type PairInteraction = (
  state: State,
  tally: Tally,
  i: number,
  partners: Int32Array,
  first: number,
  end: number,
) => void;

function pairInteraction(system: System, { cutoff, electrostatics }: NonbondedModel): PairInteraction {
  const { charges, lennardJonesTypes } = system;
  const { typeCount, c6, c12 } = system.lennardJones;
  const { k, c } = electrostatics.kind === 'reaction-field' ? electrostatics : { k: 0, c: 0 };
  const alpha = electrostatics.kind === 'pme' ? electrostatics.alpha : 0;
  const distanceDielectric = electrostatics.kind === 'distance-dielectric';
  return ({ positions, forces, box }, tally, i, partners, first, end) => {
    let energy = 0;
    let virial = 0;
    for (let slot = first; slot < end; slot++) {
      const j = partners[slot];
      let x = positions[3 * j] - positions[3 * i];
      let y = positions[3 * j + 1] - positions[3 * i + 1];
      let z = positions[3 * j + 2] - positions[3 * i + 2];
      if (box) {
        const alongC = Math.floor(z / box[8] + 0.5);
        const alongB = Math.floor((y - alongC * box[7]) / box[4] + 0.5);
        x -= alongC * box[6] + alongB * box[3];
        x -= Math.floor(x / box[0] + 0.5) * box[0];
        y -= alongC * box[7] + alongB * box[4];
        z -= alongC * box[8];
      }
      const r2 = x * x + y * y + z * z;
      if (r2 >= cutoff * cutoff) continue;
      const inverse2 = 1 / r2;
      const inverse = Math.sqrt(inverse2);
      const inverse6 = inverse2 * inverse2 * inverse2;
      const types = lennardJonesTypes[i] * typeCount + lennardJonesTypes[j];
      const dispersion = c6[types] * inverse6;
      const repulsion = c12[types] * inverse6 * inverse6;
      // Between unit charges: the energy, and -r times its derivative.
      let potential = inverse + k * r2 - c;
      let push = inverse - 2 * k * r2;
      if (alpha > 0) {
        potential = erfc(alpha * r2 * inverse) * inverse;
        push = potential + alpha * TWO_OVER_SQRT_PI * Math.exp(-alpha * alpha * r2);
      } else if (distanceDielectric) {
        potential = NM_PER_ANGSTROM * inverse2;
        push = 2 * potential;
      }
      const chargeProduct = COULOMB * charges[i] * charges[j];
      const pairVirial = chargeProduct * push + 12 * repulsion - 6 * dispersion;
      energy += chargeProduct * potential + repulsion - dispersion;
      virial += pairVirial;
      pushApart(forces, 3 * i, 3 * j, pairVirial * inverse2, x, y, z);
    }
    tally.nonbonded += energy;
    tally.virial += virial;
  };
}
