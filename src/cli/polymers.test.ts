import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readCheckpoint } from '../experiment/checkpoint.ts';
import { largestDifference } from '../math/arrays.ts';
import { cliJson, scratchFolder } from '../testing/cli.ts';
import { allFrames, fileAt, TRAJECTORY_READERS } from '../testing/trajectories.ts';

it.each([
  ['bead-rod', ['--chains', 4, '--stiffness', 2, '--inertia', '--bead-masses', '50 20', '--flow', 'shear'], 24, 'dcd'],
  ['ssdna', ['--corrector', 'shake', '--lid-speed', 20, '--release-y', 6], 6, 'xtc'],
])("runs %s with the user's own chain, and writes its trajectory", async (preset, flags, atoms, format) => {
  const at = scratchFolder();
  const chain = ['--preset', preset, '--beads', 6, ...flags, '--backend', 'reference'];
  const record = ['--steps', 40, '--sample-every', 10, '--trajectory', format, '--out', at()];
  expect(await cliJson('run', ...chain, ...record)).toMatchObject({ atoms, steps: 40 });
  const frames = allFrames(TRAJECTORY_READERS[format](fileAt(at(`trajectory.${format}`))));
  const { state } = readCheckpoint(readFileSync(at('checkpoint.holonome')), 'checkpoint').snapshot;
  expect(frames).toHaveLength(5);
  expect(largestDifference(frames[4].positions, state.positions)).toBeLessThan(1e-3);
  expect(largestDifference(frames[0].positions, state.positions)).toBeGreaterThan(0.01);
  expect(readdirSync(at('analysis')).includes('joint-angles.csv')).toBe(preset === 'bead-rod');
});
