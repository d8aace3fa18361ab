import { luFactor, luSolve } from '../../math/dense.ts';
import type { WeighedBody } from '../rigid-body.ts';

const NO_MOMENT = new Float64Array(3);
/** Newton's method squares the error, so after a turn this small (radians) only rounding is left. */
const LAST_TURN = 1e-8;
const MAX_FITTING_TURNS = 30;

/**
 * How one body at a time lies in space. With its shape s along its axes e_k, an atom is at sum s_k e_k, and so the
 * moment of the whole shape about any arms is sum c_k x e_k, where c_k is the sum of m s_k arm over the atoms.
 * Once the c_k are known, turning the body to a given moment costs the same for any number of atoms.
 */
export class Orientation {
  /** Row k is e_k. A linear body has only the first. */
  readonly axes = new Float64Array(9);
  /** Row k is c_k. */
  private readonly correlation = new Float64Array(9);
  private readonly derivative = new Float64Array(9);
  private readonly pivots = new Int32Array(3);
  private readonly rotation = new Float64Array(3);
  private linear = false;

  /** Takes the arms about which moments count, and the axes that the body would have if they were exactly its shape. */
  start({ masses, shape, linear }: WeighedBody, arms: Float64Array): void {
    const { axes, correlation } = this;
    this.linear = linear;
    correlation.fill(0);
    for (let n = 0; n < masses.length; n++) {
      for (let k = 0; k < 3; k++) {
        const weight = masses[n] * shape[3 * n + k];
        correlation[3 * k] += weight * arms[3 * n];
        correlation[3 * k + 1] += weight * arms[3 * n + 1];
        correlation[3 * k + 2] += weight * arms[3 * n + 2];
      }
    }
    axes.set(correlation);
    normalizeRow(axes, 0);
    if (linear) return;
    const overlap = axes[0] * axes[3] + axes[1] * axes[4] + axes[2] * axes[5];
    for (let x = 0; x < 3; x++) axes[3 + x] -= overlap * axes[x];
    normalizeRow(axes, 3);
    axes[6] = axes[1] * axes[5] - axes[2] * axes[4];
    axes[7] = axes[2] * axes[3] - axes[0] * axes[5];
    axes[8] = axes[0] * axes[4] - axes[1] * axes[3];
  }

  /** Lays the shape over `arms` with the least mass-weighted square deviation (Kabsch 1976): then it has no moment. */
  fit(body: WeighedBody, arms: Float64Array): void {
    this.start(body, arms);
    for (let turn = 0; turn < MAX_FITTING_TURNS; turn++) if (!(this.turnTowards(NO_MOMENT) > LAST_TURN)) return;
  }

  /** One Newton step towards the axes that have this moment. Returns the angle turned; NaN if there are none. */
  turnTowards(moment: Float64Array): number {
    const { axes: e, correlation: c, derivative, rotation } = this;
    let trace = 0;
    for (let n = 0; n < 9; n++) trace += c[n] * e[n];
    if (!(trace > 0)) return Number.NaN;
    rotation.set(moment);
    for (let k = 0; k < 9; k += 3) {
      rotation[0] -= c[k + 1] * e[k + 2] - c[k + 2] * e[k + 1];
      rotation[1] -= c[k + 2] * e[k] - c[k] * e[k + 2];
      rotation[2] -= c[k] * e[k + 1] - c[k + 1] * e[k];
    }
    if (this.linear) {
      // No turn gives a line a moment along c, and turning about itself changes nothing.
      const along =
        (rotation[0] * c[0] + rotation[1] * c[1] + rotation[2] * c[2]) / (c[0] ** 2 + c[1] ** 2 + c[2] ** 2);
      for (let x = 0; x < 3; x++) rotation[x] = (rotation[x] - along * c[x]) / trace;
    } else {
      for (let i = 0; i < 3; i++) {
        for (let j = 0; j < 3; j++)
          derivative[3 * i + j] = (i === j ? trace : 0) - e[i] * c[j] - e[3 + i] * c[3 + j] - e[6 + i] * c[6 + j];
      }
      if (!luFactor(derivative, 3, this.pivots)) return Number.NaN;
      luSolve(derivative, 3, this.pivots, rotation);
    }
    return this.turn(rotation[0], rotation[1], rotation[2]);
  }

  /** Turns the body about the vector (x, y, z) by its length, which is returned: Rodrigues' formula. */
  turn(x: number, y: number, z: number): number {
    const { axes } = this;
    const angle = Math.sqrt(x * x + y * y + z * z);
    if (angle === 0) return 0;
    const first = Math.sin(angle) / angle;
    const second = 2 * (Math.sin(angle / 2) / angle) ** 2;
    for (let k = 0; k < 9; k += 3) {
      const u = y * axes[k + 2] - z * axes[k + 1];
      const v = z * axes[k] - x * axes[k + 2];
      const w = x * axes[k + 1] - y * axes[k];
      axes[k] += first * u + second * (y * w - z * v);
      axes[k + 1] += first * v + second * (z * u - x * w);
      axes[k + 2] += first * w + second * (x * v - y * u);
    }
    return angle;
  }

  /** Writes the arms of the shape as it now lies. */
  place({ shape }: WeighedBody, arms: Float64Array): void {
    const { axes } = this;
    for (let i = 0; i < shape.length; i += 3) {
      for (let x = 0; x < 3; x++)
        arms[i + x] = shape[i] * axes[x] + shape[i + 1] * axes[3 + x] + shape[i + 2] * axes[6 + x];
    }
  }
}

function normalizeRow(matrix: Float64Array, first: number): void {
  const scale = 1 / Math.sqrt(matrix[first] ** 2 + matrix[first + 1] ** 2 + matrix[first + 2] ** 2);
  for (let n = first; n < first + 3; n++) matrix[n] *= scale;
}
