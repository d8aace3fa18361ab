import { AMatrix } from '../../dynamics/b-matrix/a-matrix.ts';
import { BMatrix } from '../../dynamics/b-matrix/b-matrix.ts';
import { independentCombinations, primitiveCoordinates } from '../../dynamics/b-matrix/redundant-coordinates.ts';
import { buildZMatrix, CoordinateKind, type ZMatrix } from '../../dynamics/b-matrix/z-matrix.ts';
import { spanSkeleton } from '../../dynamics/internal/skeleton.ts';
import { addScaled, innerProduct } from '../../math/arrays.ts';
import { solveDense } from '../../math/dense.ts';
import type { LoadedSystem } from '../../model/state.ts';
import { buildPreset } from '../../prepare/presets.ts';
import { defineStudy } from '../lesson.ts';

/** Vectors with three numbers to an atom: the rows of a B matrix, or the columns of an A matrix. */
type Vectors = readonly Float64Array[];

/** Both matrices of one molecule, written out in full. */
export class DenseMatrices {
  readonly zMatrix: ZMatrix;
  readonly columnsOfA: Vectors;
  private readonly a: AMatrix;

  constructor(private readonly molecule: LoadedSystem) {
    const { system, state } = molecule;
    const skeleton = spanSkeleton(system, state.positions, () => false);
    this.zMatrix = buildZMatrix(system.topology, skeleton, state.positions);
    this.a = new AMatrix(this.zMatrix, state.positions);
    this.columnsOfA = this.zMatrix.coordinates.map((_, column) => {
      const rates = state.positions.map((_, n) => Number(n === column));
      this.a.place(this.a.startingValues, rates);
      return this.a.velocities.slice();
    });
  }

  bMatrixOf(coordinates = this.zMatrix.coordinates): BMatrix {
    const b = new BMatrix(coordinates);
    b.update(this.molecule.state.positions, this.a.frames);
    return b;
  }

  rowsOf(b: BMatrix): Vectors {
    const width = this.molecule.state.positions.length;
    const dense = b.toDense(width / 3);
    return b.coordinates.map((_, row) => dense.subarray(row * width, (row + 1) * width));
  }

  /** B with the spectroscopists' rows for rotation, which leave the molecule no angular momentum in its frame (94). */
  eckartRows(): Vectors {
    const { system, state } = this.molecule;
    const { coordinates, molecules } = this.zMatrix;
    const [[base]] = molecules;
    const rotations = [...coordinates.keys()].filter((row) => coordinates[row].kind === CoordinateKind.rotation);
    const momentumRows = rotations.map((row) => {
      const momenta = this.columnsOfA[row].map((velocity, n) => velocity * system.masses[Math.floor(n / 3)]);
      for (let n = 0; n < state.positions.length; n++)
        if (Math.floor(n / 3) !== base) momenta[3 * base + (n % 3)] -= momenta[n];
      return momenta;
    });
    const inertia = Float64Array.from(
      momentumRows.flatMap((row) => rotations.map((j) => innerProduct(row, this.columnsOfA[j]))),
    );
    return this.rowsOf(this.bMatrixOf()).map((row, n) => {
      const unit = rotations.map((rotation) => Number(rotation === n));
      return rotations.includes(n) ? combine(solveDense(inertia, unit) ?? [], momentumRows) : row;
    });
  }
}

function combine(weights: ArrayLike<number>, vectors: Vectors): Float64Array {
  const sum = new Float64Array(vectors[0].length);
  for (const [n, vector] of vectors.entries()) addScaled(sum, weights[n], vector);
  return sum;
}

/** The largest entry of B A - 1. */
export function distanceFromIdentity(rows: Vectors, columns: Vectors): number {
  return Math.max(
    ...rows.flatMap((row, i) => columns.map((column, j) => Math.abs(innerProduct(row, column) - Number(i === j)))),
  );
}

/**
 * Adds every bond, angle and torsion to the Z-matrix, and goes back to independent combinations as in section 4.1.
 * The added coordinates place no atom, so their columns of A are zero.
 */
export function redundantInverse(molecule: LoadedSystem): { surplus: number; error: number } {
  const matrices = new DenseMatrices(molecule);
  const b = matrices.bMatrixOf([...matrices.zMatrix.coordinates, ...primitiveCoordinates(molecule.system)]);
  const combinations = independentCombinations(b, molecule.system);
  const rows = matrices.rowsOf(b);
  const error = distanceFromIdentity(
    combinations.map((weights) => combine(weights, rows)),
    combinations.map((weights) => combine(weights, matrices.columnsOfA)),
  );
  return { surplus: combinations.length - molecule.state.positions.length, error };
}

export const inverse = defineStudy({
  claims: {
    exact: {
      statement: 'Largest entry of B A − 1 for a peptide, external rotations included',
      paper: '0 (80)',
      expect: { below: 1e-10 },
    },
    eckart: {
      statement: 'The same with rotations defined by the Eckart condition',
      paper: 'not 0',
      expect: { above: 0.01 },
    },
    surplus: {
      statement: 'Independent combinations of all bonds, angles, torsions and external coordinates, less 3N',
      paper: 0,
      expect: { near: 0, within: 0 },
    },
    redundant: {
      statement: 'Largest entry of B A − 1 in those combinations',
      paper: '0 (section 4.1)',
      expect: { below: 1e-10 },
    },
  },
  async measure(context) {
    const peptide = await buildPreset('alanine-dipeptide', context);
    const matrices = new DenseMatrices(peptide);
    const { surplus, error } = redundantInverse(peptide);
    return {
      exact: distanceFromIdentity(matrices.rowsOf(matrices.bMatrixOf()), matrices.columnsOfA),
      eckart: distanceFromIdentity(matrices.eckartRows(), matrices.columnsOfA),
      surplus,
      redundant: error,
    };
  },
});
