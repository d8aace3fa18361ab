import { InputError, type Place } from '../../model/errors.ts';
import { formatCount } from '../../model/limits.ts';
import type { InputFile } from '../input-file.ts';
import { decodeText, numberOrNaN, quote, splitLines } from '../text.ts';

/** A `%FLAG` with its `%FORMAT`; the data is on lines [start, end), counted from 0. */
interface Section {
  readonly flagLine: number;
  readonly perLine: number;
  readonly width: number;
  readonly start: number;
  readonly end: number;
}

/** Such as (10I8), (5E16.8), (20a4) or (8(F9.5)). */
const FORMAT = /^%FORMAT\s*\(\s*([1-9]\d*)?\(?[a-z]([1-9]\d*)?/i;

/** Appends the numbers of a line of right-aligned Fortran fields, which may touch. */
export function readFixedNumbers(line: string, width: number, values: number[], what: string, place: Place): void {
  const { length } = line.trimEnd();
  for (let start = 0; start < length; start += width) {
    const field = line.slice(start, start + width);
    const value = numberOrNaN(field);
    if (Number.isNaN(value)) throw new InputError(`Expected a number in ${what}, but found ${quote(field)}.`, place);
    if (start + width > length) {
      throw new InputError(`The number ${quote(field)} in ${what} is cut short or out of its columns.`, place);
    }
    values.push(value);
  }
}

/** A prmtop as it is on disk: named arrays, each parsed when it is asked for. */
export class PrmtopSections {
  readonly file: string;
  private readonly lines: string[];
  private readonly sections = new Map<string, Section>();

  constructor(input: InputFile) {
    this.file = input.name;
    this.lines = splitLines(decodeText(input));
    const flags = [...this.lines.keys()].filter((index) => this.lines[index].startsWith('%FLAG'));
    if (flags.length === 0) {
      throw new InputError(
        'There is no %FLAG line, so this is no AMBER topology, or one from before AMBER 7. ParmEd converts those.',
        { file: this.file, line: 1 },
      );
    }
    for (const [n, flag] of flags.entries()) this.addSection(flag, flags[n + 1] ?? this.lines.length);
  }

  private addSection(flag: number, end: number): void {
    const name = this.lines[flag].slice('%FLAG'.length).trim();
    let format: RegExpExecArray | null = null;
    let start = flag + 1;
    for (; start < end && this.lines[start].startsWith('%'); start++) format ??= FORMAT.exec(this.lines[start]);
    if (!format) {
      const place = { file: this.file, line: flag + 1 };
      throw new InputError(`Section ${quote(name)} has no %FORMAT line: the file is damaged or cut short.`, place);
    }
    const [perLine, width] = [Number(format[1] ?? 1), Number(format[2] ?? 80)];
    this.sections.set(name, { flagLine: flag + 1, perLine, width, start, end });
  }

  get names(): string[] {
    return [...this.sections.keys()];
  }

  has(name: string): boolean {
    return this.sections.has(name);
  }

  /** The line of the section's entry `index`, or of its flag. */
  placeOf(name: string, index?: number): Place {
    const { flagLine, start, perLine } = this.section(name);
    return { file: this.file, line: index === undefined ? flagLine : start + 1 + Math.floor(index / perLine) };
  }

  /** Exactly `count` numbers, if a count is given. */
  numbers(name: string, count?: number): number[] {
    const { start, end, width } = this.section(name);
    const values: number[] = [];
    for (let index = start; index < end; index++) {
      readFixedNumbers(this.lines[index], width, values, name, { file: this.file, line: index + 1 });
    }
    if (count !== undefined) this.checkCount(name, values.length, count);
    return values;
  }

  /** Whole numbers from `low` to `high`. */
  integers(name: string, count: number | undefined, low: number, high: number): number[] {
    const values = this.numbers(name, count);
    const bad = values.findIndex((value) => !Number.isInteger(value) || value < low || value > high);
    if (bad < 0) return values;
    throw new InputError(`${name} holds ${values[bad]}, outside its range ${low} to ${high}.`, this.placeOf(name, bad));
  }

  labels(name: string, count?: number): string[] {
    const { start, end, width } = this.section(name);
    const labels: string[] = [];
    for (const line of this.lines.slice(start, end)) {
      const { length } = line.trimEnd();
      for (let column = 0; column < length; column += width) labels.push(line.slice(column, column + width).trim());
    }
    if (count !== undefined) this.checkCount(name, labels.length, count);
    return labels;
  }

  private section(name: string): Section {
    const section = this.sections.get(name);
    if (section) return section;
    throw new InputError(`The file ends without its ${name} section: it is cut short or damaged.`, {
      file: this.file,
      line: this.lines.length,
    });
  }

  private checkCount(name: string, found: number, expected: number): void {
    if (found === expected) return;
    const { end } = this.section(name);
    const cause = found < expected && end === this.lines.length ? 'cut short' : 'damaged';
    throw new InputError(
      `${name} has ${formatCount(found)} values instead of ${formatCount(expected)}: the file is ${cause}.`,
      { file: this.file, line: end },
    );
  }
}
