import { constraintClustersOf } from '../../../constraints/clusters.ts';
import { type Groups, groupByKey } from '../../../math/graph.ts';
import { InputError } from '../../../model/errors.ts';
import { selectAtoms } from '../../../model/selection.ts';
import { totalMass } from '../../../model/system.ts';
import { describeAtoms } from '../../../model/topology.ts';
import type { RunSettings } from '../../simulation.ts';
import type { CartesianSetup } from '../setup.ts';

export interface BathGroups {
  /** Each group's indices into the flat velocities. */
  readonly components: Groups;
  /** They add up to the system's degrees of freedom. */
  readonly freedoms: readonly number[];
}

/** Who shares a bath. Atoms joined by constraints must, or scaling would break the constraints. */
export function bathGroupsOf(setup: CartesianSetup, settings: RunSettings): BathGroups {
  const { system, constraints, fixedCenterOfMass, degreesOfFreedom } = setup;
  const { masses, topology } = system;
  const { clusterOfAtom, constraintCounts } = constraintClustersOf(constraints);
  const selected = new Set(
    settings.thermostatGroups === 'separate' ? selectAtoms(topology, settings.coupledAtoms.trim() || 'water') : [],
  );
  const keyOf = (atom: number, axis: number): number => {
    if (settings.thermostatGroups !== 'massive') return selected.has(atom) ? 1 : 0;
    return clusterOfAtom[atom] >= 0 ? -1 - clusterOfAtom[atom] : 3 * atom + axis;
  };

  const groupOfKey = new Map<number, number>();
  const firstOfCluster = new Map<number, number>();
  const freedoms: number[] = [];
  const groupOfComponent = new Int32Array(3 * masses.length).fill(-1);
  // Holding the centre of mass takes from each component its share of the mass.
  const lossPerMass = fixedCenterOfMass ? 1 / totalMass(system) : 0;
  masses.forEach((mass, atom) => {
    if (mass === 0) return;
    for (let axis = 0; axis < 3; axis++) {
      const group = groupOfKey.get(keyOf(atom, axis)) ?? freedoms.push(0) - 1;
      groupOfKey.set(keyOf(atom, axis), group);
      groupOfComponent[3 * atom + axis] = group;
      freedoms[group] += 1 - mass * lossPerMass;
    }
    const cluster = clusterOfAtom[atom];
    if (cluster < 0) return;
    const first = firstOfCluster.get(cluster) ?? atom;
    firstOfCluster.set(cluster, first);
    if (first === atom) freedoms[groupOfComponent[3 * atom]] -= constraintCounts[cluster];
    if (groupOfComponent[3 * first] !== groupOfComponent[3 * atom]) {
      throw new InputError(
        `Atoms joined by constraints must share a thermostat, but the coupled atoms part ${describeAtoms(topology, [first, atom])}.`,
      );
    }
  });
  if (freedoms.length === 1) freedoms[0] = degreesOfFreedom;
  if (Math.abs(freedoms.reduce((sum, freedom) => sum + freedom, 0) - degreesOfFreedom) > 0.5) {
    throw new InputError(
      'Some constraints of this system overlap, so its degrees of freedom cannot be shared out. Use one thermostat for all.',
    );
  }
  return { components: groupByKey(groupOfComponent, freedoms.length), freedoms };
}
