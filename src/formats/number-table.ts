/** Tables of measurements, as spreadsheets and instruments save them. */

import Papa from 'papaparse';
import { InputError } from '../model/errors.ts';
import type { InputFile } from './input-file.ts';
import { decodeText, numberOrNaN, quote } from './text.ts';

export interface NumberTable {
  readonly file: string;
  /** With the unit in brackets, if a row of units stands below the names. */
  readonly headings: readonly string[];
  readonly headingLine: number;
  /** The line of the file that each row of data starts on. */
  readonly lines: readonly number[];
  /** NaN for an empty cell. Throws for a cell that is no number, so columns of notes do no harm until asked for. */
  column(index: number): number[];
}

interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

/** A space stands for any run of blanks. On a tie the earlier wins, as a comma may be a decimal mark. */
const DELIMITERS = ['\t', ';', '|', ',', ' '];
const EMPTY = /^(|-|n\/?a|nan|null|none|#n\/a)$/i;
const NUMERIC = /^[+-]?(?=[.,]?\d)[\d.,' ]+(?:e[+-]?\d+)?$/i;
const GROUPED = { '.': /^[+-]?[1-9]\d{0,2}([,' ]\d{3})+(\.\d*)?$/, ',': /^[+-]?[1-9]\d{0,2}([.' ]\d{3})+(,\d*)?$/ };

type DecimalMark = keyof typeof GROUPED;

const countNumbers = ({ cells }: Row): number => cells.filter((cell) => NUMERIC.test(cell)).length;
const countFilled = ({ cells }: Row): number => cells.filter((cell) => cell !== '').length;

/** A spreadsheet's #DIV/0! or #N/A is a faulty cell, not a comment. */
const isComment = ({ cells }: Row): boolean => /^#(?![A-Z/0]+[!?]$|N\/A$)/.test(cells[0]);

export function readNumberTable(input: InputFile): NumberTable {
  const file = input.name;
  if (input.bytes[0] === 0x50 && input.bytes[1] === 0x4b && input.bytes[2] === 3) {
    throw new InputError('This is a workbook or an archive. Save the sheet as CSV.', { file });
  }
  const text = decodeText(input)
    .replace(/[\u2212\u2013]/g, '-')
    .replace(/[\u2009\u202f]/g, ' ');
  const layouts = DELIMITERS.map((delimiter) => ({ delimiter, ...findTable(splitRows(text, delimiter)) }));
  const { delimiter, heading, data } = layouts.reduce((best, next) => (next.score > best.score ? next : best));
  if (data.length === 0) throw new InputError('Found no rows with two or more numbers.', { file });
  if (!heading) throw new InputError('The columns need a row of headings above them.', { file, line: data[0].line });
  const overfull = data.find(({ cells }) => cells.slice(heading.cells.length).some((cell) => NUMERIC.test(cell)));
  if (overfull) {
    const message = `This row has more numbers than there are headings. Do numbers hold ${JSON.stringify(delimiter)}?`;
    throw new InputError(message, { file, line: overfull.line });
  }
  const mark = decimalMarkOf(data, delimiter);
  const read = ({ line, cells }: Row, index: number): number => {
    const cell = cells[index] ?? '';
    const value = cellValue(cell, mark ?? '.');
    const where = `in the column ${quote(heading.cells[index])}`;
    if (!mark && cell.includes(',')) {
      const message = `${cell} ${where} could be ${value} or ${cell.replace(',', '.')}. Use decimal points.`;
      throw new InputError(message, { file, line });
    }
    if (!Number.isNaN(value) || EMPTY.test(cell)) return value;
    throw new InputError(`Expected a number ${where}, but found ${quote(cell)}.`, { file, line });
  };
  return {
    file,
    headings: heading.cells,
    headingLine: heading.line,
    lines: data.map(({ line }) => line),
    column: (index) => data.map((row) => read(row, index)),
  };
}

function splitRows(text: string, delimiter: string): Row[] {
  const spaced = (): string => text.replace(/^ +| +$/gm, '').replace(/ +(?![ (])/g, '\t');
  const options = { delimiter: delimiter === ' ' ? '\t' : delimiter, newline: '\n' } as const;
  let next = 1;
  const rows = Papa.parse<string[]>(delimiter === ' ' ? spaced() : text, options).data.map((cells) => {
    const line = next;
    next += cells.join('').split('\n').length;
    return { line, cells: cells.map((cell) => cell.replace(/\s+/g, ' ').replace(/^ ?(=?"|')?|"? ?$/g, '')) };
  });
  return rows.filter((row) => countFilled(row) > 0);
}

/** Titles and remarks above and below the table are passed over. `score` is how much of a table was found. */
function findTable(rows: readonly Row[]): { heading?: Row; data: Row[]; score: number } {
  const isData = (row: Row): boolean => countNumbers(row) >= 2 && !isComment(row);
  let first = rows.findIndex((row, n) => isData(row) && !hasWordAboveNumber(row, rows[n + 1]));
  if (first < 0) return { data: [], score: 0 };
  // Rows whose readings are missing still belong to the data.
  const model = rows[first];
  while (first > 0 && countNumbers(rows[first - 1]) > 0 && !hasWordAboveNumber(rows[first - 1], model)) first--;
  // So does a row with a faulty cell, if a whole row of words stands above it.
  const above = rows[first - 2];
  const isBelowWords = above && countNumbers(above) === 0 && countFilled(above) === model.cells.length;
  if (isBelowWords && countNumbers(rows[first - 1]) > 0) first--;
  const heading = headingAbove(rows.slice(0, first));
  const data = rows
    .slice(first, rows.findLastIndex((row) => countNumbers(row) > 0) + 1)
    .filter((row) => !isComment(row) && row.cells.join() !== rows[first - 1]?.cells.join());
  const regular = data.filter((row) => isData(row) && row.cells.length === heading?.cells.length);
  return { heading, data, score: Math.max(regular.length, 0.5) };
}

/** The mark of a heading, even one such as "pH, 430, 550" that is mostly numbers. */
function hasWordAboveNumber({ cells }: Row, below: Row | undefined): boolean {
  return cells.some((cell, n) => !NUMERIC.test(cell) && !EMPTY.test(cell) && NUMERIC.test(below?.cells[n] ?? ''));
}

const UNIT = /^[([]?(|[mµμu]?l|cm3|m?v|[mµμun]?m|[mµμun]?mol\/l|au|-)[)\]]?$/i;

function headingAbove(rows: readonly Row[]): Row | undefined {
  const [last, before] = rows
    .filter((row) => countFilled(row) > 1 || row.cells.every((cell) => UNIT.test(cell)))
    .reverse();
  if (!last) return undefined;
  const hasUnits = before?.cells.length === last.cells.length && last.cells.every((cell) => UNIT.test(cell));
  const withUnit = (name: string, n: number): string => `${name} (${last.cells[n].replace(/[()[\]]/g, '')})`;
  const { line, cells } = hasUnits ? { ...before, cells: before.cells.map(withUnit) } : last;
  return { line, cells: cells.map((cell) => cell.replace(/^# ?| \(-?\)$/g, '')) };
}

/** By the cells that can be read only one way. Undefined if there are only cells such as 1,234 to go by. */
function decimalMarkOf(data: readonly Row[], delimiter: string): DecimalMark | undefined {
  const cells = data.flatMap((row) => row.cells.filter((cell) => NUMERIC.test(cell)));
  const needs = (mark: DecimalMark, other: DecimalMark): number =>
    cells.filter((cell) => !Number.isNaN(cellValue(cell, mark)) && Number.isNaN(cellValue(cell, other))).length;
  const [points, commas] = [needs('.', ','), needs(',', '.')];
  if (points + commas > 0) return commas > points ? ',' : '.';
  if (!cells.some((cell) => cell.includes(','))) return '.';
  return delimiter === ';' ? ',' : undefined;
}

function cellValue(cell: string, mark: DecimalMark): number {
  const plain = GROUPED[mark].test(cell) ? cell.replace(mark === '.' ? /[,' ]/g : /[.' ]/g, '') : cell;
  if (mark === '.') return numberOrNaN(plain);
  return plain.includes('.') ? Number.NaN : numberOrNaN(plain.replace(',', '.'));
}
