import { membersOf } from '../../math/graph.ts';
import { moleculesOfTopology } from '../../model/molecules.ts';
import { selectAtoms } from '../../model/selection.ts';
import type { Topology } from '../../model/topology.ts';
import type { Touch, TouchStore } from './touch-store.ts';

/** Adds an atom, with its residue or molecule, to the selection. If `toggles`, one that is in it is taken out. */
export function selectAround(touch: TouchStore, topology: Topology, atom: number, toggles: boolean): void {
  const { selected: before, unit } = touch.getState();
  const isIn = before.includes(atom);
  if (isIn && !toggles) return;
  const atoms = new Set(before);
  for (const member of unitAround(topology, atom, unit)) {
    if (isIn) atoms.delete(member);
    else atoms.add(member);
  }
  const selected = [...atoms].sort((a, b) => a - b);
  const selection = selectionText(topology, selected);
  touch.setState({ selected, selection, announcement: selection ? `Selected: ${selection}.` : 'Nothing selected.' });
}

/** The selection that picks exactly these sorted atoms: by residue numbers if they can say it, else atom by atom. */
export function selectionText(topology: Topology, atoms: readonly number[]): string {
  if (atoms.length === 0) return '';
  const numbers = new Set(atoms.map((atom) => topology.residues[topology.atomResidues[atom]].number));
  const byResidue = `resid ${ranges([...numbers].sort((a, b) => a - b))}`;
  if (selectAtoms(topology, byResidue).length === atoms.length) return byResidue;
  return `atom ${ranges(atoms.map((atom) => atom + 1))}`;
}

function unitAround(topology: Topology, atom: number, unit: Touch['unit']): Iterable<number> {
  const { atomResidues } = topology;
  if (unit === 'atom') return [atom];
  if (unit === 'residue') return [...atomResidues.keys()].filter((other) => atomResidues[other] === atomResidues[atom]);
  const molecules = moleculesOfTopology(topology);
  const slot = molecules.members.indexOf(atom);
  const molecule = molecules.offsets.findLastIndex((offset) => offset <= slot);
  return membersOf(molecules, molecule);
}

/** 1, 2, 3, 7 as "1-3 7". */
function ranges(sorted: readonly number[]): string {
  const firsts = sorted.filter((value, n) => sorted[n - 1] !== value - 1);
  const lasts = sorted.filter((value, n) => sorted[n + 1] !== value + 1);
  return firsts.map((first, n) => (first === lasts[n] ? `${first}` : `${first}-${lasts[n]}`)).join(' ');
}
