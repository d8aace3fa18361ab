import { AndersonMixing } from '../../math/anderson.ts';
import { notConverged } from '../not-converged.ts';
import { BODY_SCALE } from '../rigid-body.ts';
import type { ConstraintSet, ConstraintSolver, SolverLimits, SolverReport } from '../solver.ts';
import type { BodySolver } from './body-solver.ts';

/** Most sets agree within this many rounds. Those that do not, as when angles are held too, would take thousands. */
const PLAIN_ROUNDS = 20;
const MIXED_ROUNDS = 24;
const INNER_TIGHTENING = 100;

/**
 * For bodies that share atoms with each other or with distances (Tao, Wu and Brooks 2012): all are solved in turn, as
 * SHAKE does with single bonds, until no body moves an atom any more. The iterations reported are these rounds.
 * A slow loop is sped up by mixing its rounds; a mixture of moves by constraint forces is still such a move.
 */
export class OuterLoop implements ConstraintSolver {
  readonly report: SolverReport = { iterations: 0, residual: 0 };
  /** The indices of the coordinates that the loop changes, and their values before and after a round. */
  private readonly coordinates: Int32Array;
  private readonly before: Float64Array;
  private readonly after: Float64Array;
  private readonly mixing: AndersonMixing;

  constructor(
    set: ConstraintSet,
    private readonly limits: Readonly<SolverLimits>,
    private readonly bodies: BodySolver,
    private readonly distances: ConstraintSolver,
  ) {
    const atoms = new Set([...set.distances.atoms, ...bodies.bodies.flatMap((body) => [...body.atoms])]);
    this.coordinates = Int32Array.from([...atoms].flatMap((atom) => [3 * atom, 3 * atom + 1, 3 * atom + 2]));
    this.before = new Float64Array(this.coordinates.length);
    this.after = new Float64Array(this.coordinates.length);
    this.mixing = new AndersonMixing(this.coordinates.length, MIXED_ROUNDS);
  }

  projectPositions(reference: Float64Array, positions: Float64Array): void {
    this.report.iterations = this.converge('projectPositions', reference, positions, 1 / BODY_SCALE);
    const { bodies, distances } = this;
    const disagreement = bodies.largestChange.size / BODY_SCALE;
    this.report.residual = Math.max(disagreement, bodies.report.residual, distances.report.residual);
  }

  projectVelocities(positions: Float64Array, velocities: Float64Array): void {
    this.converge('projectVelocities', positions, velocities, this.limits.timestep / BODY_SCALE);
  }

  /** Returns the number of rounds. `scale` turns a change of the values into a relative error. */
  private converge(
    stage: 'projectPositions' | 'projectVelocities',
    reference: Float64Array,
    values: Float64Array,
    scale: number,
  ): number {
    const { tolerance, maxIterations, acceptUnconverged } = this.limits;
    const { largestChange } = this.bodies;
    this.mixing.restart();
    for (let round = 1; ; round++) {
      this.distances[stage](reference, values);
      this.bodies[stage](reference, values);
      if (scale * largestChange.size <= tolerance || (round >= maxIterations && acceptUnconverged)) return round;
      if (round >= maxIterations) {
        const { atoms } = this.bodies.bodies[largestChange.body];
        const message = `bodies that share atoms did not agree in ${maxIterations} rounds`;
        throw notConverged(message, [...atoms], scale * largestChange.size, this.limits);
      }
      if (round >= PLAIN_ROUNDS) this.extrapolate(values, round > PLAIN_ROUNDS);
    }
  }

  private extrapolate(values: Float64Array, knowsBefore: boolean): void {
    const { coordinates, before, after } = this;
    for (let n = 0; n < coordinates.length; n++) after[n] = values[coordinates[n]];
    if (knowsBefore) this.mixing.mix(before, after);
    for (let n = 0; n < coordinates.length; n++) values[coordinates[n]] = before[n] = after[n];
  }
}

/** Limits for the distances in the loop. They are tighter, so that what is left of their errors does not stall it. */
export function innerLimits(limits: Readonly<SolverLimits>): Readonly<SolverLimits> {
  return {
    get tolerance(): number {
      return Math.min(limits.tolerance, Math.max(1e-12, limits.tolerance / INNER_TIGHTENING));
    },
    get timestep(): number {
      return limits.timestep;
    },
    tighterThanSetting: INNER_TIGHTENING * (limits.tighterThanSetting ?? 1),
    maxIterations: limits.maxIterations,
    acceptUnconverged: limits.acceptUnconverged,
  };
}
