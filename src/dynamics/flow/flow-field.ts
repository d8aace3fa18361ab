import { CELLS, NODES, nodeAt } from './cavity.ts';

/** A steady plane flow about the unit square, in units of its speed. */
export interface FlowField {
  /** Whether the sides of the square are walls. */
  readonly walled: boolean;
  /** The point that the fluid circles, clockwise. */
  readonly eye: readonly [number, number];
  /** Writes the two components to `velocity`. */
  velocityAt(x: number, y: number, velocity: Float64Array): void;
}

export const SOLID_VORTEX: FlowField = {
  walled: false,
  eye: [0.5, 0.5],
  velocityAt(x, y, velocity) {
    velocity[0] = y - 0.5;
    velocity[1] = 0.5 - x;
  },
};

/** Differentiates a bicubic spline through the stream function, so the velocity is continuous and free of sources. */
export class CavityField implements FlowField {
  readonly walled = true;
  readonly eye: readonly [number, number];
  private readonly alongX = new SplineWeights();
  private readonly alongY = new SplineWeights();

  /** From `solveCavity`. */
  constructor(private readonly psi: Float64Array) {
    const lowest = psi.indexOf(Math.min(...psi));
    this.eye = [((lowest % NODES) - 1) / CELLS, (Math.floor(lowest / NODES) - 1) / CELLS];
  }

  velocityAt(x: number, y: number, velocity: Float64Array): void {
    const { alongX, alongY, psi } = this;
    const corner = nodeAt(alongX.placeAt(x), alongY.placeAt(y));
    velocity.fill(0);
    for (let row = 0; row < 4; row++) {
      for (let column = 0; column < 4; column++) {
        const value = CELLS * psi[corner + row * NODES + column];
        velocity[0] += value * alongX.values[column] * alongY.slopes[row];
        velocity[1] -= value * alongX.slopes[column] * alongY.values[row];
      }
    }
  }
}

/** The share of four successive nodes in a Catmull-Rom spline, and in its slope per cell. */
class SplineWeights {
  readonly values = new Float64Array(4);
  readonly slopes = new Float64Array(4);

  /** Returns the first of the nodes. A point beyond a wall counts as on it. */
  placeAt(coordinate: number): number {
    const { values, slopes } = this;
    const position = CELLS * Math.min(1, Math.max(0, coordinate));
    const cell = Math.min(CELLS - 1, Math.floor(position));
    const t = position - cell;
    values[0] = t * (-0.5 + t * (1 - 0.5 * t));
    values[1] = 1 + t * t * (-2.5 + 1.5 * t);
    values[2] = t * (0.5 + t * (2 - 1.5 * t));
    values[3] = t * t * (-0.5 + 0.5 * t);
    slopes[0] = -0.5 + t * (2 - 1.5 * t);
    slopes[1] = t * (-5 + 4.5 * t);
    slopes[2] = 0.5 + t * (4 - 4.5 * t);
    slopes[3] = t * (-1 + 1.5 * t);
    return cell - 1;
  }
}
