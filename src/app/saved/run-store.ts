import { strFromU8, strToU8 } from 'fflate';
import { OBSERVABLES, type Sample } from '../../dynamics/sample.ts';
import type { Snapshot } from '../../dynamics/simulation.ts';
import { type Checkpoint, readCheckpoint, writeCheckpoint } from '../../experiment/checkpoint.ts';
import { type Experiment, filesExperiment, readExperiment, storeExperiment } from '../../experiment/experiment.ts';
import type { Settings } from '../../experiment/settings.ts';
import type { Frame } from '../../model/state.ts';
import {
  damagedRun,
  decodeFrame,
  decodeSample,
  EXPERIMENT_FILE,
  encodeRecord,
  FRAMES_FILE,
  MANIFEST_FILE,
  type Manifest,
  type Moment,
  parseJson,
  readManifest,
  recordLayout,
  SAVED_RUN_VERSION,
  STATE_FILES,
} from './format.ts';

/** What is used of a FileSystemSyncAccessHandle. */
export interface SyncFile {
  getSize(): number;
  read(buffer: Uint8Array, options: { at: number }): number;
  write(buffer: Uint8Array, options: { at: number }): number;
  truncate(size: number): void;
  flush(): void;
}

/** Opens a file of the run's folder, and creates it if need be. */
export type RunFolder = (name: string) => Promise<SyncFile>;

export interface SavedPoint {
  readonly snapshot: Snapshot;
  /** The settings chosen for the experiment, as they are by now. */
  readonly settings: Partial<Settings>;
}

/** A run's frames and latest checkpoint on disk. Wherever a write is cut off, the last finished save can be opened. */
export class RunStore {
  frameCount = 0;

  private constructor(
    readonly manifest: Manifest,
    private readonly frames: SyncFile,
    /** The one that holds the checkpoint comes first. */
    private readonly states: SyncFile[],
  ) {}

  /** `experiment` has every setting written out, so that a later change of defaults does not change the run. */
  static async create(
    folder: RunFolder,
    experiment: Experiment,
    facts: Omit<Manifest, 'version' | 'columns'>,
  ): Promise<RunStore> {
    const manifest: Manifest = { version: SAVED_RUN_VERSION, ...facts, columns: Object.keys(OBSERVABLES) };
    replace(await folder(EXPERIMENT_FILE), strToU8(JSON.stringify(storeExperiment(experiment))));
    replace(await folder(MANIFEST_FILE), strToU8(JSON.stringify(manifest)));
    return RunStore.withFiles(folder, manifest);
  }

  static async open(folder: RunFolder): Promise<SavedPoint & { store: RunStore; experiment: Experiment }> {
    const textOf = async (name: string): Promise<string> => strFromU8(contentOf(await folder(name)));
    const store = await RunStore.withFiles(folder, readManifest(await textOf(MANIFEST_FILE)));
    const experiment = readExperiment(parseJson(await textOf(EXPERIMENT_FILE)));
    const { snapshot, experiment: chosen } = store.findCheckpoint();
    const { recordBytes } = recordLayout(store.manifest);
    if (store.frames.getSize() < recordBytes) throw damagedRun();
    // Frames past the checkpoint are from a save that did not finish. They will be computed again.
    store.frameCount = Math.floor((snapshot.state.step - store.sample(0).step) / store.manifest.stepsPerFrame) + 1;
    if (!(store.frameCount >= 1 && store.frameCount * recordBytes <= store.frames.getSize())) throw damagedRun();
    return { store, experiment, snapshot, settings: chosen.settings };
  }

  private static async withFiles(folder: RunFolder, manifest: Manifest): Promise<RunStore> {
    return new RunStore(manifest, await folder(FRAMES_FILE), await Promise.all(STATE_FILES.map(folder)));
  }

  frame(index: number): Frame {
    return decodeFrame(this.manifest, this.read(index, recordLayout(this.manifest).recordBytes));
  }

  sample(index: number): Sample {
    return decodeSample(this.manifest, this.read(index, recordLayout(this.manifest).headBytes));
  }

  /** Puts `moments` after the first `kept` frames, and makes `point` the checkpoint. */
  save(kept: number, moments: readonly Moment[], { snapshot, settings }: SavedPoint): void {
    const { recordBytes } = recordLayout(this.manifest);
    for (const [index, moment] of moments.entries())
      writeAll(this.frames, encodeRecord(this.manifest, moment), (kept + index) * recordBytes);
    this.frames.flush();
    // The system's files may be large, and are in the experiment file already.
    replace(this.states[1], writeCheckpoint({ experiment: filesExperiment([], settings), snapshot }));
    this.states.reverse();
    this.states[1].truncate(0);
    this.states[1].flush();
    this.frameCount = kept + moments.length;
    this.frames.truncate(this.frameCount * recordBytes);
  }

  /** If a save was cut off at its very end there are two, and the frames reach both. */
  private findCheckpoint(): Checkpoint {
    const [first, second] = this.states.map(checkpointIn);
    if (first) return first;
    if (!second) throw damagedRun();
    this.states.reverse();
    return second;
  }

  private read(index: number, byteCount: number): ArrayBuffer {
    const bytes = new Uint8Array(byteCount);
    this.frames.read(bytes, { at: index * recordLayout(this.manifest).recordBytes });
    return bytes.buffer;
  }
}

function checkpointIn(file: SyncFile): Checkpoint | undefined {
  try {
    return readCheckpoint(contentOf(file), 'the saved run');
  } catch {
    return undefined;
  }
}

function contentOf(file: SyncFile): Uint8Array {
  const bytes = new Uint8Array(file.getSize());
  file.read(bytes, { at: 0 });
  return bytes;
}

function replace(file: SyncFile, bytes: Uint8Array): void {
  file.truncate(0);
  writeAll(file, bytes, 0);
  file.flush();
}

/** A full disk may show as a short write and not as an error. */
function writeAll(file: SyncFile, bytes: Uint8Array, at: number): void {
  if (file.write(bytes, { at }) !== bytes.length) throw new DOMException('A write fell short.', 'QuotaExceededError');
}
