import { BAROSTAT_INTERVAL, LARGEST_STRAIN } from '../../../dynamics/cartesian/cell-rescaling.ts';
import type { MolecularPressure } from '../../../dynamics/cartesian/molecular-pressure.ts';
import type { RunSettings } from '../../../dynamics/simulation.ts';
import { createTally } from '../../../forces/forces.ts';
import { membersOf } from '../../../math/graph.ts';
import { rectangularBox } from '../../../model/box.ts';
import { GROUP_SIZE, workgroupsFor } from '../device/gpu.ts';
import type { Kernel } from '../device/kernel.ts';
import type { DeviceForceField } from '../forces/force-field.ts';

/** Stochastic cell rescaling of whole molecules. */
export interface BarostatKernels {
  /** Before the kick, while positions, forces and tally still belong together. */
  readonly measure: Kernel;
  /** After the drift. */
  readonly scale: readonly Kernel[];
}

export function barostatActs({ pressure }: RunSettings, step: number): boolean {
  return pressure !== null && step % BAROSTAT_INTERVAL === 0;
}

export function barostatKernels(field: DeviceForceField, { molecules, weights }: MolecularPressure): BarostatKernels {
  const { gpu } = field;
  const bySize = Array.from({ length: molecules.count }, (_, molecule) => membersOf(molecules, molecule)).sort(
    (a, b) => b.length - a.length,
  );
  const largeCount = bySize.filter((atoms) => atoms.length > GROUP_SIZE).length;
  // The host's corrections to the virial all go as 1 / volume.
  const uniform = createTally();
  field.correct(rectangularBox(1), uniform);
  const constants = {
    MOLECULE_COUNT: bySize.length,
    MOLECULE_START_COUNT: bySize.length + 1,
    LARGE_MOLECULE_COUNT: largeCount,
    LARGEST_STRAIN,
    UNIFORM_VIRIAL_TIMES_VOLUME: uniform.virial,
  };
  const kernel = (path: string, workgroups: number): Kernel =>
    gpu.kernel(path, { workgroups, stage: 'barostat', constants });
  const measure = kernel('step/molecule-centres.wgsl', largeCount + workgroupsFor(bySize.length - largeCount));
  const scale = [
    kernel('step/rescale-cell.wgsl', 1),
    kernel('step/restore-molecules.wgsl', workgroupsFor(weights.length)),
  ];

  const starts = [0];
  for (const atoms of bySize) starts.push(starts[starts.length - 1] + atoms.length);
  const members = bySize.flatMap((atoms, molecule) =>
    Array.from(atoms, (atom) => ({ atom, molecule, weight: weights[atom] })),
  );
  gpu.write('molecules', { starts, members });
  return { measure, scale };
}
