import { InputError, MissingFileError, type Place } from '../../model/errors.ts';
import { formatCount, formatMegabytes, LIMITS } from '../../model/limits.ts';
import type { InputFile } from '../input-file.ts';
import { decodeText, quote, splitFields, splitLines } from '../text.ts';
import type { IncludeFinder } from './includes.ts';

/** A line that counts, without its comment and with its macros expanded. */
export interface Line extends Place {
  readonly fields: readonly string[];
  readonly line: number;
}

interface Condition {
  readonly place: Place;
  /** Whether the lines around the condition count, and whether its current branch does. */
  readonly outer: boolean;
  holds: boolean;
}

/** What grompp's preprocessor leaves of a topology, given the names that `define = -DNAME` would set. */
export function preprocess(topology: InputFile, defined: readonly string[], findInclude: IncludeFinder): Line[] {
  const preprocessor = new Preprocessor(defined, findInclude);
  preprocessor.read(topology);
  return preprocessor.lines;
}

class Preprocessor {
  readonly lines: Line[] = [];
  private readonly macros: Map<string, readonly string[]>;
  private readonly reading: string[] = [];
  private readonly seen = new Set<string>();
  private includes = 0;
  private repeatedBytes = 0;

  constructor(
    defined: readonly string[],
    private readonly findInclude: IncludeFinder,
  ) {
    this.macros = new Map(defined.map((name) => [name, []]));
  }

  read(input: InputFile): void {
    this.reading.push(input.name);
    this.seen.add(input.name);
    const conditions: Condition[] = [];
    for (const [text, line] of logicalLines(input)) {
      const place = { file: input.name, line };
      if (text.startsWith('#')) this.obey(text, conditions, place);
      else if (isActive(conditions)) this.lines.push({ fields: this.expand(splitFields(text), place), ...place });
    }
    if (conditions.length > 0) {
      throw new InputError('This condition has no #endif: the file is cut short or damaged.', conditions[0].place);
    }
    this.reading.pop();
  }

  private obey(text: string, conditions: Condition[], place: Place): void {
    const [, directive = '', argument = ''] = /^#\s*(\w*)\s*(.*)$/s.exec(text) ?? [];
    const [name = '', ...body] = splitFields(argument);
    const active = isActive(conditions);
    switch (directive) {
      case 'ifdef':
      case 'ifndef':
        conditions.push({ place, outer: active, holds: this.macros.has(name) === (directive === 'ifdef') });
        return;
      case 'else':
      case 'endif': {
        const condition = conditions.pop();
        if (!condition) throw new InputError(`#${directive} has no #ifdef before it.`, place);
        if (directive === 'else') conditions.push({ ...condition, holds: !condition.holds });
        return;
      }
    }
    if (!active) return;
    if (directive === 'define') this.macros.set(name, body);
    else if (directive === 'undef') this.macros.delete(name);
    else if (directive === 'include') this.include(argument, place);
    else if (directive === 'error') throw new InputError(`The topology stops itself: ${argument.slice(0, 300)}`, place);
    else throw new InputError(`${quote(text)} is not a directive that GROMACS knows.`, place);
  }

  private include(argument: string, place: Place): void {
    const name = /^["<]([^">]+)[">]/.exec(argument)?.[1];
    if (!name) throw new InputError(`Expected a file name in quotes, but found ${quote(argument)}.`, place);
    const file = this.findInclude(name, place);
    if (!file) {
      const what = /([^/\\]+\.ff)[/\\]/.exec(name)?.[1];
      const advice = what ? `Add the whole folder ${what}, from your project or GROMACS's share/top.` : 'Add it.';
      throw new MissingFileError(`The included file "${name}" is missing. ${advice}`, { kind: 'include', name }, place);
    }
    if (this.seen.has(file.name)) this.repeatedBytes += file.bytes.length;
    const excess = this.exceededLimit();
    if (excess) {
      throw new InputError(this.reading.includes(file.name) ? `${file.name} includes itself.` : excess, place);
    }
    this.read(file);
  }

  private exceededLimit(): string | undefined {
    if (this.reading.length > LIMITS.includeDepth) {
      return `Includes are nested deeper than the limit of ${LIMITS.includeDepth}.`;
    }
    if (++this.includes > LIMITS.includes) {
      return `There are more includes than the limit of ${formatCount(LIMITS.includes)}.`;
    }
    if (this.repeatedBytes <= LIMITS.reincludedBytes) return undefined;
    const limit = formatMegabytes(LIMITS.reincludedBytes);
    return `Files included again and again add up to more than the limit of ${limit}.`;
  }

  /** A macro may use others; one without a value is only a switch. */
  private expand(fields: readonly string[], place: Place): readonly string[] {
    const isMacro = (field: string): boolean => Boolean(this.macros.get(field)?.length);
    if (!fields.some(isMacro)) return fields;
    const expanded: string[] = [];
    const pending = fields.toReversed();
    let added = 0;
    for (let field = pending.pop(); field !== undefined; field = pending.pop()) {
      const body = this.macros.get(field) ?? [];
      added += body.length;
      if (added > LIMITS.macroFields) {
        throw new InputError(`Macros expand to more than the limit of ${LIMITS.macroFields} fields.`, place);
      }
      if (body.length === 0) expanded.push(field);
      else pending.push(...body.toReversed());
    }
    return expanded;
  }
}

function isActive(conditions: readonly Condition[]): boolean {
  const innermost = conditions.at(-1);
  return !innermost || (innermost.outer && innermost.holds);
}

/** The lines that are not empty, with their numbers. As in grompp, a backslash joins lines before comments are cut. */
function* logicalLines(input: InputFile): Generator<[string, number]> {
  const lines = splitLines(decodeText(input));
  for (let index = 0; index < lines.length; index++) {
    const number = index + 1;
    let joined = '';
    while (lines[index].trimEnd().endsWith('\\') && index + 1 < lines.length) {
      joined += `${lines[index++].trimEnd().slice(0, -1)} `;
    }
    const text = (joined + lines[index]).split(';', 1)[0].trim();
    if (text !== '') yield [text, number];
  }
}
