import { splineModuli } from '../../../forces/pme/b-spline.ts';
import { type MeshSize, meshSizeFor, splineOrderFor } from '../../../forces/pme/mesh.ts';
import type { Box } from '../../../model/box.ts';
import { type Gpu, tooLarge, workgroupsFor } from '../device/gpu.ts';
import type { Kernel } from '../device/kernel.ts';
import type { Constants } from '../device/link.ts';

/** Two copies of a line and its roots, at 8 bytes a point, must fit 16 KiB of workgroup memory beside a group's sum. */
const LONGEST_LINE = 640;
/** A workgroup transforms as many lines at once as make about this many points. */
const POINTS_PER_GROUP = 256;

/** Charge is spread in whole units, of which a node holds 2^31: in all 43 elementary charges. */
export const CHARGE_UNITS = 2 ** 22;

/** The long-range part of particle-mesh Ewald, in the order in which its kernels run. */
export function meshKernels(gpu: Gpu, atomCount: number, box: Box, alpha: number, tolerance: number): Kernel[] {
  const order = splineOrderFor(tolerance);
  const size = meshSizeFor(box, alpha, tolerance, order);
  const longest = Math.max(...size);
  if (longest > LONGEST_LINE) throw tooLarge(`its Ewald mesh has ${longest} points along one edge`);
  gpu.define({ ...meshConstants(size), ORDER: order });
  const kernels = [
    gpu.kernel('pme/spread.wgsl', { workgroups: workgroupsFor(order * atomCount), stage: 'mesh' }),
    ...convolutionKernels(gpu, size),
    gpu.kernel('pme/gather.wgsl', { workgroups: workgroupsFor(atomCount), stage: 'mesh' }),
  ];
  const moduli = size.map((points) => splineModuli(order, points));
  gpu.write(
    'moduli',
    Array.from({ length: longest }, (_, m) => moduli.map((axis) => axis[m] ?? 0)),
  );
  return kernels;
}

const keptFrequencies = (points: number): number => Math.floor(points / 2) + 1;

export function meshConstants([a, b, c]: MeshSize): Constants {
  return {
    CHARGE_UNITS,
    MESH_A: a,
    MESH_B: b,
    MESH_C: c,
    KEPT_C: keptFrequencies(c),
    NODE_COUNT: a * b * c,
    WAVE_COUNT: a * b * keptFrequencies(c),
    LONGEST_AXIS: Math.max(a, b, c),
  };
}

/** From the charges on the mesh to the potential on it. */
export function convolutionKernels(gpu: Gpu, [a, b, c]: MeshSize): Kernel[] {
  const transform = (path: string, length: number, lineCount: number, constants: Constants = {}): Kernel => {
    const lines = Math.max(1, Math.floor(POINTS_PER_GROUP / length));
    return gpu.kernel(path, {
      workgroups: Math.ceil(lineCount / lines),
      stage: 'mesh',
      constants: { LENGTH: length, LINES: lines, LINE_COUNT: lineCount, ...constants },
    });
  };
  const kept = keptFrequencies(c);
  return [
    transform('pme/transform-charges.wgsl', c, a * b),
    transform('pme/transform-middle.wgsl', b, a * kept, { DIRECTION: -1 }),
    transform('pme/solve.wgsl', a, b * kept),
    transform('pme/transform-middle.wgsl', b, a * kept, { DIRECTION: 1 }),
    transform('pme/transform-potential.wgsl', c, a * b),
  ];
}
