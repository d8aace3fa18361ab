import { adjacencyOf, membersOf } from '../../math/graph.ts';
import { type Box, lengthsAndAngles } from '../../model/box.ts';
import { Element, elementSymbol } from '../../model/elements.ts';
import { InputError } from '../../model/errors.ts';
import { isAminoAcid } from '../../model/selection.ts';
import type { Frame } from '../../model/state.ts';
import type { Residue, Topology } from '../../model/topology.ts';
import { NM_PER_ANGSTROM } from '../../model/units.ts';
import { isWaterName } from '../structure-names.ts';
import type { TrajectoryLayout, TrajectoryWriter } from '../trajectory.ts';

const LARGEST_SERIAL = 99_999;
const NUCLEOTIDE = /^[DR]?[ACGTUI][35N]?$/;

/** A Frame or a State. */
interface Coordinates {
  /** nm */
  readonly positions: ArrayLike<number>;
  readonly box: Box | null;
}

/** One structure in the PDB format, version 3.3. */
export function writePdb(topology: Topology, { positions, box }: Coordinates): string {
  return `${cellRecord(box)}${modelFormatter(topology)(positions)}END\n`;
}

/** Each model carries its own cell and bonds, so that the file needs no ending. */
export function createPdbWriter({ topology }: TrajectoryLayout): TrajectoryWriter {
  const formatModel = modelFormatter(topology);
  return {
    header: () => new Uint8Array(),
    frame({ step, time, positions, box }: Frame, index: number): Uint8Array {
      const remark = `REMARK   1 t= ${time.toFixed(6)} step= ${step}\n`;
      const model = `MODEL ${String(index + 1).padStart(8)}\n`;
      return new TextEncoder().encode(`${remark}${cellRecord(box)}${model}${formatModel(positions)}ENDMDL\n`);
    },
  };
}

/** Lays out once all that is the same in every model. */
function modelFormatter(topology: Topology): (positions: ArrayLike<number>) => string {
  const { atomResidues, elements } = topology;
  const endsChain = chainEndsOf(topology);
  const openings = topology.atomNames.map((_, atom) => atomOpening(topology, atom));
  const closings = Array.from(elements, (element, atom) => {
    const symbol = element === Element.none ? '' : elementSymbol(element).toUpperCase();
    const isLast = atomResidues[atom + 1] !== atomResidues[atom] && endsChain[atomResidues[atom]];
    return `  1.00  0.00${symbol.padStart(12)}  \n${isLast ? 'TER\n' : ''}`;
  });
  const bonds = bondRecords(topology);
  return (positions) => {
    const at = (slot: number): string => fitNumber(positions[slot] / NM_PER_ANGSTROM, 8, 3);
    const lineOf = (opening: string, atom: number): string =>
      opening + at(3 * atom) + at(3 * atom + 1) + at(3 * atom + 2) + closings[atom];
    return openings.map(lineOf).join('') + bonds;
  };
}

const isPolymerUnit = ({ name }: Residue): boolean => isAminoAcid(name) || NUCLEOTIDE.test(name);

/** Columns 1 to 30 of an atom's record. */
function atomOpening({ atomNames, elements, atomResidues, residues }: Topology, atom: number): string {
  const residue = residues[atomResidues[atom]];
  const record = isPolymerUnit(residue) ? 'ATOM  ' : 'HETATM';
  // The element's symbol ends in column 14, which tells calcium, "CA  ", from an alpha carbon, " CA ".
  const name = atomNames[atom].trim() || elementSymbol(elements[atom]);
  const startsEarly = name.length > 3 || /^\d/.test(name) || elementSymbol(elements[atom]).length === 2;
  const nameField = fitText(startsEarly ? name : ` ${name}`, 4);
  const number = String(residue.number % (residue.number < 0 ? 1000 : 10_000)).padStart(4);
  const residueFields = fitText(residue.name.padStart(3), 4) + fitText(residue.chain, 1) + number;
  return `${record}${serialOf(atom)} ${nameField} ${residueFields}${fitText(residue.insertionCode, 1)}   `;
}

/** Atoms past the limit share the last number. MDTraj fails on hybrid-36, and wrapping would make CONECT ambiguous. */
function serialOf(atom: number): string {
  return String(Math.min(atom + 1, LARGEST_SERIAL)).padStart(5);
}

function fitText(text: string, width: number): string {
  const printable = text.replace(/[^ -~]/g, '?');
  return printable.slice(0, width).padEnd(width);
}

/** A number too long for its columns gives up decimals, so that it does not shift its neighbours. */
function fitNumber(value: number, width: number, decimals: number): string {
  for (let kept = decimals; kept >= 0 && Number.isFinite(value); kept--) {
    const text = value.toFixed(kept);
    if (text.length <= width) return text.padStart(width);
  }
  throw new InputError(`A length of ${value.toPrecision(3)} Å does not fit the columns of a PDB file.`);
}

function cellRecord(box: Box | null): string {
  if (!box) return '';
  const { lengths, angles } = lengthsAndAngles(box);
  const lengthFields = lengths.map((length) => fitNumber(length / NM_PER_ANGSTROM, 9, 3));
  const angleFields = angles.map((angle) => fitNumber(angle, 7, 2));
  return `CRYST1${lengthFields.join('')}${angleFields.join('')} P 1           1\n`;
}

/** Whether TER follows each residue: where the chain's name changes, and on both sides of a run of bonded residues. */
function chainEndsOf({ bonds, atomResidues, residues }: Topology): boolean[] {
  const joinsNext = new Uint8Array(residues.length);
  for (let slot = 0; slot < bonds.length; slot += 2) {
    const residue = atomResidues[bonds[slot]];
    if (atomResidues[bonds[slot + 1]] === residue + 1) joinsNext[residue] = 1;
  }
  return residues.map(({ chain }, n) => {
    if (residues[n + 1]?.chain !== chain) return true;
    return !joinsNext[n] && Boolean(joinsNext[n - 1] || joinsNext[n + 1]);
  });
}

/** Readers know the bonds of water and along proteins and nucleic acids. All others have to be listed. */
function bondRecords({ atomCount, bonds, elements, atomResidues, residues }: Topology): string {
  const isStandard = residues.map((residue) => isPolymerUnit(residue) || isWaterName(residue.name));
  const listed: number[] = [];
  for (let slot = 0; slot < bonds.length; slot += 2) {
    const [i, j] = [bonds[slot], bonds[slot + 1]];
    const isDisulfide = elements[i] === Element.sulfur && elements[j] === Element.sulfur;
    const isCrossLink = isDisulfide || Math.abs(atomResidues[j] - atomResidues[i]) > 1;
    const isKnown = isStandard[atomResidues[i]] && isStandard[atomResidues[j]] && !isCrossLink;
    if (!isKnown && j + 1 < LARGEST_SERIAL) listed.push(i, j);
  }
  const neighbours = adjacencyOf(atomCount, listed);
  let records = '';
  for (let atom = 0; atom < atomCount; atom++) {
    const partners = Array.from(membersOf(neighbours, atom), serialOf);
    while (partners.length > 0) records += `CONECT${serialOf(atom)}${partners.splice(0, 4).join('')}\n`;
  }
  return records;
}
