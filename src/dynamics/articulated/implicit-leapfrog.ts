import { InstabilityError } from '../../model/errors.ts';
import { advanceCoordinates } from './pose.ts';
import type { Riccati } from './riccati.ts';
import { crossMotion, dotSpatial, multiplySpatial } from './spatial.ts';

const MAX_ITERATIONS = 100;

const momentum = new Float64Array(6);
const axisRate = new Float64Array(6);

/**
 * The force-free part of the implicit leapfrog (Mazur 1997, appendix). His equations (A6) and (A7), written from
 * whole step to whole step, are half a kick, the implicit midpoint rule that this class solves, and half a kick.
 */
export class ImplicitLeapfrog {
  private readonly rates: Float64Array;
  private readonly inertialForces: Float64Array;
  private readonly solvedRates: Float64Array;
  private readonly midCoordinates: Float64Array;
  private readonly midMomenta: Float64Array;
  /** The link whose rate changed most in the last iteration. */
  private unsettled = 0;

  /** The three slides that start at each of the `bases` stay where they are: centres of mass move by themselves. */
  constructor(
    private readonly riccati: Riccati,
    private readonly bases: Int32Array,
  ) {
    const { linkCount } = riccati.pose.tree;
    this.rates = new Float64Array(linkCount);
    this.inertialForces = new Float64Array(linkCount);
    this.solvedRates = new Float64Array(linkCount);
    this.midCoordinates = new Float64Array(linkCount);
    this.midMomenta = new Float64Array(linkCount);
  }

  /** Moves on by `duration` from the coordinates that were last factored. Returns the number of iterations. */
  drift(coordinates: Float64Array, momenta: Float64Array, duration: number, tolerance: number): number {
    const { riccati, rates, inertialForces, midCoordinates, midMomenta } = this;
    const { tree } = riccati.pose;
    this.solveMotion(momenta);
    for (let iteration = 1; iteration <= MAX_ITERATIONS; iteration++) {
      advanceCoordinates(tree, coordinates, rates, duration / 2, midCoordinates);
      riccati.factorAt(midCoordinates);
      for (let link = 0; link < tree.linkCount; link++) {
        midMomenta[link] = momenta[link] + (duration / 2) * inertialForces[link];
      }
      const change = duration * this.solveMotion(midMomenta);
      if (change < tolerance) {
        advanceCoordinates(tree, coordinates, rates, duration, coordinates);
        for (let link = 0; link < tree.linkCount; link++) momenta[link] += duration * inertialForces[link];
        return iteration;
      }
      if (!(change < 2 * Math.PI)) break;
    }
    throw new InstabilityError('a hinge turned too far for the implicit step to converge', this.unsettledAtoms());
  }

  /** Equation (21), and what follows from its rates. Returns the largest change of a rate. */
  private solveMotion(momenta: Float64Array): number {
    this.riccati.solve(momenta, this.solvedRates);
    this.findInertialForces();
    return this.adoptRates();
  }

  /**
   * The non-potential terms of equation (19). A conjugate momentum is the hinge's axis times the spatial momentum of
   * all that lies beyond it, so it changes as the axis is carried along.
   */
  private findInertialForces(): void {
    const { articulatedInertias, residuals, motions: velocities } = this.riccati;
    const { tree, hingeAxes } = this.riccati.pose;
    for (let link = 0; link < tree.linkCount; link++) {
      multiplySpatial(articulatedInertias, link, velocities, link, momentum);
      crossMotion(velocities, tree.carriers[link], hingeAxes, link, axisRate);
      this.inertialForces[link] = dotSpatial(axisRate, 0, momentum, 0) + dotSpatial(axisRate, 0, residuals, link);
    }
  }

  private adoptRates(): number {
    const { rates, solvedRates, bases } = this;
    for (let molecule = 0; molecule < bases.length; molecule++) {
      for (let axis = 0; axis < 3; axis++) solvedRates[bases[molecule] + axis] = 0;
    }
    let largest = 0;
    for (let link = 0; link < rates.length; link++) {
      const change = Math.abs(solvedRates[link] - rates[link]);
      if (change > largest) this.unsettled = link;
      largest = Math.max(largest, change);
      rates[link] = solvedRates[link];
    }
    return largest;
  }

  /** The cluster beyond the hinge that would not settle. */
  private unsettledAtoms(): number[] {
    const { masses, atomLinks } = this.riccati.pose.tree;
    const link = masses.findIndex((mass, n) => n >= this.unsettled && mass > 0);
    return [...atomLinks.keys()].filter((atom) => atomLinks[atom] === link);
  }
}
