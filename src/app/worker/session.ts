import { createSimulation, resumeSimulation } from '../../experiment/assemble.ts';
import type { Experiment } from '../../experiment/experiment.ts';
import type { StartingPoint } from '../../experiment/from-files.ts';
import { loadSystem } from '../../experiment/load-system.ts';
import { resolveSettings, type Settings } from '../../experiment/settings.ts';
import type { Frame, LoadedSystem } from '../../model/state.ts';
import type { Task } from '../../model/task.ts';
import { browserPlatform } from '../platform/browser-platform.ts';
import type { RunFacts, RunListener, RunUpdate } from './protocol.ts';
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

export async function openSimulation(
  { experiment, snapshot, ...start }: StartingPoint & { readonly loaded?: LoadedSystem },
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
  const facts = { title, topology, warnings, hasTimes: true, simulation: { loaded, backend, degreesOfFreedom, notes } };
  const frames = new Recording(settings.sampleEvery);
  return { facts, frames, experiment, settings, ...(await Runner.start(simulation, frames, listener)) };
}
