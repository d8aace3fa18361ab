import type { Riccati } from './riccati.ts';
import { multiplySpatial } from './spatial.ts';

const product = new Float64Array(6);

/** The gradient of (1/2) ln det M in linear time. Equation numbers are those of Jain 1997. */
export class FixmanGradient {
  /** Y(k): the acceleration of a cluster for each unit of spatial force on it. */
  private readonly mobilities: Float64Array;

  constructor(private readonly riccati: Riccati) {
    this.mobilities = new Float64Array(riccati.articulatedInertias.length);
  }

  /** At the coordinates that were last factored. Base to tips. */
  compute(gradient: Float64Array): void {
    for (let link = 0; link < this.riccati.pose.tree.linkCount; link++) {
      this.passMobilityOutward(link);
      this.traceAlongAxis(link, gradient);
    }
  }

  /**
   * (4.16), multiplied out for one degree of freedom. With X the parent's mobility,
   * Y = X + H* u* + u H, where u = (G* X G + 1 / D) H* / 2 - X G.
   */
  private passMobilityOutward(link: number): void {
    const { mobilities } = this;
    const { gains, compliances } = this.riccati;
    const { hingeAxes, tree } = this.riccati.pose;
    const parent = tree.parents[link];
    const h = 6 * link;
    multiplySpatial(mobilities, parent, gains, link, product);
    let weight = compliances[link];
    for (let n = 0; n < 6; n++) weight += gains[h + n] * product[n];
    for (let n = 0; n < 6; n++) product[n] = (weight / 2) * hingeAxes[h + n] - product[n];
    for (let row = 0, from = 36 * parent, to = 36 * link; row < 6; row++, from += 6, to += 6) {
      const axis = hingeAxes[h + row];
      const update = product[row];
      mobilities[to] = mobilities[from] + axis * product[0] + update * hingeAxes[h];
      mobilities[to + 1] = mobilities[from + 1] + axis * product[1] + update * hingeAxes[h + 1];
      mobilities[to + 2] = mobilities[from + 2] + axis * product[2] + update * hingeAxes[h + 2];
      mobilities[to + 3] = mobilities[from + 3] + axis * product[3] + update * hingeAxes[h + 3];
      mobilities[to + 4] = mobilities[from + 4] + axis * product[4] + update * hingeAxes[h + 4];
      mobilities[to + 5] = mobilities[from + 5] + axis * product[5] + update * hingeAxes[h + 5];
    }
  }

  /**
   * (4.17): the trace of P Y times the cross product with the axis, taken row by row. The paper's (4.18) is the case
   * of a turn about an axis through the origin; this form also holds for slides and for any origin.
   */
  private traceAlongAxis(link: number, gradient: Float64Array): void {
    const { mobilities: y } = this;
    const { articulatedInertias: p } = this.riccati;
    const { hingeAxes } = this.riccati.pose;
    const ax = hingeAxes[6 * link];
    const ay = hingeAxes[6 * link + 1];
    const az = hingeAxes[6 * link + 2];
    const bx = hingeAxes[6 * link + 3];
    const by = hingeAxes[6 * link + 4];
    const bz = hingeAxes[6 * link + 5];
    let trace = 0;
    for (let row = 36 * link; row < 36 * link + 36; row += 6) {
      const wx = y[row];
      const wy = y[row + 1];
      const wz = y[row + 2];
      const vx = y[row + 3];
      const vy = y[row + 4];
      const vz = y[row + 5];
      trace +=
        p[row] * (wy * az - wz * ay) +
        p[row + 1] * (wz * ax - wx * az) +
        p[row + 2] * (wx * ay - wy * ax) +
        p[row + 3] * (wy * bz - wz * by + vy * az - vz * ay) +
        p[row + 4] * (wz * bx - wx * bz + vz * ax - vx * az) +
        p[row + 5] * (wx * by - wy * bx + vx * ay - vy * ax);
    }
    gradient[link] = trace;
  }
}
