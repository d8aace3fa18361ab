import { createSimulation, resumeSimulation } from '../../experiment/assemble.ts';
import type { Experiment } from '../../experiment/experiment.ts';
import type { StartingPoint } from '../../experiment/from-files.ts';
import { loadSystem } from '../../experiment/load-system.ts';
import { resolveSettings, type Settings } from '../../experiment/settings.ts';
import type { Frame } from '../../model/state.ts';
import type { Task } from '../../model/task.ts';
import { browserPlatform } from '../platform/browser-platform.ts';
import { claimRun, filesOf, runsDirectory } from '../saved/folders.ts';
import { deleteOldBriefRuns } from '../saved/list-runs.ts';
import { RunStore } from '../saved/run-store.ts';
import { Autosave } from './autosave.ts';
import type { ExperimentRequest, RunFacts, RunListener, RunUpdate } from './protocol.ts';
import { Recording } from './recording.ts';
import { Runner } from './runner.ts';

/** Evenly spaced frames, recorded here or read from a file. */
export interface FrameSource {
  readonly frameCount: number;
  readonly stepsPerFrame: number;
  frame(index: number): Frame;
}

/** All that a worker holds of its run. */
export interface Session {
  readonly facts: RunFacts;
  readonly frames: FrameSource;
  readonly first: RunUpdate;
  /** Absent when a stored trajectory is played back. */
  readonly runner?: Runner;
  experiment: Experiment;
  settings: Settings;
}

interface Start extends StartingPoint, Pick<ExperimentRequest, 'loaded' | 'lastFrame' | 'transient'> {
  readonly resumed?: { readonly id: string; readonly store: RunStore; readonly firstSettings: Partial<Settings> };
}

export async function openSimulation(start: Start, listener: RunListener, task: Task): Promise<Session> {
  const { experiment, snapshot, resumed } = start;
  const context = { ...task, platform: browserPlatform };
  const chosen = { ...resumed?.firstSettings, ...experiment.settings };
  // United residues and atoms are different molecules, so a change from one to the other loads them anew.
  const changesModel =
    start.loaded && chosen.dynamics && 'united' in start.loaded.system !== (chosen.dynamics === 'unres');
  const loaded =
    (changesModel ? undefined : start.loaded) ?? (await loadSystem({ ...experiment, settings: chosen }, task));
  const settings = resolveSettings(loaded, chosen);
  const simulation = snapshot
    ? await resumeSimulation(loaded, settings, snapshot, context)
    : await createSimulation(loaded, settings, context);
  const { topology, backend, degreesOfFreedom, notes } = simulation;
  const { title, warnings } = loaded;
  const frames = resumed ? Recording.from(resumed.store) : new Recording(settings.sampleEvery);
  if (start.lastFrame && start.lastFrame.step + frames.stepsPerFrame > simulation.step)
    frames.add(start.lastFrame, await simulation.sample());
  const place = resumed
    ? { id: resumed.id, openStore: async () => resumed.store }
    : start.transient
      ? undefined
      : await placeForNewRun({ ...experiment, settings }, title, topology.atomCount, frames.stepsPerFrame);
  const autosave = place && new Autosave(simulation, frames, place.openStore, experiment.settings);
  const facts = {
    title,
    topology,
    warnings,
    hasTimes: true,
    savedAs: place?.id,
    simulation: { loaded, backend, degreesOfFreedom, notes },
  };
  const started = await Runner.start(simulation, frames, listener, autosave);
  if (snapshot && !resumed) await autosave?.saveStart();
  return { facts, frames, experiment, settings, ...started };
}

/** Undefined if the browser has no storage. */
async function placeForNewRun(
  experiment: Experiment,
  title: string,
  atomCount: number,
  stepsPerFrame: number,
): Promise<{ id: string; openStore(): Promise<RunStore> } | undefined> {
  const runs = await runsDirectory();
  if (!runs) return undefined;
  const [id, started] = [crypto.randomUUID(), Date.now()];
  const folder = filesOf(() => runs.getDirectoryHandle(id, { create: true }));
  await claimRun(id);
  const openStore = async (): Promise<RunStore> => {
    // Another tab may be deleting the same runs.
    await deleteOldBriefRuns().catch(() => undefined);
    return RunStore.create(folder, experiment, { title, started, atomCount, stepsPerFrame });
  };
  return { id, openStore };
}
