import { chooseConstraints } from '../../constraints/choose-constraints.ts';
import { MixedSolver, shareOutConstraints } from '../../constraints/methods.ts';
import type { ConstraintMethodName } from '../../constraints/parameters.ts';
import type { ConstraintSet } from '../../constraints/solver.ts';
import { kineticEnergyOf } from '../../dynamics/velocities.ts';
import { DEFAULT_SETTINGS } from '../../experiment/settings.ts';
import { pushApart } from '../../forces/push-apart.ts';
import { addScaled } from '../../math/arrays.ts';
import type { State } from '../../model/state.ts';
import type { System } from '../../model/system.ts';
import { COULOMB } from '../../model/units.ts';
import { fillLattice } from '../../prepare/lattice.ts';
import type { MoleculeModel } from '../../prepare/molecule-model.ts';
import { waterMolecule } from '../../prepare/water.ts';
import type { TrialStep } from '../trial-step.ts';

/** Table I of the paper, in nm and ps, for the atoms O, H and H. */
const MOLECULES = 128;
const MASSES = [16, 1, 1];
const CHARGES = [-0.65966, 0.3298, 0.3298];
const RADII = [0.048, 0.1056, 0.1056];
const [OH, HH] = [0.09584, 0.15151];
const TIMESTEP = 3e-4;

function ionicMolecule(): MoleculeModel {
  const water = waterMolecule('tip3p');
  const along = Math.sqrt(OH ** 2 - (HH / 2) ** 2);
  const places = [
    [0, 0, 0],
    [-HH / 2, along, 0],
    [HH / 2, along, 0],
  ] as const;
  const fixedDistances = [
    { atoms: [0, 1], parameters: [OH] },
    { atoms: [0, 2], parameters: [OH] },
    { atoms: [1, 2], parameters: [HH] },
  ];
  const atoms = water.atoms.map((atom, n) => ({ ...atom, mass: MASSES[n], charge: CHARGES[n], position: places[n] }));
  return { ...water, atoms, terms: { fixedDistances } };
}

/**
 * The test of Memon, Hockney and Mitra (1981): a drop of rigid waters made of soft ions, started at rest and moved by
 * leapfrog. Its repulsion falls as r^-9, which no force field here has, so it keeps its own forces.
 */
export class IonicWater {
  readonly system: System;
  /** Its velocities are half a step behind its positions. */
  readonly state: State;
  private readonly set: ConstraintSet;
  private readonly solver: MixedSolver;

  constructor(method: ConstraintMethodName, tolerance: number) {
    const { system, state } = fillLattice('', ionicMolecule(), MOLECULES, 1);
    this.system = system;
    this.state = { ...state, box: null };
    this.set = chooseConstraints(system, DEFAULT_SETTINGS).constraints;
    this.solver = new MixedSolver(shareOutConstraints(this.set, method), {
      tolerance,
      maxIterations: 100,
      timestep: TIMESTEP,
    });
  }

  /** Equations (13) to (15). Returns the energies at the start of the step. */
  step(): { kinetic: number; potential: number } {
    const { positions, velocities } = this.state;
    const earlier = kineticEnergyOf(this.system.masses, velocities);
    const potential = this.evaluateForces();
    const { before, moved, velocities: free } = this.flight(TIMESTEP);
    positions.set(moved);
    velocities.set(free);
    this.solver.constrainDrift(before, positions, velocities, TIMESTEP);
    return { kinetic: (earlier + kineticEnergyOf(this.system.masses, velocities)) / 2, potential };
  }

  /** The next step before its constraints act, were it `stretch` times as long. */
  trialStep(stretch: number): TrialStep {
    this.evaluateForces();
    return this.flight(stretch * TIMESTEP);
  }

  private flight(timestep: number): TrialStep {
    const { set, state } = this;
    const velocities = state.velocities.map(
      (v, n) => v + timestep * state.forces[n] * set.inverseMasses[Math.floor(n / 3)],
    );
    const moved = state.positions.slice();
    addScaled(moved, timestep, velocities);
    return { set, before: state.positions.slice(), moved, velocities, timestep };
  }

  /** Equation (22) between molecules: q q' / r^2 (1 + sign(q q') (s / r)^8), with s the sum of the radii. */
  private evaluateForces(): number {
    const { positions, forces } = this.state;
    const count = 3 * MOLECULES;
    let energy = 0;
    forces.fill(0);
    for (let i = 0; i < count; i++) {
      for (let j = i - (i % 3) + 3; j < count; j++) {
        const x = positions[3 * j] - positions[3 * i];
        const y = positions[3 * j + 1] - positions[3 * i + 1];
        const z = positions[3 * j + 2] - positions[3 * i + 2];
        const inverse2 = 1 / (x * x + y * y + z * z);
        const coulomb = COULOMB * CHARGES[i % 3] * CHARGES[j % 3] * Math.sqrt(inverse2);
        const ratio2 = (RADII[i % 3] + RADII[j % 3]) ** 2 * inverse2;
        const repulsion = Math.abs(coulomb) * ratio2 * ratio2 * ratio2 * ratio2;
        energy += coulomb + repulsion / 9;
        pushApart(forces, 3 * i, 3 * j, (coulomb + repulsion) * inverse2, x, y, z);
      }
    }
    return energy;
  }
}
