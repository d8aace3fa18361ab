import { Element, elementFromSymbol } from './elements.ts';
import { InputError } from './errors.ts';
import { findWaters } from './molecules.ts';
import type { Topology } from './topology.ts';

const AMINO_ACIDS = new Set(
  `ALA ARG ASN ASP CYS GLN GLU GLY HIS ILE LEU LYS MET PHE PRO SER THR TRP TYR VAL ACE NME NMA NHE NH2
  ASH GLH CYX CYM LYN HID HIE HIP HSD HSE HSP HISD HISE HISH LYSH CYS2 HYP MSE`.split(/\s+/),
);
const BACKBONE = new Set(['N', 'CA', 'C', 'O']);

/** Also with AMBER's N or C in front, for the ends of a chain. */
export function isAminoAcid(residueName: string): boolean {
  return AMINO_ACIDS.has(residueName) || (/^[NC]...$/.test(residueName) && AMINO_ACIDS.has(residueName.slice(1)));
}

type Test = (atom: number) => boolean;

/** Words that stand alone. */
function keywordsFor(topology: Topology): Map<string, () => Test> {
  const { residues, atomResidues, atomNames, elements } = topology;
  const protein: Test = (atom) => isAminoAcid(residues[atomResidues[atom]].name);
  const residueName = (atom: number): string => residues[atomResidues[atom]].name;
  return new Map<string, () => Test>([
    ['all', () => () => true],
    ['protein', () => protein],
    ['nucleic', () => (atom) => /^[DR]?[ACGTU][35N]?$/.test(residueName(atom))],
    ['backbone', () => (atom) => protein(atom) && BACKBONE.has(atomNames[atom])],
    ['hydrogen', () => (atom) => elements[atom] === Element.hydrogen],
    ['heavy', () => (atom) => elements[atom] > Element.hydrogen],
    [
      'water',
      () => {
        const waters = new Set(findWaters(topology).map((atom) => atomResidues[atom]));
        return (atom) => waters.has(atomResidues[atom]);
      },
    ],
  ]);
}

/** Words followed by one or more values. Each gives undefined for a value that it cannot take. */
function propertiesFor({
  residues,
  atomResidues,
  atomNames,
  elements,
}: Topology): Map<string, (value: string) => Test | undefined> {
  const named =
    (nameOf: (atom: number) => string) =>
    (value: string): Test => {
      const wanted = value.toUpperCase();
      return wanted.endsWith('*')
        ? (atom) => nameOf(atom).toUpperCase().startsWith(wanted.slice(0, -1))
        : (atom) => nameOf(atom).toUpperCase() === wanted;
    };
  const numbered =
    (numberOf: (atom: number) => number) =>
    (value: string): Test | undefined => {
      const [, first, last = first] = /^(-?\d+)(?:[-:](-?\d+))?$/.exec(value) ?? [];
      return first === undefined
        ? undefined
        : (atom) => numberOf(atom) >= Number(first) && numberOf(atom) <= Number(last);
    };
  const ofElement = (value: string): Test | undefined => {
    const element = elementFromSymbol(value);
    return element === undefined ? undefined : (atom) => elements[atom] === element;
  };
  return new Map([
    ['name', named((atom) => atomNames[atom])],
    ['resname', named((atom) => residues[atomResidues[atom]].name)],
    ['chain', named((atom) => residues[atomResidues[atom]].chain)],
    ['resid', numbered((atom) => residues[atomResidues[atom]].number)],
    ['atom', numbered((atom) => atom + 1)],
    ['element', ofElement],
  ]);
}

/**
 * The atoms that an expression like "protein and not (hydrogen or resid 1-5)" picks, in order.
 * `not` binds tighter than `and`, and that tighter than `or`. Picking nothing is an error.
 */
export function selectAtoms(topology: Topology, expression: string): Int32Array {
  const keywords = keywordsFor(topology);
  const properties = propertiesFor(topology);
  const words = (expression.match(/[()]|[^\s(),]+/g) ?? []).reverse();
  const peek = (): string | undefined => words.at(-1)?.toLowerCase();
  const accept = (word: string): boolean => peek() === word && words.pop() !== undefined;
  const refuse = (problem: string): never => {
    throw new InputError(`The selection "${expression.slice(0, 200)}" ${problem}.`);
  };

  function joined(conjunction: 'and' | 'or', operand: () => Test): Test {
    const tests = [operand()];
    while (accept(conjunction)) tests.push(operand());
    return conjunction === 'and'
      ? (atom) => tests.every((test) => test(atom))
      : (atom) => tests.some((test) => test(atom));
  }
  const alternatives = (depth: number): Test => joined('or', () => joined('and', () => single(depth)));

  function single(depth: number): Test {
    if (depth > 50) refuse('is nested too deeply');
    if (accept('not')) {
      const test = single(depth + 1);
      return (atom) => !test(atom);
    }
    if (accept('(')) {
      const test = alternatives(depth + 1);
      return accept(')') ? test : refuse('lacks a closing bracket');
    }
    const word = words.pop()?.toLowerCase() ?? refuse('ends too soon');
    const keyword = keywords.get(word);
    if (keyword) return keyword();
    const property =
      properties.get(word) ??
      refuse(`has the unknown word "${word}". Known are ${[...keywords.keys(), ...properties.keys()].join(', ')}`);
    const tests: Test[] = [];
    while (!['and', 'or', ')', undefined].includes(peek())) {
      const value = words.pop() ?? '';
      tests.push(property(value) ?? refuse(`cannot take "${value}" after "${word}"`));
    }
    return tests.length > 0 ? (atom) => tests.some((test) => test(atom)) : refuse(`needs a value after "${word}"`);
  }

  const test = alternatives(0);
  if (words.length > 0) refuse(`needs "and" or "or" before "${words.at(-1)}"`);
  const atoms = Int32Array.from({ length: topology.atomCount }, (_, atom) => atom).filter(test);
  return atoms.length > 0 ? atoms : refuse('matches no atom');
}
