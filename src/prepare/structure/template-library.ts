import { isWaterName } from '../../formats/structure-names.ts';
import { adjacencyOf, membersOf } from '../../math/graph.ts';
import { Element } from '../../model/elements.ts';
import type { ForceField, Template } from '../force-field/force-field.ts';
import { atomNameTranslator, isPolymerName, templateNamesFor } from './names.ts';
import { isHeavy, type SourceResidue } from './source.ts';

/** A heavy atom of a template. Its hydrogens and neighbours are indices into the template. */
export interface SkeletonAtom {
  readonly index: number;
  /** Translated by `atomNameTranslator`. */
  readonly name: string;
  readonly element: number;
  readonly linkCount: number;
  readonly hydrogens: readonly number[];
  readonly heavyNeighbours: readonly number[];
}

/** A template seen as heavy atoms that carry hydrogens, which is how residues are compared with it. */
export interface Skeleton {
  readonly template: Template;
  readonly atoms: readonly SkeletonAtom[];
  /** The sorted elements of all its atoms, virtual sites apart. */
  readonly formula: string;
}

const formulaOf = (elements: readonly number[]): string =>
  elements
    .filter((element) => element !== Element.none)
    .sort((a, b) => a - b)
    .join();

const WATER_FORMULA = formulaOf([Element.hydrogen, Element.hydrogen, Element.oxygen]);

function skeletonOf(template: Template, { types }: ForceField): Skeleton {
  const elements = template.types.map((type) => types[type].element);
  const adjacency = adjacencyOf(elements.length, template.bonds);
  const translate = atomNameTranslator(template.name);
  const atoms = elements.map((element, index): SkeletonAtom => {
    const neighbours = [...membersOf(adjacency, index)].sort((a, b) => a - b);
    return {
      index,
      name: translate(template.atomNames[index]),
      element,
      linkCount: template.linked.filter((atom) => atom === index).length,
      hydrogens: neighbours.filter((atom) => elements[atom] === Element.hydrogen),
      heavyNeighbours: neighbours.filter((atom) => elements[atom] > Element.hydrogen),
    };
  });
  return { template, atoms: atoms.filter(isHeavy), formula: formulaOf(elements) };
}

/** Says which of a force field's templates are worth comparing with a residue. */
export class TemplateLibrary {
  readonly water: Skeleton | undefined;
  private readonly skeletons: readonly Skeleton[];
  private readonly families = new Map<string, Skeleton[]>();

  constructor(readonly forceField: ForceField) {
    this.skeletons = forceField.templates.map((template) => skeletonOf(template, forceField));
    this.water = this.wholeMolecules(WATER_FORMULA).at(0);
  }

  /** Water and ions go by what they are, residues of chains by name, and other molecules by either. */
  candidatesFor({ label, atoms }: SourceResidue): readonly Skeleton[] {
    if (isWaterName(label.name)) return this.water ? [this.water] : [];
    const named = this.familyOf(label.name);
    if (isPolymerName(label.name)) return named;
    const alike = this.wholeMolecules(formulaOf(atoms.map((atom) => atom.element)));
    return [...new Set([...named, ...alike])];
  }

  /** The monatomic ion of an element with this charge. */
  ion(element: number, charge: number): Template | undefined {
    return this.wholeMolecules(formulaOf([element])).find(({ template }) => template.charges[0] === charge)?.template;
  }

  private wholeMolecules(formula: string): Skeleton[] {
    return this.skeletons.filter((skeleton) => skeleton.formula === formula && skeleton.template.linked.length === 0);
  }

  private familyOf(residueName: string): Skeleton[] {
    const family =
      this.families.get(residueName) ??
      [...new Set(templateNamesFor(residueName))].flatMap(
        (name) => this.skeletons.find(({ template }) => template.name === name) ?? [],
      );
    this.families.set(residueName, family);
    return family;
  }
}
