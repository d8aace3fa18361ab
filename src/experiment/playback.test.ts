import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { writePdb } from '../formats/pdb/write.ts';
import { TRAJECTORY_FORMATS } from '../formats/trajectory.ts';
import { createXtcWriter } from '../formats/xtc/write.ts';
import { largestDifference } from '../math/arrays.ts';
import { distanceBetween } from '../math/vector.ts';
import { MissingFileError } from '../model/errors.ts';
import { frameOf } from '../model/state.ts';
import { openFiles } from '../prepare/open-files.ts';
import { CORPUS, hasCorpus } from '../testing/corpus.ts';
import { fileAt, runArchive, trajectoryFile, waterRecording, writtenAs } from '../testing/trajectories.ts';
import { presetExperiment } from './experiment.ts';
import { openPlayback, playableIn } from './playback.ts';
import { DEFAULT_SETTINGS } from './settings.ts';

const pdbOf = (topology, frame) => ({ name: 'start.pdb', bytes: Buffer.from(writePdb(topology, frame)) });
const xtcOf = (frame) => ({ name: 'run.xtc', bytes: trajectoryFile(createXtcWriter(), [frame]) });

describe('playback', () => {
  const recording = waterRecording(6);
  const { topology } = recording.layout;
  const [first, , last] = recording.frames;

  it.each(TRAJECTORY_FORMATS)('plays the zip of a run in %s', async (format) => {
    const bytes = await runArchive({ ...recording, experiment: presetExperiment('water'), samples: [] }, format);
    const playback = await openPlayback([{ name: 'water.zip', bytes }]);
    expect(playback).toMatchObject({ frameCount: 3, topology, warnings: [] });
    expect(largestDifference(playback.frame(2).positions, last.positions)).toBeLessThan(6e-4);
  });

  it.each(['pdb', 'xyz'])('plays a %s file by itself', async (format) => {
    expect((await openPlayback([await writtenAs(format, recording)])).topology.bonds).toEqual(topology.bonds);
  });

  it('tells trajectories from models and from single structures', async () => {
    expect(playableIn([await writtenAs('dcd', recording)])).toBe('trajectory');
    expect(playableIn([await writtenAs('pdb', recording)])).toBe('models');
    expect(playableIn([pdbOf(topology, first)])).toBeUndefined();
  });

  it('joins a molecule that the cell cuts in both structure and trajectory', async () => {
    const split = { ...first, positions: first.positions.with(3, first.positions[3] + first.box[0]) };
    const playback = await openPlayback([xtcOf(split), pdbOf(topology, split)]);
    expect(distanceBetween(playback.frame(0).positions, 0, 1)).toBeCloseTo(0.0957, 2);
  });

  it('takes the bonds of a topology, and finds the same by distance', async () => {
    const path = join(import.meta.dirname, '../formats/amber/fixtures/dipeptide-water');
    const files = [fileAt(`${path}.prmtop`), fileAt(`${path}.inpcrd`)];
    const { system, state } = await openFiles(files, DEFAULT_SETTINGS);
    for (const source of [files[0], pdbOf(system.topology, state)]) {
      expect((await openPlayback([xtcOf(frameOf(state)), source])).topology.bonds).toEqual(system.topology.bonds);
    }
  });

  it('asks for a structure, and names both counts if it does not fit', async () => {
    const other = waterRecording(5);
    await expect(openPlayback([xtcOf(first)])).rejects.toThrow(MissingFileError);
    await expect(openPlayback([xtcOf(first), pdbOf(other.layout.topology, other.frames[0])])).rejects.toThrow(
      'start.pdb describes 15 atoms, but run.xtc has coordinates for 18.',
    );
  });

  it.runIf(hasCorpus)('plays NMR models from an XTC file without their placeholder cell', async () => {
    const [xtc, pdb] = ['trajectories/1l2y.xtc', 'structures/1L2Y.pdb'].map((name) => fileAt(join(CORPUS, name)));
    const playback = await openPlayback([xtc, pdb]);
    // A tree on 304 atoms, and one more bond for each ring: four prolines, a tyrosine and two in tryptophan.
    expect(playback.topology.bonds.length / 2).toBe(303 + 7);
    expect(playback.frame(37).box).toBeNull();
    expect(playback.frame(37).positions[0]).toBeCloseTo(-0.643, 6);
  });
});
