import { gather, Inertia, momentAbout } from '../../../constraints/bodies/rigid-motion.ts';
import { selectGroups } from '../../../constraints/coupled-groups.ts';
import { chebyshevRange } from '../../../constraints/coupling-spectrum.ts';
import type { SortedGroups } from '../../../constraints/group-kinds.ts';
import { type WeighedBody, weighBody } from '../../../constraints/rigid-body.ts';
import type { ConstraintSet } from '../../../constraints/solver.ts';
import { addScaled } from '../../../math/arrays.ts';
import { symmetricEigensystem } from '../../../math/dense.ts';
import { uniformAt } from '../../../math/random.ts';
import { dot, normalize, subtract, vectorAt } from '../../../math/vector.ts';

/** Sweeps need about seven times the root of the ratio of the extreme eigenvalues; this allows some 150. */
const LARGEST_RATIO = 500;
const MOST_LANCZOS_STEPS = 80;
/** Of the squared residual. Further on, rounding would bring up the zero eigenvalues of the free motions. */
const LANCZOS_TOLERANCE = 1e-14;

export interface LinkedTuning {
  readonly relaxation: number;
  readonly spread: number;
  /** Whether sweeps are a sensible way to hold the set. */
  readonly isQuick: boolean;
}

/** The bodies that share atoms, and the distances that are coupled to them. */
export function linkedPartOf({ bodies = [], inverseMasses }: ConstraintSet, sorted: SortedGroups): ConstraintSet {
  return {
    distances: selectGroups(sorted.groups, (group) => sorted.groupKinds[group] === 'linked'),
    bodies: bodies.filter((_, body) => sorted.bodyKinds[body] === 'linked'),
    inverseMasses,
  };
}

/** For the Jacobi sweeps of shaders/lib/body-sweeps.wgsl. */
export function tuneLinkedSweeps(set: ConstraintSet, positions: Float64Array): LinkedTuning {
  if (!set.bodies?.length) return { relaxation: 1, spread: 0, isQuick: true };
  const eigenvalues = ritzValues(sweepOperator(set, positions), set.inverseMasses);
  const [smallest, largest] = [Math.min(1, ...eigenvalues), Math.max(1, ...eigenvalues)];
  return { ...chebyshevRange(smallest, largest), isQuick: largest < LARGEST_RATIO * smallest };
}

type Operator = (velocities: Float64Array) => Float64Array;

/** The sum of what each body and each distance, were it alone, would take out of the velocities. */
function sweepOperator({ bodies = [], distances, inverseMasses }: ConstraintSet, positions: Float64Array): Operator {
  const weighed = bodies.map((body) => weighBody(body, inverseMasses));
  return (velocities) => {
    const taken = new Float64Array(velocities.length);
    for (const body of weighed) addDeformation(body, positions, velocities, taken);
    for (let n = 0; n < distances.count; n++) {
      const [i, j] = distances.atoms.subarray(2 * n, 2 * n + 2);
      const direction = normalize(subtract(vectorAt(positions, j), vectorAt(positions, i)));
      const stretching = dot(direction, subtract(vectorAt(velocities, j), vectorAt(velocities, i)));
      const impulse = stretching / (inverseMasses[i] + inverseMasses[j]);
      addScaled(taken.subarray(3 * i, 3 * i + 3), -impulse * inverseMasses[i], direction);
      addScaled(taken.subarray(3 * j, 3 * j + 3), impulse * inverseMasses[j], direction);
    }
    return taken;
  };
}

function addDeformation(body: WeighedBody, positions: Float64Array, velocities: Float64Array, sum: Float64Array): void {
  const [arms, local] = [body.shape.slice(), body.shape.slice()];
  const [centre, moment, inertia] = [new Float64Array(3), new Float64Array(3), new Inertia()];
  gather(body, positions, arms, centre);
  gather(body, velocities, local, centre);
  momentAbout(body, arms, local, moment);
  inertia.measure(body, arms);
  inertia.addRotation(
    body,
    arms,
    moment.map((part) => -part),
    local,
  );
  body.atoms.forEach((atom, n) => {
    addScaled(sum.subarray(3 * atom, 3 * atom + 3), 1, vectorAt(local, n));
  });
}

/**
 * Estimates of the operator's eigenvalues other than zero, the extreme ones best: those of the tridiagonal matrix that
 * conjugate gradients build (Lanczos), with the kinetic energy as the norm.
 */
function ritzValues(operator: Operator, inverseMasses: Float64Array): Float64Array {
  const masses = Float64Array.from({ length: 3 * inverseMasses.length }, (_, n) => {
    const inverseMass = inverseMasses[Math.floor(n / 3)];
    return inverseMass > 0 ? 1 / inverseMass : 0;
  });
  const product = (a: Float64Array, b: Float64Array): number => masses.reduce((sum, m, n) => sum + m * a[n] * b[n], 0);
  const residual = operator(masses.map((mass, n) => (mass > 0 ? (uniformAt(0, 0, 0, n) - 0.5) / Math.sqrt(mass) : 0)));
  const start = product(residual, residual);
  const [lengths, ratios]: number[][] = [[], []];
  let direction = residual.slice();
  for (let size = start; size > LANCZOS_TOLERANCE * start && lengths.length < MOST_LANCZOS_STEPS; ) {
    const image = operator(direction);
    const length = size / product(direction, image);
    addScaled(residual, -length, image);
    const ratio = product(residual, residual) / size;
    direction = direction.map((value, n) => residual[n] + ratio * value);
    size *= ratio;
    lengths.push(length);
    ratios.push(ratio);
  }
  const count = lengths.length;
  const matrix = new Float64Array(count * count);
  lengths.forEach((length, k) => {
    matrix[k * count + k] = 1 / length + (k > 0 ? ratios[k - 1] / lengths[k - 1] : 0);
    if (k + 1 < count) matrix[k * count + k + 1] = matrix[(k + 1) * count + k] = Math.sqrt(ratios[k]) / length;
  });
  return symmetricEigensystem(matrix, count).values;
}
