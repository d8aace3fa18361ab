import type { Simulation } from '../../dynamics/simulation.ts';
import type { Settings } from '../../experiment/settings.ts';
import type { RunStore } from '../saved/run-store.ts';
import { StorageError } from './failure.ts';
import type { Recording } from './recording.ts';

const SHORTEST_INTERVAL_MS = 2000;
const LONGEST_INTERVAL_MS = 30_000;
/** Checkpoints of large systems are rarer, to spare the disk: this comes to 240 kB a second. */
const MS_PER_ATOM = 0.2;

/** Saves a run's new frames together with a checkpoint, every few seconds. */
export class Autosave {
  private store: RunStore | undefined;
  private due = performance.now() + SHORTEST_INTERVAL_MS / 2;
  /** What needs no saving: the last save, or a start that the experiment gives again. */
  private saved: { readonly step: number; readonly settings: Partial<Settings> } | undefined;

  /** `openStore` is called at the first save, so a run that never moves leaves nothing. */
  constructor(
    private readonly simulation: Simulation,
    private readonly recording: Recording,
    private readonly openStore: () => Promise<RunStore>,
    /** Those chosen for the experiment. Replace them when they change. */
    public settings: Partial<Settings>,
  ) {
    recording.saving = true;
    this.saved = { step: simulation.step, settings };
  }

  /** For a start from a snapshot. If this fails, the next save says so. */
  async saveStart(): Promise<void> {
    this.saved = undefined;
    await this.save().catch(() => undefined);
  }

  async saveIfDue(): Promise<void> {
    if (performance.now() >= this.due || this.recording.isFull) await this.save();
  }

  /** Throws a StorageError if it cannot. The last save and the frames in memory are then as they were. */
  async save(): Promise<void> {
    const { simulation, recording, settings, saved } = this;
    if (!recording.saving || (simulation.step === saved?.step && settings === saved.settings)) return;
    const snapshot = await simulation.snapshot();
    try {
      this.store ??= await this.openStore();
      recording.saveTo(this.store, { snapshot, settings });
    } catch (error) {
      this.due = 0;
      throw new StorageError(error);
    }
    this.saved = { step: simulation.step, settings };
    const interval = Math.max(SHORTEST_INTERVAL_MS, MS_PER_ATOM * simulation.topology.atomCount);
    this.due = performance.now() + Math.min(LONGEST_INTERVAL_MS, interval);
  }
}
