/** What a saved run's folder holds. docs/saved-runs.md has the layout. */
import * as z from 'zod/mini';
import type { Sample } from '../../dynamics/sample.ts';
import { InputError } from '../../model/errors.ts';
import type { Frame } from '../../model/state.ts';

export const SAVED_RUN_VERSION = 1;

export const MANIFEST_FILE = 'run.json';
export const EXPERIMENT_FILE = 'experiment.json';
export const FRAMES_FILE = 'frames';
/** Written in turn, so that one is whole at every moment. */
export const STATE_FILES = ['state-a', 'state-b'] as const;

const manifestSchema = z.object({
  version: z.literal(SAVED_RUN_VERSION),
  title: z.string(),
  /** ms since 1970 */
  started: z.number(),
  atomCount: z.int().check(z.positive()),
  stepsPerFrame: z.int().check(z.positive()),
  /** The observables in each record. */
  columns: z.array(z.string()),
});

export type Manifest = z.infer<typeof manifestSchema>;

export function damagedRun(): InputError {
  return new InputError('This saved run is damaged.');
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw damagedRun();
  }
}

export function readManifest(text: string): Manifest {
  const json = parseJson(text) as { version?: unknown } | null;
  if (typeof json?.version === 'number' && json.version > SAVED_RUN_VERSION)
    throw new InputError(`This saved run has format version ${json.version}, which needs a newer Holonome.`);
  const parsed = manifestSchema.safeParse(json);
  if (!parsed.success) throw damagedRun();
  return parsed.data;
}

/** One recorded moment. */
export interface Moment {
  readonly frame: Frame;
  readonly sample: Sample;
}

const BOX_LENGTH = 9;

/** A record is the box and the columns as doubles, NaN for what is absent, and then the positions as singles. */
export function recordLayout({ atomCount, columns }: Manifest): { headBytes: number; recordBytes: number } {
  const headBytes = 8 * (BOX_LENGTH + columns.length);
  return { headBytes, recordBytes: headBytes + 12 * atomCount };
}

export function encodeRecord(manifest: Manifest, { frame, sample }: Moment): Uint8Array {
  const { headBytes, recordBytes } = recordLayout(manifest);
  const record = new ArrayBuffer(recordBytes);
  const head = new Float64Array(record, 0, headBytes / 8).fill(Number.NaN);
  if (frame.box) head.set(frame.box);
  head.set(
    manifest.columns.map((name) => sample[name as keyof Sample] ?? Number.NaN),
    BOX_LENGTH,
  );
  new Float32Array(record, headBytes).set(frame.positions);
  return new Uint8Array(record);
}

/** The head of a record is enough. */
export function decodeSample({ columns }: Manifest, record: ArrayBuffer): Sample {
  const values = new Float64Array(record, 8 * BOX_LENGTH, columns.length);
  const entries = columns.map((name, index) => [name, values[index]] as const);
  return Object.fromEntries(entries.filter(([, value]) => !Number.isNaN(value))) as Sample;
}

export function decodeFrame(manifest: Manifest, record: ArrayBuffer): Frame {
  const { step, time } = decodeSample(manifest, record);
  const box = new Float64Array(record, 0, BOX_LENGTH).slice();
  const positions = new Float32Array(record, recordLayout(manifest).headBytes).slice();
  return { step, time, positions, box: Number.isNaN(box[0]) ? null : box };
}
