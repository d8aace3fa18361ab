import { filesExperiment } from '../../experiment/experiment.ts';
import { experimentFromFiles } from '../../experiment/from-files.ts';
import { openPlayback, playableIn } from '../../experiment/playback.ts';
import { DEFAULT_SETTINGS } from '../../experiment/settings.ts';
import type { InputFile } from '../../formats/input-file.ts';
import { InputError } from '../../model/errors.ts';
import type { Task } from '../../model/task.ts';
import type { FilesRequest, RunListener } from './protocol.ts';
import { openSimulation, type Session } from './session.ts';

/** A checkpoint is resumed, else a trajectory is played, else the molecules are simulated. */
export async function openFileSession(
  { files, settings, purpose }: FilesRequest,
  listener: RunListener,
  task: Task,
): Promise<Session> {
  if (purpose === 'play') return openPlaybackSession(files, task);
  const { experiment, snapshot } = experimentFromFiles(files);
  const playable = snapshot ? undefined : playableIn(files);
  if (playable === 'trajectory' && !purpose) return openPlaybackSession(files, task);
  try {
    const chosen = { ...experiment, settings: { ...settings, ...experiment.settings } };
    const session = await openSimulation({ experiment: chosen, snapshot }, listener, task);
    const keepsFiles = experiment.system.kind === 'files' && experiment.system.files === files;
    return playable && keepsFiles ? { ...session, facts: { ...session.facts, otherPurpose: 'play' } } : session;
  } catch (error) {
    if (playable !== 'models' || purpose || !(error instanceof InputError)) throw error;
    return openPlaybackSession(files, task, [`The models are played and not simulated. ${error.message}`]);
  }
}

async function openPlaybackSession(files: readonly InputFile[], task: Task, remarks: string[] = []): Promise<Session> {
  const { title, topology, warnings, hasTimes, frameCount, frame } = await openPlayback(files, task);
  const stepsPerFrame = frameCount > 1 ? Math.max(1, frame(1).step - frame(0).step) : 1;
  return {
    facts: { title, topology, hasTimes, warnings: [...remarks, ...warnings], otherPurpose: 'simulate' },
    frames: { frameCount, stepsPerFrame, frame },
    first: { frame: frame(0), samples: [], recordedFrames: frameCount, stepsPerFrame },
    experiment: filesExperiment(files),
    settings: DEFAULT_SETTINGS,
  };
}
