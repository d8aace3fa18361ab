import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readDcd } from '../formats/dcd/read.ts';
import { readPdb } from '../formats/pdb/read.ts';
import { largestDifference } from '../math/arrays.ts';
import { runArchive, trajectoryFile, waterRecording } from '../testing/trajectories.ts';
import { presetExperiment, readExperiment } from './experiment.ts';
import { createTrajectoryOutput, fileNameFor, observablesLines } from './outputs.ts';

const energies = { potentialEnergy: -3, kineticEnergy: 1, totalEnergy: -2, temperature: 300, constraintError: 0 };
const samples = [
  { step: 0, time: 0, ...energies },
  { step: 5, time: 0.01, ...energies, pressure: 1.5 },
];

describe('run outputs', () => {
  it('wraps whole molecules before it selects, and leaves the frame as it was', async () => {
    const { layout, frames } = waterRecording(4);
    const [home] = frames;
    const positions = home.positions.map((value, slot) => value + 2 * home.box[6 + (slot % 3)] - home.box[slot % 3]);
    const frame = { ...home, positions: positions.slice() };
    const output = await createTrajectoryOutput('dcd', layout, 'resid 2');
    const written = readDcd({ name: 'a.dcd', bytes: trajectoryFile(output, [frame]) });
    expect(written.atomCount).toBe(3);
    expect(largestDifference(written.frame(0).positions, home.positions.subarray(9, 18))).toBeLessThan(2e-6);
    const { topology, models } = readPdb(strFromU8(output.topologyPdb(frame)), 'a.pdb');
    expect(topology.residues).toMatchObject([{ name: 'HOH', number: 2 }]);
    expect(largestDifference(models[0], written.frame(0).positions)).toBeLessThan(1e-4);
    expect(frame.positions).toEqual(positions);
  });

  it('leaves a cell empty where an observable is absent', () => {
    expect([...observablesLines(() => samples)].join('')).toBe(
      'step,time_ps,potential_kj_mol,kinetic_kj_mol,total_kj_mol,temperature_k,constraint_error,pressure_bar\n' +
        '0,0,-3,1,-2,300,0,\n5,0.01,-3,1,-2,300,0,1.5\n',
    );
  });

  it('zips all four files of a run', async () => {
    const experiment = presetExperiment('water', { temperature: 280 });
    const files = unzipSync(await runArchive({ ...waterRecording(4), experiment, samples }, 'xtc'));
    expect(Object.keys(files)).toEqual(['trajectory.xtc', 'topology.pdb', 'observables.csv', 'experiment.json']);
    expect(readExperiment(JSON.parse(strFromU8(files['experiment.json'])))).toEqual(experiment);
  });

  it.each([
    ['Water (TIP3P)', 'water-tip3p.dcd'],
    ['../a\\b:c\n', 'a-b-c.dcd'],
    ['α-Helix', 'α-helix.dcd'],
    ['...', 'holonome.dcd'],
    ['CON', 'con-run.dcd'],
    ['x'.repeat(500), `${'x'.repeat(60)}.dcd`],
  ])('makes a safe file name of title %#', (title, name) => {
    expect(fileNameFor(title, 'dcd')).toBe(name);
  });
});
