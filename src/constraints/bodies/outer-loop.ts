import { InstabilityError } from '../../model/errors.ts';
import { BODY_SCALE } from '../rigid-body.ts';
import type { ConstraintSolver, SolverLimits, SolverReport } from '../solver.ts';
import type { BodySolver } from './body-solver.ts';

/**
 * For bodies that share atoms with each other or with distances (Tao, Wu and Brooks 2012): all are solved in turn, as
 * SHAKE does with single bonds, until no body moves an atom any more. The iterations reported are these rounds.
 */
export class OuterLoop implements ConstraintSolver {
  readonly report: SolverReport = { iterations: 0, residual: 0 };

  constructor(
    private readonly bodies: BodySolver,
    private readonly distances: ConstraintSolver,
    private readonly limits: Readonly<SolverLimits>,
  ) {}

  projectPositions(reference: Float64Array, positions: Float64Array): void {
    const { report } = this;
    report.iterations = 0;
    do {
      this.distances.projectPositions(reference, positions);
      this.bodies.projectPositions(reference, positions);
      report.iterations++;
      report.residual = this.bodies.largestChange.size / BODY_SCALE;
    } while (this.goesOn(report.iterations, report.residual));
  }

  projectVelocities(positions: Float64Array, velocities: Float64Array): void {
    let rounds = 0;
    do {
      this.distances.projectVelocities(positions, velocities);
      this.bodies.projectVelocities(positions, velocities);
    } while (this.goesOn(++rounds, (this.bodies.largestChange.size * this.limits.timestep) / BODY_SCALE));
  }

  private goesOn(rounds: number, error: number): boolean {
    const { tolerance, maxIterations, acceptUnconverged } = this.limits;
    if (error <= tolerance) return false;
    if (rounds < maxIterations) return true;
    if (acceptUnconverged) return false;
    const { atoms } = this.bodies.bodies[this.bodies.largestChange.body];
    throw new InstabilityError(`bodies that share atoms did not agree in ${maxIterations} rounds`, [...atoms]);
  }
}
