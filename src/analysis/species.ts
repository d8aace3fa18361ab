import { membersOf } from '../math/graph.ts';
import { moleculesOfTopology } from '../model/molecules.ts';
import type { Subject } from './analysis.ts';

/** The molecules of the most numerous kind: the solvent, or the liquid itself. */
export interface Species {
  readonly name: string;
  readonly molecules: readonly Int32Array[];
  /** amu, of one */
  readonly mass: number;
}

export function commonestSpecies({ topology, masses }: Pick<Subject, 'topology' | 'masses'>): Species {
  const groups = moleculesOfTopology(topology);
  const kinds = new Map<string, Species & { molecules: Int32Array[] }>();
  for (let molecule = 0; molecule < groups.count; molecule++) {
    const atoms = membersOf(groups, molecule);
    const { name } = topology.residues[topology.atomResidues[atoms[0]]];
    const mass = atoms.reduce((sum: number, atom) => sum + masses[atom], 0);
    const key = `${name} ${mass.toFixed(3)}`;
    if (!kinds.has(key)) kinds.set(key, { name, mass, molecules: [] });
    kinds.get(key)?.molecules.push(atoms);
  }
  return [...kinds.values()].sort((a, b) => b.molecules.length - a.molecules.length)[0];
}

/** The mass-weighted mean of positions or velocities over each molecule, flat. */
export function centresOf({ molecules, mass }: Species, masses: Float64Array, values: Float64Array): Float64Array {
  const centres = new Float64Array(3 * molecules.length);
  molecules.forEach((atoms, molecule) => {
    for (const atom of atoms) {
      for (let axis = 0; axis < 3; axis++)
        centres[3 * molecule + axis] += (masses[atom] * values[3 * atom + axis]) / mass;
    }
  });
  return centres;
}
