import type { Vector } from '../math/vector.ts';
import type { LoadedSystem } from '../model/state.ts';
import { alkaneMolecule, chainTerms } from './alkanes.ts';
import { fillLattice } from './lattice.ts';
import type { MoleculeModel } from './molecule-model.ts';

const BOND_LENGTH = 0.153;
const BEAD_MASS = 14;
/** g/cm^3: far enough apart to be seen one by one. */
const DENSITY = 0.1;

/**
 * The chain of Pear and Weiner (1979): four equal beads with right angles and no torsion potential. Its bonds and
 * angles are springs, so that it can run flexible or frozen. Beads do not feel each other.
 */
export function fourBeadChain(dihedral = Math.PI): MoleculeModel {
  const butane = alkaneMolecule(4, { bondLength: BOND_LENGTH });
  const corners: Vector[] = [
    [0, BOND_LENGTH, 0],
    [0, 0, 0],
    [BOND_LENGTH, 0, 0],
    [BOND_LENGTH, BOND_LENGTH * Math.cos(dihedral), BOND_LENGTH * Math.sin(dihedral)],
  ];
  const bonds = butane.terms.bonds ?? [];
  const [, angleStiffness] = butane.terms.angles?.[0].parameters ?? [];
  return {
    ...butane,
    atoms: butane.atoms.map((atom, n) => ({ ...atom, mass: BEAD_MASS, epsilon: 0, position: corners[n] })),
    terms: { bonds, angles: chainTerms(4, 3, [Math.PI / 2, angleStiffness]) },
  };
}

/** Independent chains in a box, which gather statistics `count` times as fast as one. */
export function buildFourBeadGas(count: number): LoadedSystem {
  const gas = fillLattice(`${count} four-bead chains`, fourBeadChain(), count, DENSITY);
  return { ...gas, suggestedSettings: { nonbonded: 'reaction-field', cutoff: 0.3, constraints: 'none' } };
}
