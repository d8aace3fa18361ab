import { constraintParameters } from '../../constraints/parameters.ts';
import { parseSetting } from '../../experiment/link.ts';
import { raceParameters } from '../../lessons/solver-race/parameters.ts';
import { MEASURES } from '../../lessons/solver-race/pictures.ts';
import {
  choiceParameter,
  defaultsOf,
  numberParameter,
  type Parameter,
  problemWith,
  switchParameter,
  type ValuesOf,
} from '../../model/parameter.ts';

export const PAGE_ADDRESS = '#/solver-race';
const LINK_VERSION = '1';

export const CHOICES = {
  ...raceParameters,
  method: {
    ...constraintParameters.constraintMethod,
    default: 'shake',
  } as typeof constraintParameters.constraintMethod,
  iteration: numberParameter({
    label: 'Iteration',
    help: 'How far the race has come.',
    unit: '',
    default: 0,
    range: [0, raceParameters.maxIterations.range[1]],
    integer: true,
    live: true,
  }),
  measure: choiceParameter({
    label: 'Measure',
    help: 'A molecule can have its shape back and yet be in the wrong place. The second measure shows that.',
    choices: { residual: MEASURES.residual.label, distance: MEASURES.distance.label },
    default: 'residual',
    live: true,
  }),
  magnify: switchParameter({
    label: 'Magnify what is left',
    help: 'Draws the way that the atoms have yet to go on a logarithmic scale. At true scale it is too small to see.',
    default: true,
    live: true,
  }),
};

/** All that a link to the page holds. */
export type Choices = ValuesOf<typeof CHOICES>;

export interface CheckedChoices {
  readonly choices: Choices;
  /** Why some changes were not made. */
  readonly problem?: string;
}

const parameters = new Map<string, Parameter>(Object.entries(CHOICES));

/** Makes those of the changes that are allowed. */
export function withChanges(choices: Choices, changes: Readonly<Record<string, unknown>>): CheckedChoices {
  const problems: string[] = [];
  const allowed = Object.entries(changes).filter(([name, value]) => {
    const parameter = parameters.get(name);
    const problem = parameter && problemWith(parameter, value);
    if (!parameter) problems.push(`The race has no setting "${name}".`);
    if (problem) problems.push(`${parameter.label} ${problem}.`);
    return parameter && !problem;
  });
  return { choices: { ...choices, ...Object.fromEntries(allowed) }, problem: problems.join(' ') || undefined };
}

export function choicesFromHash(hash: string): CheckedChoices {
  const { v = LINK_VERSION, ...written } = Object.fromEntries(new URLSearchParams(hash.split('?')[1]));
  const choices = defaultsOf(CHOICES);
  if (v !== LINK_VERSION) return { choices, problem: `This link is of version ${v}; only ${LINK_VERSION} is known.` };
  const values = Object.entries(written).map(([name, text]) => [name, parseSetting(parameters.get(name), text)]);
  return withChanges(choices, Object.fromEntries(values));
}

/** A link holds every choice, so it means the same whatever becomes of the defaults. */
export function hashOfChoices(choices: Choices): string {
  const values = Object.entries(choices).map(([name, value]) => [name, String(value)]);
  return `${PAGE_ADDRESS}?${new URLSearchParams([['v', LINK_VERSION], ...values])}`;
}
