import { expect, test } from 'vitest';
import { openExperiment } from '../../experiment/assemble.ts';
import { presetExperiment } from '../../experiment/experiment.ts';
import { allFrames } from '../../testing/trajectories.ts';
import { Recording } from './recording.ts';
import { Runner } from './runner.ts';

const platform = { processorCount: 1, requestAdapter: async () => null };
const openDecane = () => openExperiment(presetExperiment('decane', { backend: 'reference' }), { platform });

async function playUntil(recording, onUpdate) {
  const { simulation, settings } = await openDecane();
  const updates = [];
  const { runner } = await Runner.start(simulation, recording, (update) => {
    updates.push(update);
    onUpdate(update, runner, settings);
  });
  await runner.play(Number.POSITIVE_INFINITY);
  await runner.pause();
  return { updates, runner, settings };
}

test('the recording is that of an unwatched run, evenly spaced also after thinning', async () => {
  const recording = new Recording(10, 8 * 120);
  let paused = false;
  await playUntil(recording, ({ frame }, runner) => {
    if (paused || frame.step < 300) return;
    paused = true;
    runner.pause();
  });
  expect(recording.stepsPerFrame).toBeGreaterThanOrEqual(40);
  expect(recording.frameCount).toBeLessThanOrEqual(8);
  const frames = allFrames(recording);
  expect(frames.map(({ step }) => step)).toEqual(frames.map((_, n) => n * recording.stepsPerFrame));

  const { simulation } = await openDecane();
  await simulation.advance(frames.at(-1).step);
  expect(frames.at(-1)).toEqual(await simulation.readFrame());
});

test('a blow-up stops on a sound state, from which the remedy goes on', async () => {
  const recording = new Recording(10);
  const { updates, runner, settings } = await playUntil(recording, ({ frame, failure }, running, usual) => {
    if (frame.step >= 100 && !failure) running.inTurn((simulation) => simulation.update({ ...usual, timestep: 200 }));
  });
  const { failure, frame } = updates.find((update) => update.failure);
  expect(failure.message).toContain('time step');
  expect(failure.atoms.length).toBeGreaterThan(0);
  expect(frame.step).toBeLessThanOrEqual(100);
  expect(allFrames(recording).at(-1).step).toBeLessThanOrEqual(frame.step);

  const { temperature } = await runner.inTurn(async (simulation) => {
    simulation.update({ ...settings, timestep: 2 });
    await simulation.advance(200);
    return simulation.sample();
  });
  expect(temperature).toBeLessThan(900);
});
