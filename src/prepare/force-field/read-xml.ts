/** Reads force fields in OpenMM's XML format. */

import { childrenNamed, integerAttribute, numberAttribute, textAttribute, type XmlElement } from '../../formats/xml.ts';
import { Element, elementFromSymbol } from '../../model/elements.ts';
import { InputError } from '../../model/errors.ts';
import {
  ANY_ATOM,
  type AtomPattern,
  type AtomType,
  type ForceField,
  IMPROPER_ORDERINGS,
  type Rule,
  type RuleKind,
} from './force-field.ts';
import { readTemplate } from './read-templates.ts';

const SUPPORTED_SECTIONS = new Set([
  'Info',
  'Include',
  'AtomTypes',
  'Residues',
  'HarmonicBondForce',
  'HarmonicAngleForce',
  'PeriodicTorsionForce',
  'RBTorsionForce',
  'NonbondedForce',
  'GBSAOBCForce',
]);
/** Files round 5/6 differently. */
const SCALE_TOLERANCE = 1e-5;

/** Joins `<ForceField>` elements into one. Their templates go before those of a `base`, and their rules after. */
export function readForceField(name: string, roots: readonly XmlElement[], base?: ForceField): ForceField {
  const sections = new Sections(roots);
  const table = new TypeTable(sections, base?.types ?? []);
  const templates = sections.entries('Residues', 'Residue').map((residue) => readTemplate(residue, table));
  const rules = (kind: RuleKind, ...source: RuleSource): Rule[] => [
    ...(base?.rules[kind] ?? []),
    ...readRules(sections, table, ...source),
  ];
  return {
    name,
    types: table.types,
    templates: [...templates, ...(base?.templates ?? [])],
    rules: {
      bonds: rules('bonds', 'HarmonicBondForce', 'Bond', 2, oneTerm('length', 'k')),
      angles: rules('angles', 'HarmonicAngleForce', 'Angle', 3, oneTerm('angle', 'k')),
      propers: rules('propers', 'PeriodicTorsionForce', 'Proper', 4, fourierTerms),
      impropers: rules('impropers', 'PeriodicTorsionForce', 'Improper', 4, fourierTerms),
      rbPropers: rules('rbPropers', 'RBTorsionForce', 'Proper', 4, cosinePowers),
      rbImpropers: rules('rbImpropers', 'RBTorsionForce', 'Improper', 4, cosinePowers),
    },
    scales14: readScales(name, sections.named('NonbondedForce'), base?.scales14),
  };
}

class Sections {
  private readonly all: XmlElement[];

  constructor(roots: readonly XmlElement[]) {
    this.all = roots.flatMap((root) => root.children);
    const refused = this.all.filter((section) => !SUPPORTED_SECTIONS.has(section.name));
    if (refused.length === 0) return;
    const names = [...new Set(refused.map((section) => section.name))];
    const hint = names.includes('Script') ? ' Implicit solvent needs no script: it is a setting.' : '';
    throw new InputError(`Holonome cannot compute this force field's ${names.join(', ')}.${hint}`, refused[0]);
  }

  named(section: string): XmlElement[] {
    return this.all.filter(({ name }) => name === section);
  }

  entries(section: string, entry: string): XmlElement[] {
    return this.named(section).flatMap((element) => childrenNamed(element, entry));
  }
}

/** The atom types, with what the nonbonded and implicit-solvent sections say about each. */
class TypeTable {
  readonly types: AtomType[];
  private readonly indices: ReadonlyMap<string, number>;
  private readonly charges = new Map<number, number>();
  /** Those that are not inherited. Only these take nonbonded parameters by class. */
  private readonly ownTypes: number[];
  private readonly lackingNonbonded: Set<number>;

  constructor(sections: Sections, inherited: readonly AtomType[]) {
    this.types = [...inherited, ...sections.entries('AtomTypes', 'Type').map(readType)];
    this.indices = new Map(this.types.map(({ name }, index) => [name, index]));
    this.ownTypes = [...this.types.keys()].slice(inherited.length);
    this.lackingNonbonded = new Set(this.ownTypes);
    for (const atom of sections.entries('NonbondedForce', 'Atom')) {
      const [sigma, epsilon] = [nonNegative(atom, 'sigma'), nonNegative(atom, 'epsilon')];
      for (const type of this.typesMeantBy(atom)) {
        this.types[type] = { ...this.types[type], sigma, epsilon };
        this.lackingNonbonded.delete(type);
        if (atom.attributes.charge !== undefined) this.charges.set(type, numberAttribute(atom, 'charge'));
      }
    }
    for (const atom of sections.entries('GBSAOBCForce', 'Atom')) {
      const born = { radius: nonNegative(atom, 'radius'), screen: numberAttribute(atom, 'scale') };
      for (const type of this.typesMeantBy(atom)) this.types[type] = { ...this.types[type], born };
    }
  }

  indexOf(atom: XmlElement): number {
    const name = textAttribute(atom, 'type');
    const index = this.indices.get(name);
    if (index === undefined) throw new InputError(`The atom type "${name}" is not defined.`, atom);
    if (this.lackingNonbonded.has(index)) throw new InputError(`<NonbondedForce> leaves out type "${name}".`, atom);
    return index;
  }

  chargeOf(type: number): number | undefined {
    return this.charges.get(type);
  }

  /** From `class1` or `type1` and the like. Undefined for a type that no file defines, which no atom can have. */
  patternOf(element: XmlElement, suffix: number | ''): AtomPattern | undefined {
    const className = element.attributes[`class${suffix}`];
    if (className !== undefined) return className;
    const name = textAttribute(element, `type${suffix}`);
    return name === '' ? ANY_ATOM : this.indices.get(name);
  }

  private typesMeantBy(atom: XmlElement): number[] {
    const pattern = this.patternOf(atom, '');
    if (typeof pattern === 'number') return [pattern];
    return this.ownTypes.filter((type) => pattern === ANY_ATOM || pattern === this.types[type].className);
  }
}

function nonNegative(element: XmlElement, attribute: string): number {
  const value = numberAttribute(element, attribute);
  if (value < 0) throw new InputError(`"${attribute}" cannot be negative.`, element);
  return value;
}

function readType(type: XmlElement): AtomType {
  const symbol = type.attributes.element;
  const element = symbol === undefined ? Element.none : elementFromSymbol(symbol);
  if (element === undefined) throw new InputError(`"${symbol}" is not an element.`, type);
  const [name, className] = [textAttribute(type, 'name'), textAttribute(type, 'class')];
  return { name, className, element, mass: nonNegative(type, 'mass'), sigma: 0, epsilon: 0 };
}

type TermReader = (entry: XmlElement) => number[][];
type RuleSource = [section: string, entry: string, atomCount: number, readTerms: TermReader];

function oneTerm(...attributes: string[]): TermReader {
  return (entry) => [attributes.map((attribute) => numberAttribute(entry, attribute))];
}

const cosinePowers = oneTerm('c0', 'c1', 'c2', 'c3', 'c4', 'c5');

function fourierTerms(entry: XmlElement): number[][] {
  const terms: number[][] = [];
  for (let n = 1; entry.attributes[`phase${n}`] !== undefined; n++) {
    const [periodicity, amplitude] = [integerAttribute(entry, `periodicity${n}`), numberAttribute(entry, `k${n}`)];
    if (amplitude !== 0) terms.push([periodicity, numberAttribute(entry, `phase${n}`), amplitude]);
  }
  return terms;
}

function readRules(sections: Sections, table: TypeTable, ...source: RuleSource): Rule[] {
  const [sectionName, entryName, atomCount, readTerms] = source;
  return sections.named(sectionName).flatMap((section) => {
    const ordering = entryName === 'Improper' ? { ordering: readOrdering(section) } : {};
    return childrenNamed(section, entryName).flatMap((entry) => {
      const atoms = Array.from({ length: atomCount }, (_, n) => table.patternOf(entry, n + 1));
      return atoms.every((atom) => atom !== undefined) ? [{ atoms, terms: readTerms(entry), ...ordering }] : [];
    });
  });
}

function readOrdering(section: XmlElement): Rule['ordering'] {
  const given = section.attributes.ordering ?? (section.name === 'RBTorsionForce' ? 'charmm' : 'default');
  const ordering = IMPROPER_ORDERINGS.find((known) => known === given);
  if (!ordering) throw new InputError(`"${given}" is not a known ordering of improper torsions.`, section);
  return ordering;
}

function readScales(name: string, sections: XmlElement[], inherited?: ForceField['scales14']): ForceField['scales14'] {
  let scales = inherited;
  for (const section of sections) {
    const [coulomb, lennardJones] = [numberAttribute(section, 'coulomb14scale'), numberAttribute(section, 'lj14scale')];
    scales ??= { coulomb, lennardJones };
    if (Math.max(Math.abs(coulomb - scales.coulomb), Math.abs(lennardJones - scales.lennardJones)) > SCALE_TOLERANCE) {
      throw new InputError(`These 1-4 scale factors differ from those of the rest of ${name}.`, section);
    }
  }
  if (!scales) throw new InputError(`${name} has no <NonbondedForce>, so it is no complete force field.`);
  return scales;
}
