import { OBC2 } from '../../../forces/generalized-born.ts';
import type { NonbondedModel } from '../../../forces/nonbonded-model.ts';
import type { BornParameters, System } from '../../../model/system.ts';
import { COULOMB } from '../../../model/units.ts';
import type { Gpu } from '../device/gpu.ts';
import type { Kernel } from '../device/kernel.ts';
import { prefixed } from '../device/link.ts';
import type { PairForces } from './pair-forces.ts';

/** Without a box every pair is visited, and nothing is kept between evaluations. */
export function allPairs(gpu: Gpu, { topology, born }: System, model: NonbondedModel, begin: Kernel): PairForces {
  const quads = Math.ceil(topology.atomCount / 4);
  const pairs = gpu.kernel('forces/all-pairs.wgsl', { workgroups: quads, stage: 'pairs' });
  const solvent = model.generalizedBorn && born ? solventKernels(gpu, born, quads) : [];
  return {
    evaluate: () => gpu.run(begin, pairs, ...solvent),
    invalidate(): void {},
    grow(): void {},
  };
}

function solventKernels(gpu: Gpu, { radii, screens }: BornParameters, quads: number): Kernel[] {
  // The device's charges already carry Coulomb's constant.
  const constants = prefixed('OBC', { ...OBC2, screening: OBC2.screening / COULOMB });
  const kernels = ['forces/born-radii.wgsl', 'forces/born-energy.wgsl', 'forces/born-forces.wgsl'].map((path) =>
    gpu.kernel(path, { workgroups: quads, stage: 'solvent', constants }),
  );
  const atoms = Array.from(radii, (radius, atom) => {
    const innerRadius = radius - OBC2.radiusOffset;
    return { radius, innerRadius, screenRadius: innerRadius * screens[atom] };
  });
  gpu.write('born', atoms);
  return kernels;
}
