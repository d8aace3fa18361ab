import { strFromU8, strToU8, type Unzipped, unzipSync, zipSync } from 'fflate';
import * as z from 'zod/mini';
import type { Snapshot } from '../dynamics/simulation.ts';
import { InputError } from '../model/errors.ts';
import { type Experiment, readExperiment, storeExperiment } from './experiment.ts';

export const CHECKPOINT_VERSION = 1;
const MANIFEST = 'holonome-checkpoint.json';
const EXTRAS = 'extras/';

/** An experiment and a point in its run. */
export interface Checkpoint {
  readonly experiment: Experiment;
  readonly snapshot: Snapshot;
}

const manifestSchema = z.object({
  version: z.number(),
  step: z.int().check(z.nonnegative()),
  time: z.number(),
  box: z.nullable(z.array(z.number()).check(z.length(9))),
  experiment: z.unknown(),
});

/** A zip archive: the manifest as JSON, and each array as little-endian doubles. */
export function writeCheckpoint({ experiment, snapshot: { state, extras } }: Checkpoint): Uint8Array {
  const { step, time, box, positions, velocities } = state;
  const manifest = {
    version: CHECKPOINT_VERSION,
    step,
    time,
    box: box && [...box],
    experiment: storeExperiment(experiment),
  };
  const bytesOf = (array: Float64Array): Uint8Array => new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
  return zipSync(
    {
      [MANIFEST]: strToU8(JSON.stringify(manifest)),
      positions: bytesOf(positions),
      velocities: bytesOf(velocities),
      ...Object.fromEntries(Object.entries(extras).map(([name, array]) => [EXTRAS + name, bytesOf(array)])),
    },
    { level: 0 },
  );
}

/** By the name of the archive's first entry, which follows a 30-byte header. */
export function isCheckpoint(bytes: Uint8Array): boolean {
  return strFromU8(bytes.subarray(30, 30 + MANIFEST.length), true) === MANIFEST;
}

export function readCheckpoint(bytes: Uint8Array, file: string): Checkpoint {
  const damaged = new InputError('This checkpoint is damaged or cut short.', { file });
  let entries: Unzipped;
  let manifest: z.infer<typeof manifestSchema>;
  try {
    entries = unzipSync(bytes, { filter: ({ compression }) => compression === 0 });
    manifest = manifestSchema.parse(JSON.parse(strFromU8(entries[MANIFEST])));
  } catch {
    throw damaged;
  }
  if (manifest.version > CHECKPOINT_VERSION) {
    throw new InputError(`This checkpoint has format version ${manifest.version}, which needs a newer Holonome.`, {
      file,
    });
  }
  const arrayOf = (name: string): Float64Array => {
    if (entries[name]?.length % 8 !== 0) throw damaged;
    return new Float64Array(Uint8Array.from(entries[name]).buffer);
  };
  const [positions, velocities] = [arrayOf('positions'), arrayOf('velocities')];
  if (velocities.length !== positions.length || !positions.every(Number.isFinite) || !velocities.every(Number.isFinite))
    throw damaged;
  const { step, time, box } = manifest;
  const extras = Object.keys(entries).filter((name) => name.startsWith(EXTRAS));
  return {
    experiment: readExperiment(manifest.experiment, { file }),
    snapshot: {
      state: {
        positions,
        velocities,
        forces: new Float64Array(positions.length),
        box: box && Float64Array.from(box),
        step,
        time,
      },
      extras: Object.fromEntries(extras.map((name) => [name.slice(EXTRAS.length), arrayOf(name)])),
    },
  };
}
