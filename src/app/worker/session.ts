import type { Snapshot } from '../../dynamics/simulation.ts';
import { createSimulation, resumeSimulation } from '../../experiment/assemble.ts';
import type { Experiment } from '../../experiment/experiment.ts';
import { loadSystem } from '../../experiment/load-system.ts';
import { resolveSettings, type Settings } from '../../experiment/settings.ts';
import type { LoadedSystem } from '../../model/state.ts';
import type { Task } from '../../model/task.ts';
import { browserPlatform } from '../platform/browser-platform.ts';
import type { RunFacts, RunListener, RunRequest, RunUpdate } from './protocol.ts';
import { Recording } from './recording.ts';
import { Runner } from './runner.ts';

/** All that a worker holds of its run. */
export interface Session {
  readonly facts: RunFacts;
  readonly recording: Recording;
  readonly first: RunUpdate;
  /** Absent when a stored trajectory is played back. */
  readonly runner?: Runner;
  experiment: Experiment;
  settings: Settings;
}

interface Start {
  readonly experiment: Experiment;
  readonly loaded?: LoadedSystem;
  readonly snapshot?: Snapshot;
}

export async function openSession(request: RunRequest, listener: RunListener, task: Task): Promise<Session> {
  const start = 'files' in request ? await startFromFiles(request) : request;
  return simulate(start, listener, task);
}

async function startFromFiles({ files, settings }: Extract<RunRequest, { files: unknown }>): Promise<Start> {
  const { experimentFromFiles } = await import('../../experiment/from-files.ts');
  const { experiment, snapshot } = experimentFromFiles(files);
  return { experiment: { ...experiment, settings: { ...settings, ...experiment.settings } }, snapshot };
}

async function simulate(
  { experiment, snapshot, ...start }: Start,
  listener: RunListener,
  task: Task,
): Promise<Session> {
  const context = { ...task, platform: browserPlatform };
  const loaded = start.loaded ?? (await loadSystem(experiment, task));
  const settings = resolveSettings(loaded, experiment.settings);
  const simulation = snapshot
    ? await resumeSimulation(loaded, settings, snapshot, context)
    : await createSimulation(loaded, settings, context);
  const { topology, backend, degreesOfFreedom, notes } = simulation;
  const { title, warnings } = loaded;
  const facts = { title, topology, warnings, simulation: { loaded, backend, degreesOfFreedom, notes } };
  const recording = new Recording(settings.sampleEvery);
  return { facts, recording, experiment, settings, ...(await Runner.start(simulation, recording, listener)) };
}
