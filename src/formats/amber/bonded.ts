import { InputError } from '../../model/errors.ts';
import type { Term } from '../../model/terms.ts';
import { KJ_PER_KCAL, NM_PER_ANGSTROM } from '../../model/units.ts';
import type { Counts } from './counts.ts';
import type { PrmtopSections } from './sections.ts';

/** What 1-4 energies are divided by in files from before AMBER 11. */
const DEFAULT_DIVISORS = { SCEE_SCALE_FACTOR: 1.2, SCNB_SCALE_FACTOR: 2 };

interface Row {
  readonly atoms: number[];
  readonly type: number;
  /** A dihedral whose ends get no 1-4 term: an improper, a further term of a series, or part of a ring. */
  readonly flagged: boolean;
}

export interface Dihedral extends Term {
  /** The factors on the Coulomb and Lennard-Jones energy of its end atoms, if it carries that term. */
  readonly pairScales?: readonly [number, number];
}

/** Each row is 3 x the index of each atom, signed to carry flags, then the type counted from 1. */
function readRows(
  sections: PrmtopSections,
  kind: 'BONDS' | 'ANGLES' | 'DIHEDRALS',
  { atoms: atomCount }: Counts,
  layout: { arity: number; types: number; withHydrogen: number; others: number },
): Row[] {
  const { arity, types } = layout;
  const read = (name: string, count: number): Row[] => {
    const values = sections.numbers(name, count * (arity + 1));
    return Array.from({ length: count }, (_, n) => {
      const start = n * (arity + 1);
      const signed = values.slice(start, start + arity);
      const atoms = signed.map((value) => Math.abs(value) / 3);
      const type = values[start + arity] - 1;
      const exists = (atom: number, slot: number): boolean =>
        Number.isInteger(atom) && atom < atomCount && atoms.indexOf(atom) === slot;
      if (!atoms.every(exists) || !(Number.isInteger(type) && type >= 0 && type < types)) {
        const problem = `Entry ${n + 1} of ${name} names an atom twice, or an atom or a type that does not exist.`;
        throw new InputError(problem, sections.placeOf(name, start));
      }
      return { atoms, type, flagged: signed[2] < 0 || signed[3] < 0 };
    });
  };
  return [...read(`${kind}_INC_HYDROGEN`, layout.withHydrogen), ...read(`${kind}_WITHOUT_HYDROGEN`, layout.others)];
}

/** AMBER's bond and angle energies have no factor 1/2, so its constants are doubled. */
export function readBonds(sections: PrmtopSections, counts: Counts): Term[] {
  const { bondTypes: types, bondsWithHydrogen: withHydrogen, otherBonds: others } = counts;
  const constants = sections.numbers('BOND_FORCE_CONSTANT', types);
  const parameters = sections
    .numbers('BOND_EQUIL_VALUE', types)
    .map((length, type) => [length * NM_PER_ANGSTROM, (2 * constants[type] * KJ_PER_KCAL) / NM_PER_ANGSTROM ** 2]);
  const rows = readRows(sections, 'BONDS', counts, { arity: 2, types, withHydrogen, others });
  return rows.map(({ atoms, type }) => ({ atoms, parameters: parameters[type] }));
}

export function readAngles(sections: PrmtopSections, counts: Counts): Term[] {
  const { angleTypes: types, anglesWithHydrogen: withHydrogen, otherAngles: others } = counts;
  const constants = sections.numbers('ANGLE_FORCE_CONSTANT', types);
  const parameters = sections
    .numbers('ANGLE_EQUIL_VALUE', types)
    .map((angle, type) => [angle, 2 * constants[type] * KJ_PER_KCAL]);
  const rows = readRows(sections, 'ANGLES', counts, { arity: 3, types, withHydrogen, others });
  return rows.map(({ atoms, type }) => ({ atoms, parameters: parameters[type] }));
}

export function readDihedrals(sections: PrmtopSections, counts: Counts): Dihedral[] {
  const { dihedralTypes: types, dihedralsWithHydrogen: withHydrogen, otherDihedrals: others } = counts;
  const amplitudes = sections.numbers('DIHEDRAL_FORCE_CONSTANT', types);
  const periodicities = sections.integers('DIHEDRAL_PERIODICITY', types, -100, 100);
  const parameters = sections
    .numbers('DIHEDRAL_PHASE', types)
    .map((phase, type) => [Math.abs(periodicities[type]), phase, amplitudes[type] * KJ_PER_KCAL]);
  const [coulomb, lennardJones] = Object.entries(DEFAULT_DIVISORS).map(([name, standard]) => {
    const divisors = sections.has(name) ? sections.numbers(name, types) : amplitudes.map(() => standard);
    return divisors.map((divisor) => (divisor === 0 ? 0 : 1 / divisor));
  });
  const rows = readRows(sections, 'DIHEDRALS', counts, { arity: 4, types, withHydrogen, others });
  return rows.map(({ atoms, type, flagged }) => ({
    atoms,
    parameters: parameters[type],
    pairScales: flagged ? undefined : [coulomb[type], lennardJones[type]],
  }));
}
