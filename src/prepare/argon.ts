import type { LoadedSystem } from '../model/state.ts';
import { BOLTZMANN } from '../model/units.ts';
import { fillLattice } from './lattice.ts';
import type { MoleculeModel } from './molecule-model.ts';

/** Rahman's (1964) argon. */
export const ARGON: MoleculeModel = {
  name: 'AR',
  atoms: [
    { name: 'AR', element: 18, mass: 39.948, charge: 0, sigma: 0.34, epsilon: 120 * BOLTZMANN, position: [0, 0, 0] },
  ],
  bonds: [],
  terms: {},
  excludedBonds: 0,
};

/** By default the liquid that Rahman studied: 1.374 g/cm^3 at 94.4 K. */
export function buildArgon(count: number, density = 1.374): LoadedSystem {
  const loaded = fillLattice(`${count.toLocaleString('en')} argon atoms`, ARGON, count, density);
  return {
    ...loaded,
    suggestedSettings: { ...loaded.suggestedSettings, nonbonded: 'reaction-field', temperature: 94.4, timestep: 10 },
  };
}
