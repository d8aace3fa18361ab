import { InputError } from '../../model/errors.ts';
import { quote, splitLines } from '../text.ts';

/** One category of a CIF file. A category written as single items is a table of one row. */
export interface CifTable {
  /** Item names in lower case, without the category. */
  readonly columns: string[];
  /** Row after row. The markers for "unknown" and "does not apply" are empty strings. */
  readonly values: string[];
  /** The line on which each row starts. */
  readonly lines: number[];
}

interface Token {
  readonly kind: 'block' | 'loop' | 'name' | 'value';
  readonly text: string;
  readonly line: number;
}

/** A quote ends a value only before white space, so that O5' needs no escape. */
const TOKEN = /#.*|'(.*?)'(?=\s|$)|"(.*?)"(?=\s|$)|\S+/g;

function classify(word: string, file: string, line: number): Token {
  if (word[0] === '_') return { kind: 'name', text: word.toLowerCase(), line };
  if (word[0] === '"' || word[0] === "'") throw new InputError('A quoted value is not closed.', { file, line });
  if (word[4] === '_' && /^(loop_$|data_)/i.test(word)) {
    return { kind: /^l/i.test(word) ? 'loop' : 'block', text: word, line };
  }
  return { kind: 'value', text: word === '.' || word === '?' ? '' : word, line };
}

function* tokensOf(text: string, file: string): Generator<Token> {
  const lines = splitLines(text);
  for (let index = 0; index < lines.length; index++) {
    const line = index + 1;
    if (lines[index].startsWith(';')) {
      do index++;
      while (index < lines.length && !lines[index].startsWith(';'));
      if (index === lines.length) throw new InputError('A text field is not closed by a semicolon.', { file, line });
      yield {
        kind: 'value',
        text: lines
          .slice(line - 1, index)
          .join(' ')
          .slice(1)
          .trim(),
        line,
      };
      continue;
    }
    for (const [word, single, double] of lines[index].matchAll(TOKEN)) {
      const quoted = single ?? double;
      if (quoted !== undefined) yield { kind: 'value', text: quoted, line };
      else if (word[0] !== '#') yield classify(word, file, line);
    }
  }
}

/** The categories of the first data block, by their names in lower case without the underscore. */
export function readCifTables(text: string, file: string): Map<string, CifTable> {
  const tables = new Map<string, CifTable>();
  let table: CifTable | undefined;
  let reading: 'items' | 'loop names' | 'loop values' = 'items';
  let lastLine = 1;
  const checkComplete = (): void => {
    if (!table || table.values.length === table.columns.length * table.lines.length) return;
    throw new InputError('The table that ends here has too few values for its columns.', { file, line: lastLine });
  };
  for (const { kind, text: word, line } of tokensOf(text, file)) {
    if (kind === 'value') {
      if (reading === 'loop names') reading = 'loop values';
      if (!table || (reading === 'items' && table.values.length >= table.columns.length)) {
        throw new InputError(`The value ${quote(word)} belongs to no item.`, { file, line });
      }
      const startsRow = reading === 'loop values' && table.values.length % table.columns.length === 0;
      if (startsRow) table.lines.push(line);
      table.values.push(word);
    } else if (kind === 'name') {
      if (reading !== 'loop names') checkComplete();
      if (reading === 'loop values') reading = 'items';
      const [category, column = ''] = word.slice(1).split('.');
      table = tables.get(category) ?? { columns: [], values: [], lines: reading === 'items' ? [line] : [] };
      tables.set(category, table);
      table.columns.push(column);
    } else {
      checkComplete();
      if (kind === 'block' && tables.size > 0) break;
      reading = kind === 'loop' ? 'loop names' : 'items';
      table = undefined;
    }
    lastLine = line;
  }
  checkComplete();
  return tables;
}

/** Reads one value of a row: that of the first of these items that has one, or an empty string. */
export function columnOf({ columns, values }: CifTable, ...items: string[]): (row: number) => string {
  const indices = items.map((item) => columns.indexOf(item)).filter((index) => index >= 0);
  return (row) => {
    for (const index of indices) if (values[row * columns.length + index]) return values[row * columns.length + index];
    return '';
  };
}
