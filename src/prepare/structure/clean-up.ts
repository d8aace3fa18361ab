import { isWaterName } from '../../formats/structure-names.ts';
import { add, norm, subtract, type Vector, vectorAt } from '../../math/vector.ts';
import { type Box, minimumImage, volumeOf } from '../../model/box.ts';
import { Element } from '../../model/elements.ts';
import { InputError } from '../../model/errors.ts';
import { atomNamed, isSolvent, linkBackbones } from './links.ts';
import { explainMismatch } from './match-residue.ts';
import { aminoAcidOf, isNucleotide, isPolymerName } from './names.ts';
import type { Report } from './report.ts';
import { isHeavy, isHydrogen, type Source, type SourceResidue } from './source.ts';
import type { TemplateLibrary } from './template-library.ts';

/** The room (nm^3) that a water takes up in the liquid, and a heavy atom with its hydrogens in a protein. */
const WATER_VOLUME = 0.03;
const HEAVY_ATOM_VOLUME = 0.018;
/** The asymmetric unit of a crystal fills less of its cell than this, unless it is the whole cell. */
const FULL = 0.6;
/** nm: no residue of a chain starts further than this from the start of the one before. */
const LONGEST_RESIDUE_STEP = 0.9;

const isWater = ({ label }: SourceResidue): boolean => isWaterName(label.name);
const hasHydrogens = ({ atoms }: SourceResidue): boolean => atoms.some(isHydrogen);
const isPolymer = ({ label }: SourceResidue): boolean => isPolymerName(label.name);

/** Tells a box that was filled for a simulation from the cell of a crystal, which the same record describes. */
export function isSimulationBox(residues: readonly SourceResidue[], box: Box): boolean {
  if (!residues.some(isPolymer) && residues.length > 1 && residues.some(hasHydrogens)) return true;
  const waters = residues.filter(isWater);
  const others = residues.filter((residue) => !isWater(residue)).flatMap(({ atoms }) => atoms.filter(isHeavy));
  const isModelled = waters.length > 0 && waters.every(hasHydrogens);
  return waters.length * WATER_VOLUME + (isModelled ? others.length * HEAVY_ATOM_VOLUME : 0) > FULL * volumeOf(box);
}

/** Undoes the wrapping of single atoms into the box. Whole molecules stay exactly where they are. */
export function joinSplitMolecules(residues: readonly SourceResidue[], box: Box): void {
  const image = new Float64Array(3);
  const beside = (anchor: Vector, position: Vector): Vector => {
    const direct = subtract(position, anchor);
    image.set(direct);
    minimumImage(box, image);
    const nearest = vectorAt(image, 0);
    return norm(nearest) < LONGEST_RESIDUE_STEP ? add(position, subtract(nearest, direct)) : position;
  };
  residues.forEach((residue, index) => {
    const { atoms } = residue;
    const before = residues[index - 1];
    if (before && !before.endsChain && isPolymer(before) && isPolymer(residue)) {
      atoms[0].position = beside(before.atoms[0].position, atoms[0].position);
    }
    for (let n = 1; n < atoms.length; n++) {
      atoms[n].position = beside(atoms[0].position, beside(atoms[n - 1].position, atoms[n].position));
    }
  });
}

/**
 * Links the backbones, and returns the residues that are to be simulated: without the waters, ions and ligands of a
 * crystal. Nothing is taken out of a chain, or out of a box that is `periodic`.
 */
export function selectResidues(
  source: Source,
  library: TemplateLibrary,
  periodic: boolean,
  report: Report,
): SourceResidue[] {
  const { residues, listedLinks } = source;
  for (const residue of residues) replaceSelenomethionine(residue, report);
  linkBackbones(residues);
  const backbone = new Set(
    residues.filter(isPolymer).flatMap((residue) => ['N', 'C', 'P', "O3'"].map((name) => atomNamed(residue, name))),
  );
  const onBackbone = new Set(listedLinks.flatMap(([a, b]) => [backbone.has(a) && b, backbone.has(b) && a]));
  const isInChain = ({ atoms }: SourceResidue): boolean =>
    atoms.some((atom) => atom.links.length > 0 || (atoms.length > 1 && onBackbone.has(atom)));
  const keepsIons = residues.some(hasHydrogens) || residues.every(isSolvent);
  const isWanted = (residue: SourceResidue): boolean => {
    if (isWater(residue)) return hasHydrogens(residue);
    if (isPolymer(residue)) return isInChain(residue) || !aminoAcidOf(residue.label.name);
    return isInChain(residue) || ((keepsIons || !isSolvent(residue)) && library.candidatesFor(residue).length > 0);
  };
  const kept = residues.filter((residue) => {
    const keeps = periodic || isWanted(residue);
    if (!keeps) report.removed(residue.label);
    return keeps;
  });
  if (kept.length === 0) throw nothingLeft(residues, library);
  for (const residue of kept) removeTerminalPhosphate(residue, report);
  return kept;
}

function nothingLeft(residues: readonly SourceResidue[], library: TemplateLibrary): InputError {
  const solute = residues.find((residue) => !isWater(residue));
  if (!solute) return new InputError('There is nothing here but the oxygens of water, without a box that they fill.');
  return new InputError(explainMismatch(solute, library.candidatesFor(solute), library.forceField.name));
}

/** Selenium is put into proteins only to solve their crystal structures. */
function replaceSelenomethionine(residue: SourceResidue, report: Report): void {
  if (residue.label.name !== 'MSE') return;
  report.note('Changed selenomethionine to methionine', residue.label);
  residue.label = { ...residue.label, name: 'MET' };
  const selenium = atomNamed(residue, 'SE');
  if (selenium) Object.assign(selenium, { name: 'SD', element: Element.sulfur });
}

/** AMBER's strands start with a hydroxyl group. */
function removeTerminalPhosphate(residue: SourceResidue, report: Report): void {
  if (!isNucleotide(residue.label.name) || atomNamed(residue, 'P')?.links.length !== 0) return;
  const phosphate = ['P', 'OP1', 'OP2', 'OP3'].map((name) => atomNamed(residue, name));
  residue.atoms = residue.atoms.filter((atom) => !phosphate.includes(atom));
  report.note("Removed the phosphate at the 5' end", residue.label);
}
