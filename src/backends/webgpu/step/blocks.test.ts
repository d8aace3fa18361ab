import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { nodePlatform } from '../../../cli/node-platform.ts';
import { createSetupSolver, MAX_ITERATIONS } from '../../../constraints/methods.ts';
import { bodyAt, weighBody } from '../../../constraints/rigid-body.ts';
import { largestDifference } from '../../../math/arrays.ts';
import { RandomSequence } from '../../../math/random.ts';
import { mean } from '../../../math/statistics.ts';
import { add, distanceBetween, norm, placeByInternals, vectorAt } from '../../../math/vector.ts';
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
  for (var stage = 0u; stage < 2; stage++) {
    constrain(group.x, lane, select(u32(VELOCITIES), SCRATCH, stage == 1), stage == 1);
  }
}`;

const TETRAHEDRON = [
  [1, 1, 1],
  [1, -1, -1],
  [-1, 1, -1],
  [-1, -1, 1],
];

/**
 * Scalene triangles, stars of one to four light atoms, short chains, a chain longer than a workgroup, a free atom,
 * bodies of every kind, and bodies joined by an atom, by a hinge and by bonds.
 */
function assortment(random) {
  const [places, masses, pairs, bodies] = [[], [], [], []];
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
  const addBody = (count, place, shared = []) =>
    bodies.push([...shared, ...Array.from({ length: count }, (_, n) => addAtom(place(n), 1 + 15 * random.uniform()))]);
  const addLump = (count, size, shared = [], centre = near([0, 0, 0], 30)) =>
    addBody(count, () => near(centre, size), shared);
  addLump(2000, 1);
  for (let n = 0; n < 300; n++) addLump(5 + (n % 20), 0.15);
  for (const count of [2, 3, 40]) addBody(count, (n) => [0.1 * n, 5 - 0.05 * n, 0.07 * n]);
  addBody(3, (n) => [0.12 * n, 7, 7]);
  addBody(12, (n) => [0.2 * Math.cos(n), 0.3 * Math.sin(n), 9]);
  addLump(400, 0.6);
  for (const atom of bodies.at(-1).slice(0, 30)) addAtom(add(places[atom], near([0.1, 0, 0], 0.03)), 1, atom);
  for (const sharedCount of [0, 1, 1, 2, 1, 2]) {
    const shared = sharedCount > 0 ? bodies.at(-1).slice(-sharedCount) : [];
    addLump(8, 0.15, shared, places[shared[0]]);
  }
  const positions = Float64Array.from(places.flat());
  const distances = packTerms(pairs.map((atoms) => ({ atoms, parameters: [distanceBetween(positions, ...atoms)] })));
  const inverseMasses = Float64Array.from(masses, (mass) => 1 / mass);
  return { positions, set: { distances, inverseMasses, bodies: bodies.map((atoms) => bodyAt(atoms, positions)) } };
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

  it("give the host's velocities and displacements for triangles, stars, coupled groups and bodies", async () => {
    const moves = positions.map(() => 0.003 * random.gaussian());
    const { velocities, displacements, status } = await constrainOnDevice(moves);
    const solver = createSetupSolver(set);
    const moved = positions.map((x, n) => x + moves[n]);
    solver.projectPositions(positions, moved);
    solver.projectVelocities(positions, moves);
    expect(status.fault).toBe('none');
    expect(status.sweeps).toBeLessThan(150);
    expect(largestDifference(velocities, moves)).toBeLessThan(2e-7);
    // A body's shape is held in single precision, so beyond 1 nm its errors grow with its radius.
    const sizes = new Float64Array(atomCount).fill(1);
    for (const body of set.bodies) {
      const radius = Math.max(...weighBody(body, set.inverseMasses).shape.map(Math.abs));
      for (const atom of body.atoms) sizes[atom] = Math.max(sizes[atom], radius);
    }
    const errors = displacements.map((move, n) => Math.abs(positions[n] + move - moved[n]) / sizes[Math.floor(n / 3)]);
    expect(Math.max(...errors)).toBeLessThan(2e-7);
  });

  it('take few sweeps for distances alone', async () => {
    const [firstInBody] = set.bodies[0].atoms;
    const moves = positions.map((_, n) => (n < 3 * firstInBody ? 0.003 * random.gaussian() : 0));
    expect((await constrainOnDevice(moves)).status.sweeps).toBeLessThan(25);
  });

  it('neither feed nor drain the rigid motion of bodies by their rounding', async () => {
    const moves = positions.map(() => 0.003 * random.gaussian());
    const { velocities } = await constrainOnDevice(moves);
    createSetupSolver(set).projectVelocities(positions, moves);
    const energyOf = (values, { atoms }) =>
      atoms.reduce((sum, atom) => sum + norm(vectorAt(values, atom)) ** 2 / set.inverseMasses[atom], 0);
    const gains = set.bodies.slice(1, 301).map((body) => energyOf(velocities, body) / energyOf(moves, body) - 1);
    // At 2 fs, 1e-8 a step would be 0.006 kJ/mol/ns for each degree of freedom.
    expect(Math.abs(mean(gains))).toBeLessThan(1e-8);
  });

  it('blame a body that no turn can follow', async () => {
    const { atoms } = set.bodies[1];
    const moves = new Float64Array(positions.length).fill(30, 3 * atoms[0], 3 * atoms[0] + 2);
    const { status } = await constrainOnDevice(moves);
    expect(status.fault).toBe('shape');
    expect(status.blamed.map((atom) => atoms.includes(atom))).toEqual([true]);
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
