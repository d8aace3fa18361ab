import { quote, splitLines } from '../../formats/text.ts';
import { InputError } from '../../model/errors.ts';
import type { Chemistry } from '../chemistry.ts';
import { assemble } from './assemble.ts';
import type { Problem } from './check-reactions.ts';
import { Draft } from './draft.ts';
import { numberOf } from './quantities.ts';
import { ARROW } from './species.ts';
import { STATEMENTS } from './statements.ts';

const LONGEST_LINE = 400;
const MOST_SPECIES = 300;
const MOST_REACTIONS = 300;

/** A number in the text that a slider or a fit may rewrite. */
export interface Knob {
  readonly line: number;
  /** Where the number starts and ends within its line. */
  readonly span: readonly [number, number];
  readonly label: string;
  /** Its unit, or a symbol such as pKa. */
  readonly quantity: string;
  readonly isLogarithm: boolean;
  /** As written. */
  readonly value: number;
}

export interface Reading {
  /** Absent if any problem is an error. */
  readonly chemistry?: Chemistry;
  /** In the order of their lines. */
  readonly problems: readonly Problem[];
  readonly knobs: readonly Knob[];
}

/** Reads a reaction text, and finds all that is wrong with it rather than the first thing. */
export function readReactions(text: string, file: string): Reading {
  const draft = new Draft();
  const knobs: Knob[] = [];
  const problems: Problem[] = [];
  for (const line of splitLines(text)) {
    draft.line++;
    try {
      readLine(draft, withPlainSigns(line.replace(/(#|\/\/).*/, '')), knobs);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push({ severity: 'error', line: draft.line, message: error.message });
    }
    if (draft.species.length > MOST_SPECIES || draft.reactions.length > MOST_REACTIONS) {
      const message = `At most ${MOST_SPECIES} species and ${MOST_REACTIONS} reactions are supported.`;
      return { problems: [...problems, { severity: 'error', line: draft.line, message }], knobs };
    }
  }
  // What is missing from the whole would mostly be an echo of a line that could not be read.
  if (problems.length > 0) return { problems, knobs };
  const whole = assemble(draft, file);
  const isSound = whole.problems.every(({ severity }) => severity === 'warning');
  return {
    chemistry: isSound ? whole.chemistry : undefined,
    problems: whole.problems.sort((a, b) => a.line - b.line),
    knobs,
  };
}

/** Word processors put in their own dashes and spaces. One character for another, so that spans stay right. */
function withPlainSigns(line: string): string {
  return line
    .replace(/[\u2010-\u2014\u2212]/g, '-')
    .replace(/[\u200b\u2060]/g, ' ')
    .trimEnd();
}

function readLine(draft: Draft, line: string, knobs: Knob[]): void {
  if (line === '') return;
  if (line.length > LONGEST_LINE) throw new InputError(`A line may have at most ${LONGEST_LINE} characters.`);
  for (const { pattern, read, knob } of STATEMENTS) {
    const match = pattern.exec(line);
    if (!match?.groups) continue;
    read(draft, match.groups);
    const span = match.indices?.groups?.value;
    if (knob && span)
      knobs.push({ ...knob(match.groups), line: draft.line, span, value: numberOf(match.groups.value) });
    return;
  }
  throw new InputError(explainUnread(line.trim()));
}

function explainUnread(line: string): string {
  const firstWord = (text: string): string => text.split(/[\s=:]/)[0].toLowerCase();
  const meant = STATEMENTS.slice(0, -1).find(({ example }) =>
    example.split(/, (?:or )?/).some((one) => firstWord(one) === firstWord(line)),
  );
  if (meant) return `Cannot read ${quote(line)}. Write it like this: ${meant.example}.`;
  if (ARROW.test(line))
    return `${quote(line)} needs a constant at its end, such as log K = 4.2, pKa = 4.76 or K = 1e-5.`;
  return `${quote(line)} is neither a reaction nor a statement such as total HA = 0.1 M. A comment starts with #.`;
}

const MOST_ERRORS_SHOWN = 10;

/** The chemistry and its warnings. Throws an InputError that lists the errors with their lines. */
export function parseReactions(text: string, file: string): { chemistry: Chemistry; warnings: string[] } {
  const { chemistry, problems } = readReactions(text, file);
  const describe = ({ line, message }: Problem): string => new InputError(message, { file, line }).message;
  if (chemistry) return { chemistry, warnings: problems.map(describe) };
  const errors = problems.filter(({ severity }) => severity === 'error');
  throw new InputError(errors.slice(0, MOST_ERRORS_SHOWN).map(describe).join('\n'));
}

/** The text with one number changed, and all else as it was. */
export function turnKnob(text: string, { line, span: [start, end] }: Knob, value: number): string {
  const lines = text.split('\n');
  const size = Math.abs(value);
  const written = size !== 0 && (size < 1e-3 || size >= 1e5) ? value.toExponential() : String(value);
  lines[line - 1] = lines[line - 1].slice(0, start) + written + lines[line - 1].slice(end);
  return lines.join('\n');
}

/** The number that stands for `logK` on a reaction's line, which may give log K, pK or K. */
export function asWritten({ isLogarithm, quantity }: Knob, logK: number): number {
  if (!isLogarithm) return Number((10 ** logK).toPrecision(5));
  return Number((/^p/i.test(quantity) ? -logK : logK).toFixed(4));
}
