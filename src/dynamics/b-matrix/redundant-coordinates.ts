import { symmetricEigensystem } from '../../math/dense.ts';
import { adjacencyOf, membersOf } from '../../math/graph.ts';
import { inverseMassesOf, type System } from '../../model/system.ts';
import { bondsOf } from '../internal/skeleton.ts';
import type { BMatrix } from './b-matrix.ts';
import { type Coordinate, CoordinateKind } from './z-matrix.ts';

/** An eigenvalue of G below this share of the largest marks a redundancy. */
const NULL_SHARE = 1e-10;

/** Every bond, angle and proper torsion: the coordinates of a force field, which are more than a molecule needs. */
export function primitiveCoordinates(system: System): Coordinate[] {
  const bonds = bondsOf(system);
  const neighbours = adjacencyOf(system.topology.atomCount, bonds.flat());
  const beside = (atom: number, except: number): number[] =>
    [...membersOf(neighbours, atom)].filter((other) => other !== except);
  const bends = [...bonds, ...bonds.map(([i, j]) => [j, i])].flatMap(([i, j]) =>
    beside(j, i).flatMap((k) => (i < k ? [[i, j, k]] : [])),
  );
  const torsions = bonds.flatMap(([j, k]) =>
    beside(j, k).flatMap((i) => beside(k, j).flatMap((l) => (i === l ? [] : [[i, j, k, l]]))),
  );
  return [
    ...bonds.map((atoms) => ({ kind: CoordinateKind.stretch, atoms })),
    ...bends.map((atoms) => ({ kind: CoordinateKind.bend, atoms })),
    ...torsions.map((atoms) => ({ kind: CoordinateKind.torsion, atoms })),
  ];
}

/**
 * K of section 4.1: each row is one independent combination of redundant coordinates, an eigenvector of
 * G = B u B' whose eigenvalue is not zero. This takes cubic time, which is why runs use a Z-matrix instead.
 */
export function independentCombinations(b: BMatrix, system: System): Float64Array[] {
  const size = b.coordinates.length;
  const width = 3 * system.topology.atomCount;
  const inverseMasses = inverseMassesOf(system);
  const dense = b.toDense(system.topology.atomCount);
  const g = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    const weighed = dense.slice(row * width, (row + 1) * width).map((x, n) => x * inverseMasses[Math.floor(n / 3)]);
    b.multiply(weighed, g.subarray(row * size));
  }
  const { values, vectors } = symmetricEigensystem(g, size);
  return [...values.keys()]
    .filter((n) => values[n] > NULL_SHARE * values[size - 1])
    .map((n) => vectors.slice(n * size, (n + 1) * size));
}
