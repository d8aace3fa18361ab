import { notConverged } from '../not-converged.ts';
import { type WeighedBody, weighBody } from '../rigid-body.ts';
import type { ConstraintSet, ConstraintSolver, SolverLimits, SolverReport } from '../solver.ts';
import { gather, Inertia, momentAbout, scatter } from './rigid-motion.ts';

/**
 * What the methods for rigid bodies share. They take one body after another, about its centre of mass, which
 * constraint forces cannot move. Bodies that share atoms need the outer loop as well.
 */
export abstract class BodySolver implements ConstraintSolver {
  readonly report: SolverReport = { iterations: 0, residual: 0 };
  /** The largest change that the last projection made to a component, and the body in which it did. */
  readonly largestChange = { size: 0, body: 0 };
  readonly bodies: readonly WeighedBody[];
  /** The body in hand as it lies in the reference, about its centre of mass. */
  protected readonly arms: Float64Array;
  /** Its moved positions or its velocities, less their mean. The method leaves its result here. */
  protected readonly local: Float64Array;
  protected readonly centre = new Float64Array(3);
  protected readonly moment = new Float64Array(3);
  protected readonly inertia = new Inertia();

  constructor(
    { bodies = [], inverseMasses }: ConstraintSet,
    private readonly limits: Readonly<SolverLimits>,
    private readonly methodTitle: string,
  ) {
    this.bodies = bodies.map((body) => weighBody(body, inverseMasses));
    this.arms = new Float64Array(bodies.reduce((size, { shape }) => Math.max(size, shape.length), 0));
    this.local = this.arms.slice();
  }

  /** One correcting pass. Returns a relative measure of the error left, or NaN if there is no solution. */
  protected abstract correct(body: WeighedBody, index: number): number;

  /** Called before the first pass and after the last. */
  protected start(_body: WeighedBody): void {}
  protected finish(_body: WeighedBody): void {}

  /** Keeps of the velocities only the rotation that has their angular momentum. */
  protected stopDeforming(body: WeighedBody, _index: number): void {
    momentAbout(body, this.arms, this.local, this.moment);
    this.local.fill(0, 0, body.shape.length);
    this.inertia.measure(body, this.arms);
    this.inertia.addRotation(body, this.arms, this.moment, this.local);
  }

  projectPositions(reference: Float64Array, positions: Float64Array): void {
    this.report.iterations = 0;
    this.report.residual = 0;
    this.largestChange.size = 0;
    for (let index = 0; index < this.bodies.length; index++) {
      this.takeUp(index, reference, positions);
      this.converge(this.bodies[index], index);
      this.putDown(index, positions);
    }
  }

  projectVelocities(positions: Float64Array, velocities: Float64Array): void {
    this.largestChange.size = 0;
    for (let index = 0; index < this.bodies.length; index++) {
      this.takeUp(index, positions, velocities);
      this.stopDeforming(this.bodies[index], index);
      this.putDown(index, velocities);
    }
  }

  protected takeUp(index: number, reference: Float64Array, values: Float64Array): void {
    gather(this.bodies[index], reference, this.arms, this.centre);
    gather(this.bodies[index], values, this.local, this.centre);
  }

  protected putDown(index: number, values: Float64Array): void {
    const size = scatter(this.bodies[index], this.local, this.centre, values);
    if (size <= this.largestChange.size) return;
    this.largestChange.size = size;
    this.largestChange.body = index;
  }

  private converge(body: WeighedBody, index: number): void {
    const { tolerance, maxIterations, acceptUnconverged } = this.limits;
    let passes = 0;
    let error = Number.POSITIVE_INFINITY;
    this.start(body);
    for (; error > tolerance && passes < maxIterations; passes++) error = this.correct(body, index);
    if (!(error <= tolerance || acceptUnconverged)) {
      const how = Number.isNaN(error) ? 'found no solution' : `did not converge in ${maxIterations} iterations`;
      throw notConverged(`${this.methodTitle} ${how}`, [...body.atoms], error, this.limits);
    }
    this.finish(body);
    this.report.iterations = Math.max(this.report.iterations, passes);
    this.report.residual = Math.max(this.report.residual, error);
  }
}
