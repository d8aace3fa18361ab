import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { largestDifference } from '../math/arrays.ts';
import { lengthsAndAngles } from '../model/box.ts';
import { buildPeptide } from '../prepare/peptide.ts';
import { scratchFolder } from '../testing/cli.ts';
import { runPython } from '../testing/python.ts';
import { allFrames, fileAt, TRAJECTORY_READERS, waterRecording, writtenAs } from '../testing/trajectories.ts';
import { writePdb } from './pdb/write.ts';
import { TRAJECTORY_FORMATS } from './trajectory.ts';

/** Prints what each library finds in each pair of topology and trajectory, in nm and ps. */
const READ_TRAJECTORIES = `
import json, sys, MDAnalysis, mdtraj

def by_mdanalysis(topology, path):
    return [dict(time=float(ts.time), positions=(ts.positions.ravel() / 10).tolist(),
                 cell=None if ts.dimensions is None else (ts.dimensions / [10, 10, 10, 1, 1, 1]).tolist())
            for ts in MDAnalysis.Universe(topology, path).trajectory]

def by_mdtraj(topology, path):
    return [dict(time=float(f.time[0]), positions=f.xyz.ravel().tolist(),
                 cell=None if f.unitcell_lengths is None
                 else f.unitcell_lengths[0].tolist() + f.unitcell_angles[0].tolist())
            for f in mdtraj.load(path, top=topology)]

pairs = zip(sys.argv[2::2], sys.argv[3::2])
json.dump([dict(mdanalysis=by_mdanalysis(*pair), mdtraj=by_mdtraj(*pair)) for pair in pairs], open(sys.argv[1], 'w'))`;

const CONVERT = `
import sys, MDAnalysis
universe = MDAnalysis.Universe(sys.argv[1], sys.argv[2])
for path in sys.argv[3:]:
    with MDAnalysis.Writer(path, len(universe.atoms)) as writer:
        for _ in universe.trajectory: writer.write(universe.atoms)`;

/** Prints atoms, residues and bonds by MDAnalysis, MDTraj and OpenMM. */
const COUNT = `
import json, sys, MDAnalysis, mdtraj, openmm.app
def count(path):
    u, t, o = MDAnalysis.Universe(path), mdtraj.load_topology(path), openmm.app.PDBFile(path).topology
    return dict(atoms=[len(u.atoms), t.n_atoms, o.getNumAtoms()], bonds=[t.n_bonds, o.getNumBonds()],
                residues=[len(u.residues), t.n_residues, o.getNumResidues()])
print(json.dumps([count(path) for path in sys.argv[1:]]))`;

/** What each library takes from a format besides positions. MDTraj gives all models of a PDB file the last cell. */
const UNDERSTOOD = {
  mdanalysis: { time: ['dcd', 'xtc'], cell: ['dcd', 'xtc', 'pdb'] },
  mdtraj: { time: ['xtc'], cell: ['dcd', 'xtc'] },
};

async function save(path, stem, format, recording) {
  const paths = [path(`${stem}-topology.pdb`), path(`${stem}.${format}`)];
  writeFileSync(paths[0], writePdb(recording.layout.topology, recording.frames[0]));
  writeFileSync(paths[1], (await writtenAs(format, recording)).bytes);
  return paths;
}

function magnified({ layout, frames }, factor) {
  return { layout, frames: frames.map((frame) => ({ ...frame, positions: frame.positions.map((x) => x * factor) })) };
}

describe('other programs', () => {
  it('read every format with the right atoms, frames, times and cell', async () => {
    const path = scratchFolder();
    const cases = [
      ...[waterRecording(100), waterRecording(3), waterRecording(20, null)].flatMap((recording) =>
        TRAJECTORY_FORMATS.map((format) => ({ format, recording, tolerance: 5.1e-4 })),
      ),
      // XTC packs these in 72 bits at once, and one coordinate at a time.
      { format: 'xtc', recording: magnified(waterRecording(20, null), 3e3), tolerance: 3e-3 },
      { format: 'xtc', recording: magnified(waterRecording(20, null), 3e4), tolerance: 3e-2 },
    ];
    const paths = await Promise.all(cases.map(({ format, recording }, n) => save(path, n, format, recording)));
    await runPython(READ_TRAJECTORIES, [path('found.json'), ...paths.flat()]);
    const found = JSON.parse(readFileSync(path('found.json'), 'utf8'));
    for (const [n, { format, recording, tolerance }] of cases.entries()) {
      for (const [library, understood] of Object.entries(UNDERSTOOD)) {
        const label = `${library} on case ${n}, ${format}`;
        expect(found[n][library], label).toHaveLength(3);
        for (const [index, { positions, time, box }] of recording.frames.entries()) {
          const frame = found[n][library][index];
          expect(frame.positions, label).toHaveLength(positions.length);
          expect(largestDifference(frame.positions, positions), label).toBeLessThan(tolerance);
          if (understood.time.includes(format)) expect(frame.time, label).toBeCloseTo(time, 5);
          if (!box) expect(frame.cell, label).toBeNull();
          if (!box || !understood.cell.includes(format)) continue;
          const { lengths, angles } = lengthsAndAngles(box);
          expect(largestDifference(frame.cell, [...lengths, ...angles]), label).toBeLessThan(1e-4);
        }
      }
    }
  });

  it('write files that read back the same, with XTC no smaller than ours', async () => {
    const path = scratchFolder();
    const recording = waterRecording(500);
    const copies = ['dcd', 'xtc', 'trr'].map((format) => path(`copy.${format}`));
    await runPython(CONVERT, [...(await save(path, 'ours', 'dcd', recording)), ...copies]);
    for (const copy of copies) {
      const frames = allFrames(TRAJECTORY_READERS[copy.slice(-3)](fileAt(copy)));
      expect(largestDifference(frames[2].positions, recording.frames[2].positions), copy).toBeLessThan(5.1e-4);
      expect(largestDifference(frames[2].box, recording.frames[2].box), copy).toBeLessThan(1e-5);
    }
    expect((await writtenAs('xtc', recording)).bytes.length).toBeLessThanOrEqual(fileAt(copies[1]).bytes.length);
  });

  it('open a peptide, and a structure past 99,999 atoms and 9,999 residues', async () => {
    const path = scratchFolder();
    const { system, state } = await buildPeptide('ACE HIS TRP PRO LYS NME');
    const { layout, frames } = waterRecording(33_400);
    // Under a name that no reader knows, the first molecule gets its bonds from CONECT records alone.
    layout.topology.residues[0].name = 'LIG';
    writeFileSync(path('peptide.pdb'), writePdb(system.topology, state));
    writeFileSync(path('large.pdb'), writePdb(layout.topology, frames[0]));
    const expected = [system.topology, layout.topology].map(({ atomCount, residues, bonds }) => ({
      atoms: Array(3).fill(atomCount),
      residues: Array(3).fill(residues.length),
      bonds: Array(2).fill(bonds.length / 2),
    }));
    expect(JSON.parse(await runPython(COUNT, [path('peptide.pdb'), path('large.pdb')]))).toEqual(expected);
  });
});
