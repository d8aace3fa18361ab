import { create } from 'zustand';
import { presetExperiment } from '../../experiment/experiment.ts';
import type { Settings } from '../../experiment/settings.ts';
import type { InputFile } from '../../formats/input-file.ts';
import type { Task } from '../../model/task.ts';
import { isCancellation } from '../worker/connect.ts';
import { failureOf } from '../worker/failure.ts';
import type { Progress, RunRequest } from '../worker/protocol.ts';
import { openAsNewEntry } from '../workspace/navigation.ts';
import { cancelOpening } from '../workspace/open-run.ts';

/** The files being opened. If they are not enough they wait here, so that what is missing can be added. */
export interface FileTray {
  readonly visible: boolean;
  readonly files: readonly InputFile[];
  /** How a bare structure is to be prepared. */
  readonly settings: Partial<Settings>;
  /** Present while files are being read or fetched. */
  readonly reading?: Progress;
  readonly problem?: string;
}

export const useFileTray = create<FileTray>(() => ({ visible: false, files: [], settings: {} }));

let latestAttempt: AbortController | undefined;

export function showFileTray(): void {
  useFileTray.setState({ visible: true });
}

export function closeFileTray(): void {
  cancelFiles();
  useFileTray.setState(useFileTray.getInitialState(), true);
}

export function cancelFiles(): void {
  if (!latestAttempt) return;
  latestAttempt.abort();
  cancelOpening();
}

/** Opens the files that arrive together with those that are waiting, of which a namesake is replaced. */
export function addFiles(arriving: Promise<readonly InputFile[]>): Promise<void> {
  return openFiles(async () => {
    const added = await arriving;
    const names = new Set(added.map(({ name }) => name));
    return [...useFileTray.getState().files.filter(({ name }) => !names.has(name)), ...added];
  });
}

export function removeFile(unwanted: string): void {
  useFileTray.setState(({ files }) => ({ files: files.filter(({ name }) => name !== unwanted), problem: undefined }));
}

/** United residues open as a preset, which a link can hold, unless a file of parameters is waiting for them. */
export function openSequence(sequence: string): Promise<void> {
  const { files, settings } = useFileTray.getState();
  const fasta = { name: 'peptide.fasta', bytes: new TextEncoder().encode(`>Peptide\n${sequence}\n`) };
  if (settings.dynamics !== 'unres') return openFiles(async () => [fasta]);
  const parameters = files.filter(({ name }) => /\.json$/i.test(name));
  if (parameters.length > 0 || sequence === '') return openFiles(async () => [...parameters, fasta]);
  return openFiles(async () => [], { experiment: presetExperiment('unres', { ...settings, sequence }) });
}

/** Opens whatever `obtain` delivers, or else `request`. If that fails, the tray appears and says why. */
export async function openFiles(
  obtain: (task: Task) => Promise<readonly InputFile[]>,
  request?: RunRequest,
): Promise<void> {
  cancelFiles();
  const attempt = new AbortController();
  latestAttempt = attempt;
  const onProgress = (stage: string): void => useFileTray.setState({ reading: { stage } });
  useFileTray.setState({ problem: undefined, reading: { stage: 'Reading' } });
  try {
    const files = await obtain({ signal: attempt.signal, onProgress });
    attempt.signal.throwIfAborted();
    useFileTray.setState({ files, reading: undefined });
    if (files.length === 0 && !request) return;
    await openAsNewEntry(request ?? { files, settings: useFileTray.getState().settings });
    useFileTray.setState(useFileTray.getInitialState(), true);
  } catch (error) {
    if (!isCancellation(error)) useFileTray.setState({ visible: true, problem: failureOf(error).message });
    else if (latestAttempt === attempt && !useFileTray.getState().visible) useFileTray.setState({ files: [] });
  } finally {
    if (latestAttempt === attempt) {
      latestAttempt = undefined;
      useFileTray.setState({ reading: undefined });
    }
  }
}
