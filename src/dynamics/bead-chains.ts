import { distanceBetween } from '../math/vector.ts';
import { InputError, InstabilityError, type Remedy } from '../model/errors.ts';
import type { System } from '../model/system.ts';
import { TERM_KINDS } from '../model/terms.ts';
import type { RunSettings } from './simulation.ts';

/** Like chains of beads on rods of one length, stored one after the other. */
export interface BeadChains {
  readonly chains: number;
  /** To a chain. */
  readonly beads: number;
  /** nm */
  readonly rodLength: number;
  /** Of the beads of one chain, amu. */
  readonly masses: Float64Array;
}

/** Refuses any other system, in the name of `method`. */
export function beadChainsOf(system: System, method: string): BeadChains {
  const { topology, masses, terms } = system;
  const { count, atoms, parameters } = terms.fixedDistances;
  const chains = topology.atomCount - count;
  const beads = topology.atomCount / chains;
  const isRod = (length: number, rod: number): boolean => {
    const first = rod + Math.floor(rod / (beads - 1));
    return length === parameters[0] && atoms[2 * rod] === first && atoms[2 * rod + 1] === first + 1;
  };
  const isAsInFirstChain = (mass: number, bead: number): boolean => mass === masses[bead % beads];
  if (count === 0 || !hasOnlyRods(system) || !parameters.every(isRod) || !masses.every(isAsInFirstChain)) {
    throw new InputError(`${method} moves chains of beads, not molecules. Start from the preset bead-rod or ssdna.`);
  }
  return { chains, beads, rodLength: parameters[0], masses: masses.slice(0, beads) };
}

function hasOnlyRods({ terms, charges, lennardJones }: System): boolean {
  return (
    TERM_KINDS.every((kind) => kind === 'fixedDistances' || terms[kind].count === 0) &&
    [charges, lennardJones.c12].every((values) => values.every((value) => value === 0))
  );
}

/** Relative to the rod length. */
export function largestRodError({ chains, beads, rodLength }: BeadChains, positions: Float64Array): number {
  let largest = 0;
  for (let bead = 0; bead < chains * beads; bead++) {
    if (bead % beads > 0)
      largest = Math.max(largest, Math.abs(distanceBetween(positions, bead - 1, bead) / rodLength - 1));
  }
  return largest;
}

/** Whether something is asked for, and what it is called. */
export type Refusal = readonly [boolean, string];

/** Beads feel their rods and the fluid alone. `own` is what else `method` cannot do. */
export function refuseMolecularSettings(settings: RunSettings, method: string, own: readonly Refusal[]): void {
  const refusals: Refusal[] = [
    ...own,
    [settings.pressure !== null, 'pressure'],
    [settings.integrator !== 'verlet' || settings.innerSteps > 1, 'choice of integrator'],
    [settings.nonbonded !== 'none' || settings.implicitSolvent !== 'none', 'forces between beads'],
    [settings.restrain.trim() !== '', 'restraints'],
    [settings.rigid.trim() !== '' || settings.constraints === 'all-angles', 'rigid parts but its rods'],
    [settings.constraintMethod !== 'auto', 'choice of constraint method (chains in a cavity have --corrector)'],
    [settings.hydrogenMass !== null, 'hydrogens to move mass onto'],
    [settings.minimize, 'minimiser'],
  ];
  const refusal = refusals.find(([applies]) => applies);
  if (refusal) throw new InputError(`${method} has no ${refusal[1]}.`);
}

/** Rods fail only by turning or stretching too far in one step (`timestep`, fs). `remedy` changes the corrector. */
export function stepTooLong(
  failure: InstabilityError,
  step: number,
  timestep: number,
  remedy?: Remedy,
): InstabilityError {
  const shorter = Number((timestep / 2).toPrecision(3));
  return new InstabilityError(
    `The run became unstable by step ${step}: ${failure.message}. The beads move too far in a time step of ` +
      `${timestep} fs. Use ${shorter} fs${remedy ? ', or another corrector' : ''}.`,
    failure.atoms,
    remedy ?? { label: `Go on at ${shorter} fs`, settings: { timestep: shorter } },
  );
}
