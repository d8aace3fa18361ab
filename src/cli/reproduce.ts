import type { Command } from 'commander';
import { LESSONS, loadLesson } from '../lessons/catalog.ts';
import { type ClaimResult, describeExpectation, formatMeasured, reproduceStudy } from '../lessons/reproduce.ts';
import { nodePlatform } from './node-platform.ts';
import { jsonOption } from './options.ts';
import { readInputs } from './read-inputs.ts';
import { clearProgress, terminalTask } from './terminal.ts';

export function addReproduceCommand(program: Command): void {
  program
    .command('reproduce')
    .description("Measure the papers' claims afresh and compare.")
    .argument('[lessons...]', `All, if none is named: ${LESSONS.map((lesson) => lesson.id).join(', ')}.`)
    .option('--quick', 'Shorter runs, allowed three standard errors more.')
    .option(
      '--structure <file>',
      'A protein for the lessons that would otherwise use the bundled one, such as 1PGB.pdb.',
    )
    .addOption(jsonOption())
    .action(reproduce);
}

interface ReproduceOptions {
  readonly quick?: boolean;
  readonly structure?: string;
  readonly json?: boolean;
}

async function reproduce(ids: string[], options: ReproduceOptions): Promise<void> {
  const lessons = await Promise.all((ids.length > 0 ? ids : LESSONS.map((lesson) => lesson.id)).map(loadLesson));
  const files = options.structure === undefined ? undefined : await readInputs([options.structure]);
  const context = { ...terminalTask(), platform: nodePlatform, quick: options.quick ?? false, files };
  const rows: object[] = [];
  for (const lesson of lessons.filter(({ studies }) => studies.length > 0)) {
    if (!options.json) console.log(`${lesson.id}: ${lesson.title} (${lesson.paper})`);
    for (const study of lesson.studies) {
      const results = await reproduceStudy(study, context);
      clearProgress();
      rows.push(...results.map((result) => toRow(lesson.id, result)));
      if (!options.json) console.log(results.map(describe).join('\n'));
    }
  }
  if (options.json) console.log(JSON.stringify(rows));
}

function toRow(lesson: string, { claim, measured, standardError, verdict }: ClaimResult): object {
  const cause = verdict === 'differs' ? claim.causeIfDifferent : undefined;
  return {
    lesson,
    claim: claim.statement,
    paper: claim.paper,
    expected: describeExpectation(claim.expect),
    measured,
    standardError,
    verdict,
    cause,
  };
}

function describe({ claim, measured, standardError, verdict }: ClaimResult): string {
  const paper = typeof claim.paper === 'number' ? formatMeasured(claim.paper) : claim.paper;
  const error = standardError === null ? '' : ` ± ${formatMeasured(standardError, 2)}`;
  const lines = [
    `${verdict.padEnd(7)}  ${claim.statement}`,
    `measured ${formatMeasured(measured)}${error}; paper: ${paper}; expected ${describeExpectation(claim.expect)}`,
  ];
  if (verdict === 'differs' && claim.causeIfDifferent) lines.push(claim.causeIfDifferent);
  return `  ${lines.join(`\n${' '.repeat(11)}`)}`;
}
