import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { nodePlatform } from '../../../cli/node-platform.ts';
import { createSetupSolver, MAX_ITERATIONS } from '../../../constraints/methods.ts';
import { largestDifference } from '../../../math/arrays.ts';
import { RandomSequence } from '../../../math/random.ts';
import { add, distanceBetween, placeByInternals } from '../../../math/vector.ts';
import { packTerms } from '../../../model/terms.ts';
import { writeCell, writePositions } from '../cell.ts';
import { type Gpu, withNewGpu } from '../device/gpu.ts';
import type { Kernel } from '../device/kernel.ts';
import { clearFault, decodeStatus, STATUS_CONSTANTS } from '../status.ts';
import { planBlocks, writeTuning } from './blocks.ts';
import { decodeVelocities, motionConstants, writeVelocities } from './motion.ts';

const CONSTRAIN_BOTH = `// #include lib/constrain.wgsl
@group(0) @binding(0) var<uniform> cell: Cell;
@group(0) @binding(1) var<storage, read> positions: array<Position, ATOM_COUNT>;
@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  constrainVelocities(group.x, lane, VELOCITIES);
  constrain(group.x, lane, SCRATCH, true);
}`;

const TETRAHEDRON = [
  [1, 1, 1],
  [1, -1, -1],
  [-1, 1, -1],
  [-1, -1, 1],
];

/** Scalene triangles, stars of one to four light atoms, short chains, a chain longer than a workgroup, a free atom. */
function assortment(random) {
  const [places, masses, pairs] = [[], [], []];
  const addAtom = (place, mass, ...bonded) => {
    for (const other of bonded) pairs.push([other, places.length]);
    masses.push(mass);
    return places.push(place) - 1;
  };
  const near = (place, spread) => place.map((x) => x + spread * random.gaussian());
  const addStar = (arms, mass) => {
    const centre = addAtom(near([0, 0, 0], 30), 12);
    const reach = (corner) =>
      add(
        places[centre],
        near(
          corner.map((x) => 0.06 * x),
          0.005,
        ),
      );
    return [centre, ...TETRAHEDRON.slice(0, arms).map((corner) => addAtom(reach(corner), mass(), centre))];
  };
  const addChain = (length) => {
    const [middle, first, last] = addStar(2, () => 14);
    for (let chain = [first, middle, last]; chain.length < length; ) {
      const place = placeByInternals(
        chain.slice(-3).map((atom) => places[atom]),
        0.15,
        1.9,
        6 * random.uniform(),
      );
      chain = [...chain, addAtom(place, 12 + 4 * random.uniform(), chain.at(-1))];
    }
  };
  for (let n = 0; n < 300; n++) pairs.push(addStar(2, () => 1 + 20 * random.uniform()).slice(1));
  for (let n = 0; n < 40; n++) addStar(1 + (n % 4), () => 1 + 2 * random.uniform());
  for (const length of [4, 9, 700, 5]) addChain(length);
  addAtom([0, 0, 0], 40);
  const positions = Float64Array.from(places.flat());
  const distances = packTerms(pairs.map((atoms) => ({ atoms, parameters: [distanceBetween(positions, ...atoms)] })));
  return { positions, set: { distances, inverseMasses: Float64Array.from(masses, (mass) => 1 / mass) } };
}

describe('constraints on the device', () => {
  const random = new RandomSequence(11);
  const { positions, set } = assortment(random);
  const atomCount = set.inverseMasses.length;

  const plan = planBlocks(set, positions, 'auto');
  let device: { gpu: Gpu; kernel: Kernel };

  beforeAll(async () => {
    device = await withNewGpu(nodePlatform, (gpu) => {
      gpu.define({
        ATOM_COUNT: atomCount,
        MAX_SWEEPS: MAX_ITERATIONS,
        ...motionConstants(atomCount),
        ...STATUS_CONSTANTS,
      });
      const options = { workgroups: plan.blockCount, stage: 'test', constants: plan.constants };
      return { gpu, kernel: gpu.kernelFrom(CONSTRAIN_BOTH, 'test', options) };
    });
  });
  afterAll(() => device.gpu.dispose());

  /** Treats `moves` both as velocities and as displacements. */
  async function constrainOnDevice(moves) {
    const { gpu, kernel } = device;
    clearFault(gpu);
    writeCell(gpu, null);
    writePositions(gpu, positions, null);
    writeVelocities(gpu, moves, set.inverseMasses);
    writeTuning(gpu, plan.tuning);
    gpu.write('constraints', plan.constraints);
    gpu.write('dynamics', { inverseTimestep: 1, constraintTolerance: 5e-7 });
    gpu.run(kernel);
    const { motion, status } = await gpu.read('motion', 'status');
    const { carried: velocities, wholeStep: displacements } = decodeVelocities(gpu, motion, atomCount);
    return { velocities, displacements, status: decodeStatus(gpu, status) };
  }

  it("give the host's velocities and displacements for triangles, stars and coupled groups of any size", async () => {
    const moves = positions.map(() => 0.003 * random.gaussian());
    const { velocities, displacements, status } = await constrainOnDevice(moves);
    const solver = createSetupSolver(set);
    const moved = positions.map((x, n) => x + moves[n]);
    solver.projectPositions(positions, moved);
    solver.projectVelocities(positions, moves);
    expect(status.fault).toBe('none');
    expect(status.sweeps).toBeLessThan(25);
    expect(largestDifference(velocities, moves)).toBeLessThan(2e-7);
    expect(
      largestDifference(
        displacements.map((move, n) => positions[n] + move),
        moved,
      ),
    ).toBeLessThan(2e-7);
  });

  it.each([
    ['a triangle', 4, 'settle'],
    ['a star', 901, 'noSolution'],
    ['a chain', 1500, 'noSolution'],
  ])('blame %s that has moved beyond repair', async (_, atom, fault) => {
    const moves = new Float64Array(positions.length).fill(0.9, 3 * atom, 3 * atom + 2);
    const { status } = await constrainOnDevice(moves);
    expect(status.fault).toBe(fault);
    expect(status.blamed.length).toBeGreaterThan(0);
    expect(status.blamed.every((blamed) => Math.abs(blamed - atom) <= 1)).toBe(true);
  });
});
