import { type Box, volumeOf } from '../model/box.ts';
import { netCharge, type System } from '../model/system.ts';
import { COULOMB } from '../model/units.ts';
import type { Tally } from './forces.ts';
import type { NonbondedModel } from './nonbonded-model.ts';

/**
 * The parts of the nonbonded energy that exert no force, because they depend on the volume at most: the dispersion
 * correction, and Ewald's self energy and neutralising background. Every back end adds them on the host.
 */
export function uniformCorrections(system: System, model: NonbondedModel): (box: Box | null, tally: Tally) => void {
  const tail = model.dispersionCorrection ? lennardJonesTail(system, model.cutoff) : { energy: 0, virial: 0 };
  let self = 0;
  let background = 0;
  if (model.electrostatics.kind === 'pme') {
    const { alpha } = model.electrostatics;
    self = ((-COULOMB * alpha) / Math.sqrt(Math.PI)) * system.charges.reduce((sum, q) => sum + q * q, 0);
    background = (-Math.PI * COULOMB * netCharge(system) ** 2) / (2 * alpha * alpha);
  }
  return (box, tally) => {
    if (!box) return;
    tally.nonbonded += self + (tail.energy + background) / volumeOf(box);
    tally.virial += (tail.virial + 3 * background) / volumeOf(box);
  };
}

/** Energy and virial of a uniform fluid beyond the cutoff, times the volume. */
function lennardJonesTail(system: System, cutoff: number): { energy: number; virial: number } {
  const { typeCount, c6, c12 } = system.lennardJones;
  const populations = new Float64Array(typeCount);
  for (const type of system.lennardJonesTypes) populations[type]++;
  // Averaged over the N (N + 1) / 2 pairs that include each atom with its own images, as in OpenMM.
  const atomCount = system.topology.atomCount;
  let dispersion = 0;
  let repulsion = 0;
  for (let a = 0; a < typeCount; a++) {
    for (let b = 0; b < typeCount; b++) {
      const weight =
        (2 * Math.PI * populations[a] * (populations[b] + (a === b ? 1 : 0)) * atomCount) / (atomCount + 1);
      dispersion += (weight * c6[a * typeCount + b]) / (3 * cutoff ** 3);
      repulsion += (weight * c12[a * typeCount + b]) / (9 * cutoff ** 9);
    }
  }
  return { energy: repulsion - dispersion, virial: 12 * repulsion - 6 * dispersion };
}
