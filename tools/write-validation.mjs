// Rewrites the table of claims in docs/validation.md from the results of a full run:
//   holonome reproduce --json > claims.json && node tools/write-validation.mjs claims.json
import { readFileSync, writeFileSync } from 'node:fs';

const PAGE = 'docs/validation.md';
const START = '<!-- Written by tools/write-validation.mjs from here on. -->';

/**
 * @typedef {{ lesson: string, claim: string, paper: string | number, expected: string, measured: number,
 *   standardError: number | null, verdict: string, cause?: string }} Row
 */

/** @type {(value: number, digits: number) => string} */
function format(value, digits) {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e6)) return Number(value.toPrecision(2)).toExponential();
  return String(Number(value.toPrecision(digits)));
}

/** @type {(lesson: string, rows: Row[]) => string} */
function section(lesson, rows) {
  const causes = [...new Set(rows.flatMap(({ cause }) => cause ?? []))];
  const lines = rows.map(({ claim, paper, expected, measured, standardError, verdict, cause }) => [
    claim,
    typeof paper === 'number' ? format(paper, 4) : paper,
    expected,
    format(measured, 4) + (standardError === null ? '' : ` ± ${format(standardError, 2)}`),
    verdict === 'agrees' ? verdict : `**${verdict}**${cause ? ` (${causes.indexOf(cause) + 1})` : ''}`,
  ]);
  const table = [['Claim', 'Paper', 'Agrees if', 'Measured', 'Verdict'], Array(5).fill('---'), ...lines];
  return [
    `### \`${lesson}\``,
    table.map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`).join('\n'),
    causes.map((cause, index) => `${index + 1}. ${cause}`).join('\n'),
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** @type {Row[]} */
const rows = process.argv.slice(2).flatMap((file) => JSON.parse(readFileSync(file, 'utf8')));
const lessons = [...new Set(rows.map(({ lesson }) => lesson))];
const agreeing = rows.filter(({ verdict }) => verdict === 'agrees').length;
const sections = lessons.map((id) =>
  section(
    id,
    rows.filter(({ lesson }) => lesson === id),
  ),
);
const [introduction] = readFileSync(PAGE, 'utf8').split(START);
const summary = `Of ${rows.length} claims in ${lessons.length} lessons, ${agreeing} agree.`;
writeFileSync(PAGE, `${introduction}${[START, summary, ...sections].join('\n\n')}\n`);
