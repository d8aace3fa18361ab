import { InputError, type Place } from '../../model/errors.ts';
import { dispersionAndRepulsion } from '../../model/system.ts';
import type { Coefficients } from '../lennard-jones-mixing.ts';
import { unsupported } from '../system-source.ts';
import { parseInteger, quote } from '../text.ts';
import type { Line } from './preprocess.ts';
import { functionOf, numbersOf, type Sections } from './sections.ts';

export interface AtomType {
  readonly name: string;
  /** What bonded parameters are looked up by. */
  readonly bondedType: string;
  /** 0 if the file does not say. */
  readonly element: number;
  readonly mass: number;
  readonly charge: number;
  /** C6 and C12 under combination rule 1, otherwise sigma and epsilon. */
  readonly lennardJones: readonly number[];
}

/** Where a term's parameters stand: in `line`, from field `start` on. */
export interface Parameters {
  readonly line: Line;
  readonly start: number;
}

/** How many type names start a line of each table. */
const TABLES = { bondtypes: 2, constrainttypes: 2, pairtypes: 2, nonbond_params: 2, angletypes: 3, dihedraltypes: 4 };
export type TableName = keyof typeof TABLES;

const WILDCARD = 'X';
const MULTIPLE_DIHEDRAL = 9;

/** The same for a list of types and its reverse. Dihedral functions 1 and 9 share their entries. */
function keyOf(table: TableName, functionType: number, types: readonly string[]): string {
  const [forward, backward] = [types.join(' '), types.toReversed().join(' ')];
  const shared = table === 'dihedraltypes' && functionType === MULTIPLE_DIHEDRAL ? 1 : functionType;
  return `${table} ${shared} ${[forward, backward].sort()[0]}`;
}

/** The [ defaults ] and the [ ...types ] of a topology. */
export class ForceField {
  readonly coulombScale: number;
  private readonly lennardJonesScale: number;
  private readonly combinationRule: number;
  private readonly generatesPairs: boolean;
  private readonly atomTypes: ReadonlyMap<string, Line>;
  private readonly entries = new Map<string, { order: number; terms: Parameters[] }>();
  private readonly dihedralMatches = new Map<string, readonly Parameters[]>();

  constructor(sections: Sections, file: string) {
    const [defaults, repeated] = sections.get('defaults') ?? [];
    if (!defaults) throw new InputError('There is no [ defaults ] section: no force field is included.', { file });
    if (repeated) throw new InputError('This is a second [ defaults ]: two force fields are included.', repeated);
    if (functionOf(defaults, 0) !== 1) throw unsupported('the Buckingham potential', defaults);
    this.combinationRule = parseInteger(defaults.fields[1], 'the combination rule', defaults);
    if (![1, 2, 3].includes(this.combinationRule)) throw new InputError('The combination rule is 1, 2 or 3.', defaults);
    this.generatesPairs = /^y/i.test(defaults.fields[2] ?? 'no');
    const [lennardJones = 1, coulomb = 1, power = 12] = numbersOf(defaults, 3, defaults.fields.length - 3);
    if (power !== 12) throw unsupported(`a repulsion of power ${power}`, defaults);
    [this.lennardJonesScale, this.coulombScale] = [lennardJones, coulomb];
    this.atomTypes = new Map((sections.get('atomtypes') ?? []).map((line) => [line.fields[0], line]));
    for (const table of Object.keys(TABLES) as TableName[]) this.addTable(table, sections.get(table) ?? []);
  }

  /** A later entry replaces an earlier one, except that consecutive dihedrals of function 9 add up. */
  private addTable(table: TableName, lines: readonly Line[]): void {
    let previous = '';
    for (const line of lines) {
      const count = table === 'dihedraltypes' && /^\d$/.test(line.fields[2]) ? 2 : TABLES[table];
      const functionType = functionOf(line, count);
      const names = line.fields.slice(0, count);
      const key = keyOf(table, functionType, count < TABLES[table] ? withWildcards(names, functionType) : names);
      const entry = this.entries.get(key) ?? { order: this.entries.size, terms: [] };
      const adds = table === 'dihedraltypes' && functionType === MULTIPLE_DIHEDRAL && key === previous;
      const isRepeat = (other: Parameters): boolean => other.line.fields.join() === line.fields.join();
      if (!adds) entry.terms = [];
      if (!entry.terms.some(isRepeat)) entry.terms.push({ line, start: count + 1 });
      this.entries.set(key, entry);
      previous = key;
    }
  }

  /** The bonded type and the atomic number are both optional, so the particle type's letter marks the columns. */
  atomType(name: string | undefined, place: Place): AtomType {
    const line = this.atomTypes.get(name ?? '');
    if (!line) throw new InputError(`The atom type ${quote(name)} is not in any [ atomtypes ].`, place);
    const { fields } = line;
    const letter = [5, 3, 4].find((column) => /^[A-Z]$/i.test(fields[column] ?? ''));
    if (!letter) throw new InputError('This atom type has no particle type, such as A, in its place.', line);
    if (fields[letter].toUpperCase() === 'S') throw unsupported('polarisation by shell particles', line);
    const hasBondedType = letter === 5 || (letter === 4 && !/^\d+$/.test(fields[1]));
    const hasElement = letter === 5 || (letter === 4 && !hasBondedType);
    const [mass, charge] = numbersOf(line, letter - 2, 2);
    const lennardJones = numbersOf(line, letter + 1, 2);
    if (lennardJones[1] < 0 || (this.combinationRule === 1 && lennardJones[0] < 0)) {
      throw new InputError('A Lennard-Jones parameter is negative.', line);
    }
    return {
      name: fields[0],
      bondedType: fields[hasBondedType ? 1 : 0],
      element: hasElement ? parseInteger(fields[letter - 3], 'the atomic number', line) : 0,
      mass,
      charge,
      lennardJones,
    };
  }

  /** Empty if there is no entry. Among dihedrals the one with fewest wildcards wins, and then the first. */
  lookUp(table: TableName, functionType: number, types: readonly string[]): readonly Parameters[] {
    const key = keyOf(table, functionType, types);
    if (table !== 'dihedraltypes') return this.entries.get(key)?.terms ?? [];
    const match = this.dihedralMatches.get(key) ?? this.matchDihedral(functionType, types);
    this.dihedralMatches.set(key, match);
    return match;
  }

  private matchDihedral(functionType: number, types: readonly string[]): readonly Parameters[] {
    const matches = Array.from({ length: 16 }).flatMap((_, mask) => {
      const pattern = types.map((type, slot) => (mask & (1 << slot) ? WILDCARD : type));
      const entry = this.entries.get(keyOf('dihedraltypes', functionType, pattern));
      return entry ? [{ ...entry, wildcards: pattern.filter((type) => type === WILDCARD).length }] : [];
    });
    return matches.sort((a, b) => a.wildcards - b.wildcards || a.order - b.order)[0]?.terms ?? [];
  }

  /** From two numbers in the force field's own form. A negative sigma means no dispersion. */
  coefficientsFrom([v, w]: readonly number[]): Coefficients {
    if (this.combinationRule === 1) return { c6: v, c12: w };
    const { c6, c12 } = dispersionAndRepulsion({ sigma: v, epsilon: w });
    return { c6: v < 0 ? 0 : c6, c12 };
  }

  nonbonded(a: AtomType, b: AtomType): Coefficients {
    const [listed] = this.lookUp('nonbond_params', 1, [a.name, b.name]);
    if (listed) return this.coefficientsFrom(numbersOf(listed.line, listed.start, 2));
    const [[v1, w1], [v2, w2]] = [a.lennardJones, b.lennardJones];
    const size = this.combinationRule === 2 ? (Math.abs(v1) + Math.abs(v2)) / 2 : Math.sqrt(Math.abs(v1 * v2));
    return this.coefficientsFrom([v1 < 0 || v2 < 0 ? -size : size, Math.sqrt(w1 * w2)]);
  }

  /** Of a 1-4 pair: from [ pairtypes ] as it stands, or else generated and scaled. */
  pair(a: AtomType, b: AtomType, place: Place): Coefficients {
    const [listed] = this.lookUp('pairtypes', 1, [a.name, b.name]);
    if (listed) return this.coefficientsFrom(numbersOf(listed.line, listed.start, 2));
    if (!this.generatesPairs) throw new InputError(`[ pairtypes ] has no entry for ${a.name} ${b.name}.`, place);
    const { c6, c12 } = this.nonbonded(a, b);
    return { c6: this.lennardJonesScale * c6, c12: this.lennardJonesScale * c12 };
  }
}

/** Two names stand for the outer atoms of a harmonic improper, and for the inner atoms of any other dihedral. */
function withWildcards([a, b]: readonly string[], functionType: number): string[] {
  return functionType === 2 ? [a, WILDCARD, WILDCARD, b] : [WILDCARD, a, b, WILDCARD];
}
