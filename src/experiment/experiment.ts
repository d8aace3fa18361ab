import * as z from 'zod/mini';
import type { InputFile } from '../formats/input-file.ts';
import { InputError, type Place } from '../model/errors.ts';
import { packBytes, unpackStoredFiles } from './packed-bytes.ts';
import { checkSettings, type Settings } from './settings.ts';

export const EXPERIMENT_VERSION = 1;

/** Where the molecules come from. */
export type SystemSource =
  { readonly kind: 'preset'; readonly name: string } | { readonly kind: 'files'; readonly files: readonly InputFile[] };

/** The one document behind a link, a lesson, a benchmark, a command-line run and a checkpoint. */
export interface Experiment {
  readonly system: SystemSource;
  /** What is left out comes from the system, and then from the defaults. */
  readonly settings: Partial<Settings>;
}

export function presetExperiment(name: string, settings: Partial<Settings> = {}): Experiment {
  return { system: { kind: 'preset', name }, settings };
}

export function filesExperiment(files: readonly InputFile[], settings: Partial<Settings> = {}): Experiment {
  return { system: { kind: 'files', files }, settings };
}

const storedExperiment = z.strictObject({
  format: z.literal('holonome-experiment'),
  version: z.literal(EXPERIMENT_VERSION),
  system: z.discriminatedUnion('kind', [
    z.strictObject({ kind: z.literal('preset'), name: z.string() }),
    z.strictObject({
      kind: z.literal('files'),
      files: z.array(z.strictObject({ name: z.string(), gzipBase64: z.string() })),
    }),
  ]),
  settings: z.optional(z.record(z.string(), z.unknown())),
});

/** An Experiment as JSON. The user's files travel inside it. */
export type StoredExperiment = z.infer<typeof storedExperiment>;

export function storeExperiment({ system, settings }: Experiment): StoredExperiment {
  return {
    format: 'holonome-experiment',
    version: EXPERIMENT_VERSION,
    settings,
    system:
      system.kind === 'files'
        ? { kind: 'files', files: system.files.map(({ name, bytes }) => ({ name, gzipBase64: packBytes(bytes) })) }
        : system,
  };
}

/** Checks parsed JSON from outside. */
export function readExperiment(json: unknown, place?: Place): Experiment {
  const { version } = (json ?? {}) as { version?: unknown };
  if (typeof version === 'number' && version > EXPERIMENT_VERSION) {
    throw new InputError(`This experiment has format version ${version}, which needs a newer Holonome.`, place);
  }
  const parsed = storedExperiment.safeParse(json);
  if (!parsed.success) {
    const [issue] = parsed.error.issues;
    const field = [...issue.path, ...(issue.code === 'unrecognized_keys' ? issue.keys.slice(0, 1) : [])].join('.');
    const fault = issue.code === 'unrecognized_keys' ? 'is not a known field' : 'is missing or wrong';
    throw new InputError(`This is not a Holonome experiment${field && `: "${field}" ${fault}`}.`, place);
  }
  const { system, settings = {} } = parsed.data;
  return {
    system:
      system.kind === 'files'
        ? {
            kind: 'files',
            files: unpackStoredFiles(system.files),
          }
        : system,
    settings: checkSettings(settings),
  };
}
