import { expect, test } from 'vitest';
import { createSimulation, openExperiment, resumeSimulation } from '../../experiment/assemble.ts';
import { presetExperiment } from '../../experiment/experiment.ts';
import { allFrames } from '../../testing/trajectories.ts';
import { Autosave } from '../worker/autosave.ts';
import { Recording } from '../worker/recording.ts';
import { Runner } from '../worker/runner.ts';
import { MANIFEST_FILE } from './format.ts';
import { RunStore } from './run-store.ts';

const context = { platform: { processorCount: 1, requestAdapter: async () => null } };
const experiment = presetExperiment('decane', { backend: 'reference' });
const { loaded, settings } = await openExperiment(experiment, context);

/** A folder in memory. Once `changesLeft` is used up, a write gets half way and nothing more is changed. */
function memoryDisk() {
  const disk = { files: new Map(), changesLeft: Number.POSITIVE_INFINITY };
  disk.folder = async (name) => {
    const content = () => disk.files.get(name) ?? new Uint8Array();
    const resize = (size) =>
      disk.files.set(
        name,
        Uint8Array.from({ length: size }, (_, at) => content()[at] ?? 0),
      );
    return {
      getSize: () => content().length,
      read: (buffer, { at }) => buffer.set(content().subarray(at, at + buffer.length)),
      write(buffer, { at }) {
        const left = disk.changesLeft--;
        const part = left > 0 ? buffer : buffer.subarray(0, left === 0 ? buffer.length >> 1 : 0);
        resize(Math.max(content().length, at + part.length));
        content().set(part, at);
        return part.length;
      },
      truncate(size) {
        if (disk.changesLeft-- <= 0) throw new DOMException('', 'QuotaExceededError');
        resize(size);
      },
      flush() {},
    };
  };
  return disk;
}

async function startRun(disk, recording = new Recording(2)) {
  const simulation = await createSimulation(loaded, settings, context);
  const facts = { title: 'Decane', started: 0, atomCount: 10, stepsPerFrame: 2 };
  const openStore = () => RunStore.create(disk.folder, { ...experiment, settings }, facts);
  const failures = [];
  const listener = ({ failure }) => void (failure && failures.push(failure));
  const autosave = new Autosave(simulation, recording, openStore, experiment.settings);
  return { ...(await Runner.start(simulation, recording, listener, autosave)), recording, failures };
}

async function resume(disk) {
  const { store, snapshot } = await RunStore.open(disk.folder);
  const simulation = await resumeSimulation(loaded, settings, snapshot, context);
  const recording = Recording.from(store);
  const autosave = new Autosave(simulation, recording, async () => store, experiment.settings);
  return { ...(await Runner.start(simulation, recording, () => {}, autosave)), recording };
}

async function stepTo(runner, step) {
  while ((await runner.inTurn(async (simulation) => simulation.step)) < step) await runner.step();
}

const whole = await startRun(memoryDisk());
await stepTo(whole.runner, 40);
const expected = allFrames(whole.recording);

test('cut off at any write, a run opens at its last save and goes on bit for bit', async () => {
  for (let changes = 0; changes < 20; changes++) {
    const disk = memoryDisk();
    const { runner, failures } = await startRun(disk);
    await stepTo(runner, 3);
    disk.changesLeft = changes;
    let step = 3;
    while (failures.length === 0) await stepTo(runner, ++step);
    disk.changesLeft = Number.POSITIVE_INFINITY;

    const resumed = await resume(disk);
    expect([step - 1, step]).toContain(resumed.first.frame.step);
    expect(resumed.first.samples.slice(0, 2)).toEqual([whole.recording.sample(0), whole.recording.sample(1)]);
    await stepTo(resumed.runner, 12);
    expect(allFrames((await resume(disk)).recording)).toEqual(expected.slice(0, 7));
  }
});

test('a full disk pauses the run with all its frames, and it goes on once there is room', async () => {
  const disk = memoryDisk();
  const { runner, recording, failures } = await startRun(disk);
  await stepTo(runner, 3);
  disk.changesLeft = 0;
  await runner.step();
  await runner.play(Number.POSITIVE_INFINITY);
  expect(failures.at(-1)).toMatchObject({ unsaved: true, message: expect.stringContaining('full') });
  expect(allFrames(recording)).toEqual(expected.slice(0, recording.frameCount));
  disk.changesLeft = Number.POSITIVE_INFINITY;
  await stepTo(runner, 40);
  expect(allFrames((await resume(disk)).recording)).toEqual(expected);
});

test('a run that is no longer saved thins its stored and its later frames alike', async () => {
  const disk = memoryDisk();
  const { runner, recording } = await startRun(disk, new Recording(2, 3 * 120));
  await stepTo(runner, 9);
  recording.saving = false;
  await stepTo(runner, 40);
  const gap = recording.stepsPerFrame / 2;
  expect(gap).toBeGreaterThan(2);
  expect(allFrames(recording)).toEqual(expected.filter((_, index) => index % gap === 0));
  expect((await resume(disk)).first.frame.step).toBe(9);
});

test('a newer or damaged run is refused and left as it is', async () => {
  const disk = memoryDisk();
  await stepTo((await startRun(disk)).runner, 4);
  disk.files.set('frames', disk.files.get('frames').slice(0, -1));
  const before = structuredClone(disk.files);
  await expect(resume(disk)).rejects.toThrow('damaged');
  expect(disk.files).toEqual(before);
  disk.files.set(MANIFEST_FILE, Buffer.from('{"version":2}'));
  await expect(resume(disk)).rejects.toThrow('newer Holonome');
});
