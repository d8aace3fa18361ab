import { RandomSequence } from '../../math/random.ts';
import { add, scale, subtract, type Vector } from '../../math/vector.ts';
import { type Box, rectangularBox } from '../../model/box.ts';
import { InputError } from '../../model/errors.ts';
import { checkAtomCount, formatCount } from '../../model/limits.ts';
import type { Assembly, Slot } from '../force-field/assembly.ts';
import type { Template } from '../force-field/force-field.ts';
import type { PreparationSettings } from '../parameters.ts';
import { PointGrid } from './point-grid.ts';
import type { Report } from './report.ts';
import { isHeavy } from './source.ts';
import type { Skeleton, TemplateLibrary } from './template-library.ts';
import { cubeOfWater, WATERS_PER_NM3, type Water } from './water-cube.ts';

/** How near (nm) a water's oxygen may be to the solute's atoms. More would leave the box too empty. */
const CLEARANCE = { heavy: 0.25, hydrogen: 0.15 };
/** nm, from an ion to the solute and to other ions. */
const ION_CLEARANCE = 0.5;
/** nm: room for the usual cutoffs, which must stay under half the edge. */
const SMALLEST_EDGE = 2.2;
const WATER_MOLARITY = 55.4;
const SODIUM = 11;
const CHLORINE = 17;

/** Centres the assembly in a cube of water, with sodium and chloride to make it neutral and as salty as asked. */
export async function solvate(
  assembly: Assembly,
  library: TemplateLibrary,
  { padding, salt }: Pick<PreparationSettings, 'padding' | 'salt'>,
  report: Report,
): Promise<Box> {
  const { water, forceField } = library;
  if (!water) throw new InputError(`${forceField.name} has no water. Open a water model such as tip3p.xml with it.`);
  const edge = centreInCube(assembly, padding);
  checkAtomCount(Math.round(3 * WATERS_PER_NM3 * edge ** 3));
  const occupied = new PointGrid<number>(ION_CLEARANCE);
  for (const atom of assembly.atoms) {
    if (atom.position) occupied.add(atom.position, isHeavy(atom) ? CLEARANCE.heavy : CLEARANCE.hydrogen);
  }
  const waters = (await cubeOfWater(edge)).filter(([oxygen]) =>
    occupied.near(oxygen).every(({ item: clearance, distance }) => distance > clearance),
  );

  const charge = Math.round(assembly.residues.flatMap(({ template }) => template.charges).reduce((a, b) => a + b));
  const saltPairs = Math.round((salt * waters.length) / WATER_MOLARITY);
  const [cations, anions] = [saltPairs + Math.max(0, -charge), saltPairs + Math.max(0, charge)];
  const ions = [...ionsOf(library, SODIUM, 1, cations), ...ionsOf(library, CHLORINE, -1, anions)];
  const replaced = chooseIonSites(waters, ions.length, occupied, edge);

  const chain = unusedChain(assembly);
  let number = 0;
  const addMolecule = (name: string, template: Template, slots: readonly Slot[]): void => {
    assembly.addResidue({ name, number: ++number, insertionCode: '', chain }, template, slots);
  };
  for (const molecule of waters)
    if (!replaced.has(molecule)) addMolecule('HOH', water.template, slotsOf(water, molecule));
  for (const [n, [position]] of [...replaced].entries())
    addMolecule(ions[n].name, ions[n], [{ templateIndex: 0, position }]);
  const count = formatCount(waters.length - ions.length);
  report.note(`Added ${count} waters, ${cations} Na+ and ${anions} Cl- in a cube of ${edge} nm`);
  return rectangularBox(edge);
}

/** Returns the edge (nm), rounded to what a PDB file can hold. */
function centreInCube({ atoms }: Assembly, padding: number): number {
  const placed = atoms.flatMap(({ position }) => (position ? [position] : []));
  const bound = (extreme: typeof Math.min): Vector =>
    placed.reduce((a, b) => [extreme(a[0], b[0]), extreme(a[1], b[1]), extreme(a[2], b[2])]);
  const [low, high] = [bound(Math.min), bound(Math.max)];
  const edge = Math.max(SMALLEST_EDGE, Math.ceil(100 * (Math.max(...subtract(high, low)) + 2 * padding)) / 100);
  const shift = scale(subtract([edge, edge, edge], add(low, high)), 0.5);
  for (const atom of atoms) atom.position &&= add(atom.position, shift);
  return edge;
}

function ionsOf(library: TemplateLibrary, element: number, charge: number, count: number): Template[] {
  if (count === 0) return [];
  const ion = library.ion(element, charge);
  if (ion) return new Array<Template>(count).fill(ion);
  throw new InputError(
    `${library.forceField.name} has no ${charge > 0 ? 'sodium' : 'chloride'} ion to add to the water.`,
  );
}

/** Waters spread at random, away from the solute and, so that no ion meets the image of another, from three faces. */
function chooseIonSites(
  waters: readonly Water[],
  count: number,
  occupied: PointGrid<number>,
  edge: number,
): Set<Water> {
  const random = new RandomSequence(waters.length);
  const shuffled = waters.map((water) => ({ water, rank: random.uniform() })).sort((a, b) => a.rank - b.rank);
  const sites = new Set<Water>();
  for (const { water } of shuffled) {
    if (sites.size === count) break;
    const [oxygen] = water;
    if (Math.max(...oxygen) > edge - ION_CLEARANCE || occupied.near(oxygen).length > 0) continue;
    sites.add(water);
    occupied.add(oxygen, ION_CLEARANCE);
  }
  if (sites.size < count) throw new InputError(`There is no room for ${count} ions. Give the water more padding.`);
  return sites;
}

function slotsOf({ template, atoms: [oxygen] }: Skeleton, positions: Water): Slot[] {
  const order = [oxygen.index, ...oxygen.hydrogens];
  return template.atomNames.map((_, templateIndex) => ({
    templateIndex,
    position: positions[order.indexOf(templateIndex)],
  }));
}

function unusedChain({ residues }: Assembly): string {
  const used = new Set(residues.map(({ label }) => label.chain));
  return [...'WXYZ'].find((chain) => !used.has(chain)) ?? '';
}
