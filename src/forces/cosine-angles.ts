import type { Terms } from '../model/terms.ts';
import { bendingTerm } from './angles.ts';
import type { ForceTerm } from './forces.ts';

/** k/2 (cos theta - cos theta0)^2 */
export function cosineAngles(terms: Terms): ForceTerm {
  return bendingTerm(terms, (angle, rest, stiffness, out) => {
    const bend = Math.cos(angle) - Math.cos(rest);
    out[0] = 0.5 * stiffness * bend * bend;
    out[1] = -stiffness * bend * Math.sin(angle);
  });
}
