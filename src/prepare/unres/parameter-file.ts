import * as z from 'zod/mini';
import type { InputFile } from '../../formats/input-file.ts';
import { decodeText } from '../../formats/text.ts';
import { InputError } from '../../model/errors.ts';
import standInText from './data/stand-in.json?raw';
import { FORMAT } from './file-format.ts';

const VERSION = 1;
const LETTERS = [...'ARNDCQEGHILKMFPSTWYV'];
/** Glycine, proline, and all others. */
const CLASSES = ['G', 'P', 'A'];
const extend = (words: readonly string[]): string[] => words.flatMap((word) => CLASSES.map((last) => word + last));
const HIGHEST_HARMONIC = 12;

export const UNRES_TERMS = ['scsc', 'scp', 'ppEl', 'ppVdw', 'corr3', 'tor', 'tord', 'bend', 'rot', 'vib'] as const;
export type UnresTerm = (typeof UNRES_TERMS)[number];

const real = z.number();
const positive = real.check(z.positive());
const notNegative = real.check(z.nonnegative());
const harmonic = z.int().check(z.gte(-HIGHEST_HARMONIC), z.lte(HIGHEST_HARMONIC));
const dipole = z.tuple([real, real]);
const peptidePair = z.strictObject({ A: real, B: real, C: real, depth: notNegative, distance: positive });
const rotamer = z.strictObject({ alpha: real, beta: real, alphaStiffness: notNegative, betaStiffness: notNegative });

/** In angstrom, kcal/mol, amu and degrees. docs/unres.md gives the term that each figure enters. */
const sections = z.strictObject({
  weights: z.record(z.enum(UNRES_TERMS), notNegative),
  bonds: z.strictObject({ stiffness: positive, peptideLength: positive, peptideMass: positive }),
  residues: z
    .record(z.enum(LETTERS), z.strictObject({ mass: positive, length: notNegative, contactDistance: positive }))
    .check(
      z.refine(
        (residues) => LETTERS.every((letter) => (residues[letter].length === 0) === (letter === 'G')),
        'must give the length 0 to glycine, and to glycine alone',
      ),
    ),
  contacts: z.strictObject({
    scale: notNegative,
    order: z
      .string()
      .check(z.refine((order) => `${[...order].sort()}` === `${LETTERS.toSorted()}`, 'must have each of the 20 codes')),
    energies: z
      .array(z.array(real))
      .check(
        z.refine(
          (rows) => rows.length === LETTERS.length && rows.every((row, n) => row.length === n + 1),
          'must be a lower triangle of 20 rows',
        ),
      ),
  }),
  repulsion: z.strictObject({ energy: notNegative, distance: positive }),
  peptidePairs: z.strictObject({ ordinary: peptidePair, mixed: peptidePair, proline: peptidePair }),
  dipoles: z.record(z.enum(CLASSES), z.strictObject({ before: dipole, after: dipole })),
  bending: z.strictObject({
    mixing: positive,
    wells: z.array(z.strictObject({ angle: positive, stiffness: positive, offset: real })).check(z.minLength(1)),
  }),
  rotamers: z.strictObject({ harmonic: rotamer, singular: rotamer }),
  torsions: z.record(z.enum(extend(CLASSES)), z.array(z.tuple([harmonic, real, real]))),
  doubleTorsions: z.record(z.enum(extend(extend(CLASSES))), z.array(z.tuple([harmonic, harmonic, real, real]))),
});

const heading = {
  format: z.literal(FORMAT),
  version: z.literal(VERSION),
  name: z.string().check(z.maxLength(200)),
  credits: z.optional(z.array(z.string())),
};
const parameterFile = z.extend(z.partial(sections), heading);

export interface UnresParameters extends z.infer<typeof sections> {
  /** Where the figures come from, in a sentence for the user. */
  readonly origin: string;
}

/** The bundled figures, which are not those of UNRES. */
export const STAND_IN: UnresParameters = {
  ...JSON.parse(standInText),
  origin: 'UNRES equations of motion with stand-in parameters: these are not the energies of UNRES.',
};

/** Sections that the file leaves out come from the stand-in. */
export function readParameterFile(file: InputFile): UnresParameters {
  const json = parseJson(file);
  const place = { file: file.name };
  if (typeof json?.version === 'number' && json.version > VERSION) {
    throw new InputError(`These parameters have format version ${json.version}, which needs a newer Holonome.`, place);
  }
  const parsed = parameterFile.safeParse(json);
  if (!parsed.success) throw new InputError(describeIssue(parsed.error.issues[0]), place);
  const borrowed = Object.keys(sections.shape).filter((section) => !(section in parsed.data));
  const rest = borrowed.length > 0 ? `, and stand-in parameters for ${borrowed.join(', ')}` : '';
  const origin = `UNRES equations of motion with "${parsed.data.name}" from ${file.name}${rest}.`;
  return { ...STAND_IN, ...parsed.data, origin };
}

function parseJson(file: InputFile): { readonly version?: unknown } | null {
  const text = decodeText(file);
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(String(error))?.[1];
    const line = position ? text.slice(0, Number(position)).split('\n').length : undefined;
    throw new InputError('These UNRES parameters are not valid JSON.', { file: file.name, line });
  }
}

function describeIssue(issue: z.core.$ZodIssue): string {
  if (issue.code === 'unrecognized_keys') return `"${[...issue.path, issue.keys[0]].join('.')}" is not a known field.`;
  const field = `"${issue.path.join('.')}"`;
  if (issue.code === 'custom') return `${field} ${issue.message}.`;
  if (issue.code === 'invalid_type') return `${field} is missing, or is not of the type ${issue.expected}.`;
  if (issue.code === 'too_small') return `${field} is too small or too short.`;
  return `${field} is ${issue.code === 'too_big' ? 'too large or too long' : 'wrong'}.`;
}
