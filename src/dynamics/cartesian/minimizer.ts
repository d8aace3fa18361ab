import { createSetupSolver } from '../../constraints/methods.ts';
import type { ConstraintSet, ConstraintSolver } from '../../constraints/solver.ts';
import { FORCES_AND_TALLY, type Forces, potentialEnergyOf } from '../../forces/forces.ts';
import { addScaled, innerProduct } from '../../math/arrays.ts';
import { RandomSequence } from '../../math/random.ts';
import { InstabilityError } from '../../model/errors.ts';
import type { State } from '../../model/state.ts';
import { reportProgress, type Task } from '../../model/task.ts';

export interface MinimizerOptions extends Task {
  /** Stops when the RMS force on the atoms, less what constraints take up, is below this (kJ/mol/nm). */
  readonly tolerance?: number;
  readonly maxEvaluations?: number;
}

export interface Minimized {
  readonly startingEnergy: number;
  readonly energy: number;
  readonly rmsForce: number;
  readonly evaluations: number;
}

/** No coordinate changes by more than this (nm) at once, so atoms cannot jump through each other's cores. */
const LARGEST_MOVE = 0.02;
/** A force (kJ/mol/nm) above this is a clash. It is clamped, so that the worst clash does not hold up the others. */
const CLASH_FORCE = 5e4;
const HISTORY_LENGTH = 8;

/** Lowers the energy of `state` in place while holding the constraints: L-BFGS (Nocedal 1980) once clashes are eased. */
export async function minimize(
  state: State,
  forces: Forces,
  constraints: ConstraintSet,
  options: MinimizerOptions = {},
): Promise<Minimized> {
  const { tolerance = 10, maxEvaluations = 1000 } = options;
  const surface = new EnergySurface(state, forces, constraints);
  let point = await surface.start();
  const startingEnergy = point.energy;
  let history: Secant[] = [];
  while (point.rmsForce > tolerance && surface.evaluations < maxEvaluations) {
    await reportProgress(options, 'Minimising', surface.evaluations / maxEvaluations);
    const next = await surface.descend(point, quasiNewtonMove(point.force, history));
    if (!next && history.length === 0) break;
    if (!next || point.clashing) history = [];
    else
      history = [...history, secantBetween(point, next)]
        .filter(({ curvature }) => curvature > 0)
        .slice(-HISTORY_LENGTH);
    point = next ?? point;
  }
  state.positions.set(point.positions);
  return { startingEnergy, energy: point.energy, rmsForce: point.rmsForce, evaluations: surface.evaluations };
}

interface Point {
  readonly positions: Float64Array;
  readonly energy: number;
  /** Clamped, and tangent to the constraints. */
  readonly force: Float64Array;
  readonly rmsForce: number;
  readonly clashing: boolean;
}

/** The potential energy, restricted to positions that meet the constraints. */
class EnergySurface {
  evaluations = 0;
  /** 1 for atoms that may move. Equal weights make the solver's projections orthogonal. */
  private readonly mobility: Float64Array;
  private readonly solver: ConstraintSolver;

  constructor(
    private readonly state: State,
    private readonly forces: Forces,
    constraints: ConstraintSet,
  ) {
    this.mobility = constraints.inverseMasses.map(Math.sign);
    this.solver = createSetupSolver({ ...constraints, inverseMasses: this.mobility });
  }

  /** Atoms on top of each other have no direction to part in, so they are shaken until the forces are finite. */
  async start(): Promise<Point> {
    const { positions, forces } = this.state;
    const random = new RandomSequence(0);
    for (let attempt = 0; ; attempt++) {
      const point = await this.measure();
      if (point) return point;
      const stuck = [...this.mobility.keys()].filter((atom) => !Number.isFinite(forces[3 * atom]));
      if (attempt === 20) throw new InstabilityError('the forces are infinite', stuck);
      const before = positions.slice();
      for (const atom of stuck.length > 0 ? stuck : this.mobility.keys()) {
        for (let axis = 0; axis < 3; axis++)
          positions[3 * atom + axis] += this.mobility[atom] * LARGEST_MOVE * (random.uniform() - 0.5);
      }
      this.solver.projectPositions(before, positions);
    }
  }

  /** A lower point along `move`, found by backtracking, or undefined. */
  async descend(from: Point, move: Float64Array): Promise<Point | undefined> {
    const { positions } = this.state;
    this.solver.projectVelocities(from.positions, move);
    const largest = move.reduce((size, value) => Math.max(size, Math.abs(value)), 0);
    for (let share = Math.min(1, LARGEST_MOVE / largest), tries = 0; tries < 6; share /= 3, tries++) {
      for (let n = 0; n < positions.length; n++) positions[n] = from.positions[n] + share * move[n];
      try {
        this.solver.projectPositions(from.positions, positions);
      } catch (error) {
        if (error instanceof InstabilityError) continue;
        throw error;
      }
      const point = await this.measure();
      if (point && point.energy < from.energy) return point;
    }
    return undefined;
  }

  private async measure(): Promise<Point | undefined> {
    const { state, mobility } = this;
    this.evaluations++;
    await this.forces.evaluate(state, FORCES_AND_TALLY);
    const energy = potentialEnergyOf(this.forces.tally);
    if (!Number.isFinite(energy) || !state.forces.every(Number.isFinite)) return undefined;
    const force = new Float64Array(state.forces.length);
    let clashing = false;
    for (let atom = 0; atom < mobility.length; atom++) {
      const size =
        mobility[atom] *
        Math.sqrt(state.forces[3 * atom] ** 2 + state.forces[3 * atom + 1] ** 2 + state.forces[3 * atom + 2] ** 2);
      clashing ||= size > CLASH_FORCE;
      const clamp = mobility[atom] * Math.min(1, CLASH_FORCE / size);
      for (let n = 3 * atom; n < 3 * atom + 3; n++) force[n] = clamp * state.forces[n];
    }
    this.solver.projectVelocities(state.positions, force);
    return {
      positions: state.positions.slice(),
      energy,
      force,
      rmsForce: Math.sqrt(innerProduct(force, force) / mobility.length),
      clashing,
    };
  }
}

/** One step taken and the change of gradient over it. */
interface Secant {
  readonly step: Float64Array;
  readonly gradientChange: Float64Array;
  readonly curvature: number;
}

function secantBetween(from: Point, to: Point): Secant {
  const step = to.positions.map((value, n) => value - from.positions[n]);
  const gradientChange = from.force.map((value, n) => value - to.force[n]);
  return { step, gradientChange, curvature: innerProduct(step, gradientChange) };
}

/** The two-loop recursion: the inverse Hessian that `history` implies, times the force. */
function quasiNewtonMove(force: Float64Array, history: readonly Secant[]): Float64Array {
  const move = force.slice();
  const shares = history.toReversed().map(({ step, gradientChange, curvature }) => {
    const share = innerProduct(step, move) / curvature;
    addScaled(move, -share, gradientChange);
    return share;
  });
  const last = history.at(-1);
  // With no history, assume the stiffness of a bond.
  const compliance = last ? last.curvature / innerProduct(last.gradientChange, last.gradientChange) : 1e-6;
  for (let n = 0; n < move.length; n++) move[n] *= compliance;
  history.forEach(({ step, gradientChange, curvature }, n) => {
    addScaled(move, shares[history.length - 1 - n] - innerProduct(gradientChange, move) / curvature, step);
  });
  return move;
}
