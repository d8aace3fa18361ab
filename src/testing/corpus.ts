import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Settings } from '../experiment/settings.ts';
import type { InputFile } from '../formats/input-file.ts';

/** Real input files with OpenMM's results. They are other people's work and not part of the project. */
export const CORPUS = resolve(process.env.HOLONOME_CORPUS ?? '../shared/corpus');
export const hasCorpus = existsSync(CORPUS);

export interface Expected {
  readonly inputs: readonly string[];
  readonly atoms: number;
  readonly forceField: string | null;
  readonly settings: {
    readonly nonbonded: Settings['nonbonded'];
    readonly cutoffNm: number | null;
    readonly implicitSolvent: 'obc2' | null;
    readonly dispersionCorrection: boolean;
  };
  readonly energyKjMol: Readonly<Record<'bond' | 'angle' | 'torsion' | 'nonbonded' | 'solvation' | 'total', number>>;
  readonly forcesKjMolNm?: readonly number[];
  readonly forceSample?: {
    readonly indices: readonly number[];
    readonly values: readonly number[];
  };
  readonly netCharge: number;
}

export interface CorpusCase {
  readonly files: InputFile[];
  readonly paths: string[];
  readonly settings: Partial<Settings>;
  readonly expected: Expected;
}

export function corpusCaseNames(): string[] {
  return hasCorpus ? readdirSync(CORPUS).filter((name) => existsSync(join(CORPUS, name, 'expected.json'))) : [];
}

export function readCorpusCase(name: string): CorpusCase {
  const expected: Expected = JSON.parse(readFileSync(join(CORPUS, name, 'expected.json'), 'utf8'));
  const { nonbonded, cutoffNm, implicitSolvent, dispersionCorrection } = expected.settings;
  const paths = expected.inputs.map((input) => join(CORPUS, name, input));
  return {
    files: expected.inputs.map((input, n) => ({
      name: input,
      bytes: readFileSync(paths[n]),
    })),
    paths,
    settings: {
      nonbonded,
      dispersionCorrection,
      implicitSolvent: implicitSolvent ?? 'none',
      ...(cutoffNm ? { cutoff: cutoffNm } : {}),
      ...(expected.forceField ? { forceField: expected.forceField } : {}),
    },
    expected,
  };
}
