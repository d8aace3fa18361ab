import type { GroupKind } from '../constraints/group-kinds.ts';
import { bodyAt } from '../constraints/rigid-body.ts';
import type { ConstraintSet } from '../constraints/solver.ts';
import type { RandomSequence } from '../math/random.ts';
import { add, cross, distanceBetween, normalize, placeByInternals, scale, type Vector } from '../math/vector.ts';
import { packTerms } from '../model/terms.ts';

interface Sketch {
  readonly points: readonly Vector[];
  readonly pairs?: readonly (readonly number[])[];
  readonly bodies?: readonly (readonly number[])[];
}

const range = (first: number, end: number): number[] => Array.from({ length: end - first }, (_, n) => first + n);
const pairsApart = (gap: number, count: number): number[][] => range(gap, count).map((n) => [n - gap, n]);

/** One coupled group of the given kind, of random size, shape, masses and orientation, that meets its constraints. */
export function randomMolecule(
  kind: GroupKind,
  random: RandomSequence,
): { set: ConstraintSet; positions: Float64Array } {
  const { points, pairs = [], bodies = [] } = sketchOf(kind, random);
  const direction = (): Vector => normalize([random.gaussian(), random.gaussian(), random.gaussian()]);
  const u = direction();
  const v = normalize(cross(u, direction()));
  const origin = scale(direction(), 2);
  const positions = Float64Array.from(
    points.flatMap(([x, y, z]) => [scale(u, x), scale(v, y), scale(cross(u, v), z)].reduce(add, origin)),
  );
  const set = {
    distances: packTerms(
      pairs.map((atoms) => ({ atoms, parameters: [distanceBetween(positions, atoms[0], atoms[1])] })),
    ),
    bodies: bodies.map((atoms) => bodyAt(atoms, positions)),
    inverseMasses: Float64Array.from(points, () => 32 ** -random.uniform()),
  };
  return { set, positions };
}

function sketchOf(kind: GroupKind, random: RandomSequence): Sketch {
  const between = (low: number, high: number): number => low + (high - low) * random.uniform();
  const upTo = (low: number, high: number): number => Math.floor(between(low, high + 1));
  const bond = (): number => between(0.1, 0.16);
  const next = (last: readonly Vector[], dihedral: number): Vector =>
    placeByInternals([last[0], last[1], last[2]], bond(), between(1.8, 2.1), dihedral);
  const chain = (count: number, dihedral = (): number => between(1, 2.5)): Vector[] => {
    const points: Vector[] = [
      [0, 1, 0],
      [-1, 0, 0],
      [0, 0, 0],
    ];
    for (let n = 1; n < count; n++) points.push(next(points.slice(-3), dihedral()));
    return points.slice(2);
  };
  const line = (count: number): Sketch => ({
    points: range(0, count).map((n) => [0.13 * (n + between(-0.3, 0.3)), 0, 0]),
    bodies: [range(0, count)],
  });
  const count = upTo(4, 10);

  switch (kind) {
    case 'rod':
      return { points: chain(2), pairs: [[0, 1]] };
    case 'triangle':
      return { points: chain(3), pairs: [...pairsApart(1, 3), [2, 0]] };
    case 'star': {
      const stem = chain(3);
      const leaves = range(0, upTo(1, 3)).map((n) => next(stem, 2.1 * n));
      return { points: [stem[1], stem[2], ...leaves], pairs: [[0, 1], ...leaves.map((_, n) => [1, 2 + n])] };
    }
    case 'network': {
      const points = chain(count);
      const closure = count > 5 && random.uniform() < 0.5 ? [[0, 4]] : [];
      return {
        points: [...points, next(points.slice(-4), -1.5)],
        pairs: [...pairsApart(1, count), [count, count - 2], ...closure],
      };
    }
    case 'braced':
      return { points: chain(count), pairs: [...pairsApart(1, count), ...pairsApart(2, count)] };
    case 'line':
      return line(upTo(2, 8));
    case 'long-line':
      return line(upTo(9, 14));
    case 'body':
      return { points: random.uniform() < 0.5 ? chain(count) : chain(count, () => Math.PI), bodies: [range(0, count)] };
    case 'linked':
      return {
        points: chain(count + 5),
        bodies: [range(0, 4), range(3, count + 3)],
        pairs: pairsApart(1, count + 5).slice(-2),
      };
  }
}
