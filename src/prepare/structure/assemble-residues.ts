import { InputError } from '../../model/errors.ts';
import { formatCount } from '../../model/limits.ts';
import { reportProgress, type Task } from '../../model/task.ts';
import { Assembly, type Slot } from '../force-field/assembly.ts';
import { TautomerChooser } from './histidines.ts';
import { atomNamed, isSolvent } from './links.ts';
import { explainMismatch, type Match, matchResidue } from './match-residue.ts';
import { isPolymerName } from './names.ts';
import type { Report } from './report.ts';
import { isHeavy, isHydrogen, type SourceAtom, type SourceResidue } from './source.ts';
import type { TemplateLibrary } from './template-library.ts';

const RESIDUES_PER_PROGRESS_REPORT = 500;

/** Gives each residue its template. The atoms that the source lacks are there afterwards, without positions. */
export async function assembleResidues(
  residues: readonly SourceResidue[],
  library: TemplateLibrary,
  report: Report,
  task: Task,
): Promise<Assembly> {
  const assembly = new Assembly(library.forceField);
  const tautomers = new TautomerChooser(residues.filter((residue) => !isSolvent(residue)));
  const linkedAtoms = new Map<SourceAtom, number>();
  for (const [index, residue] of residues.entries()) {
    if (index % RESIDUES_PER_PROGRESS_REPORT === 0) await reportProgress(task, 'Preparing', index / residues.length);
    const match = chooseMatch(residue, library, tautomers, report);
    const { atoms } = assembly.addResidue(residue.label, match.template, slotsOf(residue, match));
    match.atoms.forEach((atom, slot) => {
      if (atom?.links.length) linkedAtoms.set(atom, atoms[slot]);
    });
    reportDifferences(residue, match, assembly, report);
    if (index > 0 && isChainBreak(residues[index - 1], residue)) {
      report.note('Residues are missing, and both loose ends were made chain ends, after', residues[index - 1].label);
    }
  }
  for (const [atom, i] of linkedAtoms) {
    for (const j of atom.links.flatMap((other) => linkedAtoms.get(other) ?? [])) if (i < j) assembly.connect(i, j);
  }
  const hydrogens = assembly.atoms.filter((atom) => !atom.position && isHydrogen(atom)).length;
  if (hydrogens > 0) report.note(`Added ${formatCount(hydrogens)} hydrogen${hydrogens > 1 ? 's' : ''} for pH 7`);
  return assembly;
}

function chooseMatch(
  residue: SourceResidue,
  library: TemplateLibrary,
  tautomers: TautomerChooser,
  report: Report,
): Match {
  const candidates = library.candidatesFor(residue);
  const matches = matchResidue(residue, candidates);
  if (matches.length === 0) throw new InputError(explainMismatch(residue, candidates, library.forceField.name));
  const isOpenHistidine = residue.label.name === 'HIS' && matches[0].template.name.endsWith('HID');
  if (!isOpenHistidine || !matches.some(({ template }) => template.name.endsWith('HIE'))) return matches[0];
  const match = tautomers.choose(residue, matches);
  report.note('Made histidines neutral', residue.label, [match.template.name.slice(-3)]);
  return match;
}

/** A complete residue keeps the order of the source, so that forces come in the order of the file. */
function slotsOf(residue: SourceResidue, { atoms }: Match): Slot[] {
  const slotOf = (atom: SourceAtom | undefined, templateIndex: number): Slot => ({
    templateIndex,
    name: atom?.name,
    position: atom?.position,
  });
  if (atoms.includes(undefined)) return atoms.map(slotOf);
  return residue.atoms.filter((atom) => atoms.includes(atom)).map((atom) => slotOf(atom, atoms.indexOf(atom)));
}

function reportDifferences({ label }: SourceResidue, match: Match, { forceField }: Assembly, report: Report): void {
  const { template, atoms, surplus } = match;
  if (surplus.length > 0) {
    const names = surplus.map(({ name }) => name);
    report.note(`Removed atoms for which ${forceField.name} has no place`, label, names);
  }
  if (match.missingHeavyAtoms > 0) {
    const names = template.atomNames.filter(
      (_, slot) => !atoms[slot] && isHeavy(forceField.types[template.types[slot]]),
    );
    report.note('Added missing atoms', label, names);
  }
}

/** Two residues of one chain that are not bonded, although nothing in the file ends the chain between them. */
function isChainBreak(before: SourceResidue, after: SourceResidue): boolean {
  const areNeighbours = [before, after].every(({ label }) => isPolymerName(label.name));
  if (!areNeighbours || before.endsChain || before.label.chain !== after.label.chain) return false;
  const end = atomNamed(before, 'C') ?? atomNamed(before, "O3'");
  return end?.links.length === 0 && !atomNamed(before, 'OXT') && after.label.number > before.label.number + 1;
}
