import { Element, elementFromSymbol } from '../../model/elements.ts';
import { checkAtomCount } from '../../model/limits.ts';
import type { Frame } from '../../model/state.ts';
import type { Topology } from '../../model/topology.ts';
import { NM_PER_ANGSTROM } from '../../model/units.ts';
import type { InputFile } from '../input-file.ts';
import { elementFromNames } from '../structure-names.ts';
import { decodeText, numberOrNaN, parseNumber, quote, splitFields } from '../text.ts';
import type { TrajectoryReader } from '../trajectory.ts';
import {
  checkFrameAtoms,
  checkFrameIndex,
  damagedFrame,
  type FramePlace,
  soundFrame,
  warningsOnEnding,
} from '../trajectory-frames.ts';

/** A symbol and three coordinates. */
const SHORTEST_ATOM_LINE = 4;

/** One frame from its comment line on, and the place of that line. */
interface FrameText {
  readonly text: string;
  readonly place: Required<FramePlace>;
}

/** Reads plain and extended XYZ, in Å. */
export function readXyz(input: InputFile): TrajectoryReader {
  const { frames, atomCount, isCutShort } = splitFrames(decodeText(input), input.name);
  return {
    warnings: warningsOnEnding(input.name, frames.length, isCutShort),
    atomCount,
    frameCount: frames.length,
    hasTimes: commentValue(frames[0].text.split('\n', 1)[0], 'time_ps') !== undefined,
    topology: topologyOf(frames[0]),
    frame(index: number): Frame {
      checkFrameIndex(index, frames.length);
      return decodeFrame(frames[index]);
    },
  };
}

function splitFrames(text: string, file: string): { frames: FrameText[]; atomCount: number; isCutShort: boolean } {
  const frames: FrameText[] = [];
  const contentEnd = text.trimEnd().length;
  let [offset, line, atomCount] = [0, 1, 0];
  const nextLine = (): string => {
    const end = text.indexOf('\n', offset);
    const start = offset;
    offset = end < 0 ? text.length : end + 1;
    line++;
    return text.slice(start, offset);
  };
  while (offset < contentEnd) {
    const place = { file, line, index: frames.length };
    const [countField] = splitFields(nextLine());
    if (countField === undefined) continue;
    if (offset >= contentEnd) return { frames, atomCount, isCutShort: true };
    const count = readAtomCount(countField, place);
    atomCount ||= count;
    checkFrameAtoms(count, atomCount, place);
    const start = offset;
    for (let skipped = 0; skipped < count && offset < contentEnd; skipped++) nextLine();
    const lastFields = splitFields(nextLine());
    if (offset >= contentEnd && lastFields.length < SHORTEST_ATOM_LINE) return { frames, atomCount, isCutShort: true };
    frames.push({ text: text.slice(start, offset), place: { ...place, line: place.line + 1 } });
  }
  return { frames, atomCount, isCutShort: false };
}

function readAtomCount(field: string, place: FramePlace): number {
  const count = numberOrNaN(field);
  if (!Number.isInteger(count) || count < 1) throw damagedFrame(`${quote(field)} is not a number of atoms`, place);
  checkAtomCount(count, place);
  return count;
}

/** The value of key=value or key="several values" in a comment line. */
function commentValue(comment: string, key: string): string | undefined {
  const match = new RegExp(`(?:^|\\s)${key}\\s*=\\s*(?:"([^"]*)"|(\\S+))`, 'i').exec(comment);
  return match?.[1] ?? match?.[2];
}

/** Where a property starts in each atom's line, by a list of name:type:width. */
function columnOf(comment: string, property: string): number | undefined {
  const parts = commentValue(comment, 'Properties')?.split(':') ?? [];
  for (let part = 0, column = 0; part < parts.length; column += Number(parts[part + 2]), part += 3) {
    if (parts[part] === property) return column;
  }
  return undefined;
}

function linesOf({ text }: FrameText): string[] {
  return text.replace(/\n$/, '').split('\n');
}

function decodeFrame(frame: FrameText): Frame {
  const { place } = frame;
  const [comment, ...lines] = linesOf(frame);
  const firstColumn = columnOf(comment, 'pos') ?? 1;
  const what = `a coordinate in frame ${place.index + 1}`;
  const positions = new Float32Array(3 * lines.length);
  for (const [atom, line] of lines.entries()) {
    const fields = splitFields(line);
    const linePlace = { file: place.file, line: place.line + 1 + atom };
    for (let axis = 0; axis < 3; axis++) {
      positions[3 * atom + axis] = parseNumber(fields[firstColumn + axis], what, linePlace) * NM_PER_ANGSTROM;
    }
  }
  const lattice = commentValue(comment, 'Lattice');
  const cell = lattice ? splitFields(lattice).map((field) => numberOrNaN(field) * NM_PER_ANGSTROM) : null;
  if (cell && cell.length !== 9) throw damagedFrame('its Lattice does not have nine numbers', place);
  const time = commentValue(comment, 'time_ps');
  const step = numberOrNaN(commentValue(comment, 'step') ?? '');
  const isTimed = time !== undefined;
  return soundFrame(
    { step: isTimed && Number.isInteger(step) ? step : place.index, time: numberOrNaN(time ?? '0'), positions, cell },
    place,
  );
}

/** The format has no residues, so all atoms share one. */
function topologyOf(frame: FrameText): Topology {
  const [comment, ...lines] = linesOf(frame);
  const column = columnOf(comment, 'species') ?? 0;
  const atomNames = lines.map((line) => splitFields(line)[column] ?? 'X');
  return {
    atomCount: lines.length,
    atomNames,
    elements: Uint8Array.from(atomNames, elementOf),
    atomResidues: new Int32Array(lines.length),
    residues: [{ name: 'MOL', number: 1, insertionCode: '', chain: '' }],
    bonds: new Int32Array(),
  };
}

/** Files give a symbol ("Ca"), an atomic number, or an atom's name in a force field ("CA"). */
function elementOf(label: string): number {
  if (/^\d{1,2}$/.test(label)) return Number(label);
  if (/^[A-Za-z][a-z]?$/.test(label)) return elementFromSymbol(label) ?? Element.none;
  return elementFromNames(label, '', false);
}
