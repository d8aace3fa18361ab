import { placeByInternals, type Vector } from '../math/vector.ts';
import { Element } from '../model/elements.ts';
import { createState, type LoadedSystem } from '../model/state.ts';
import type { Term } from '../model/terms.ts';
import { BOLTZMANN } from '../model/units.ts';
import { fillLattice } from './lattice.ts';
import { type MoleculeModel, systemOfMolecules } from './molecule-model.ts';

/** The united-atom model of Ryckaert and Bellemans (1975, 1978). */
const BOND_LENGTH = 0.153;
const TETRAHEDRAL = Math.acos(-1 / 3);
const TORSION = [9.28, 12.16, -13.12, -3.06, 26.24, -31.5];
const SITE = { element: Element.carbon, charge: 0, sigma: 0.3923, epsilon: 72 * BOLTZMANN };
/** Their bonds and angles are rigid. Where these are left flexible, the springs are those of GROMOS-87. */
const BOND_STIFFNESS = 334_720;
const ANGLE_STIFFNESS = 460.24;

export interface ChainShape {
  readonly bondLength?: number;
  /** Whether bonds and angles are fixed distances of the model, as in the original. */
  readonly rigidAngles?: boolean;
}

/** Every run of `length` consecutive atoms of a chain, as a term. */
export function chainTerms(atomCount: number, length: number, parameters: readonly number[]): Term[] {
  return Array.from({ length: Math.max(0, atomCount - length + 1) }, (_, first) => ({
    atoms: Array.from({ length }, (_, n) => first + n),
    parameters,
  }));
}

/** An all-trans n-alkane, a site to each CH2 or CH3. */
export function alkaneMolecule(
  carbons: number,
  { bondLength = BOND_LENGTH, rigidAngles = false }: ChainShape = {},
): MoleculeModel {
  const across = bondLength * Math.sin(TETRAHEDRAL / 2);
  const positions: Vector[] = [
    [0, 0, 0],
    [across, bondLength * Math.cos(TETRAHEDRAL / 2), 0],
    [2 * across, 0, 0],
  ];
  for (let n = 3; n < carbons; n++) {
    positions.push(
      placeByInternals([positions[n - 3], positions[n - 2], positions[n - 1]], bondLength, TETRAHEDRAL, Math.PI),
    );
  }
  const bonds = chainTerms(carbons, 2, [bondLength, BOND_STIFFNESS]);
  const braces = chainTerms(carbons, 3, [2 * across]).map(({ atoms, parameters }) => ({
    atoms: [atoms[0], atoms[2]],
    parameters,
  }));
  return {
    name: 'ALK',
    atoms: positions.slice(0, carbons).map((position, n) => ({
      ...SITE,
      name: `C${n + 1}`,
      mass: n === 0 || n === carbons - 1 ? 15.035 : 14.027,
      position,
    })),
    bonds: bonds.map(({ atoms }) => [atoms[0], atoms[1]]),
    terms: {
      bonds,
      angles: chainTerms(carbons, 3, [TETRAHEDRAL, ANGLE_STIFFNESS]),
      ryckaertBellemans: chainTerms(carbons, 4, TORSION),
      fixedDistances: rigidAngles ? [...chainTerms(carbons, 2, [bondLength]), ...braces] : [],
    },
    excludedBonds: 3,
  };
}

/** One molecule with no box. */
export function buildMolecule(title: string, model: MoleculeModel): LoadedSystem {
  return {
    title,
    system: systemOfMolecules([model]),
    state: createState(
      model.atoms.flatMap((atom) => atom.position),
      null,
    ),
    warnings: [],
  };
}

/** `density` in g/cm^3. The chains start out overlapping, so the liquid is minimised first. */
export function buildAlkaneLiquid(title: string, model: MoleculeModel, count: number, density: number): LoadedSystem {
  const loaded = fillLattice(title, model, count, density);
  return { ...loaded, suggestedSettings: { ...loaded.suggestedSettings, nonbonded: 'reaction-field', minimize: true } };
}
