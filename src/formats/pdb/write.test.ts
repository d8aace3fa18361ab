import { describe, expect, it } from 'vitest';
import { waterRecording, waterTopology, writtenAs } from '../../testing/trajectories.ts';
import { readPdbModels } from './models.ts';
import { readPdb } from './read.ts';
import { writePdb } from './write.ts';

const residue = (name, number, chain = 'A', insertionCode = '') => ({ name, number, chain, insertionCode });
const topology = {
  atomCount: 7,
  atomNames: ['CA', 'SG', 'HB12', 'SG', 'CA', 'C1', 'CL1'],
  elements: Uint8Array.of(6, 16, 1, 16, 20, 6, 17),
  atomResidues: Int32Array.of(0, 0, 1, 1, 2, 3, 3),
  residues: [residue('CYS', -1), residue('CYS', 2, 'A', 'B'), residue('CA', 3), residue('LIGA', 4, 'B')],
  bonds: Int32Array.of(0, 1, 1, 3, 5, 6),
};

describe('writePdb', () => {
  it('puts every field in its columns, ends chains and lists the bonds that readers do not know', () => {
    const positions = new Float64Array(21).fill(0.1);
    positions.set([-123.4567, 12345.678, -0.1]);
    expect(writePdb(topology, { positions, box: Float64Array.of(2, 0, 0, 0, 3, 0, 0, 0, 4) }).split('\n')).toEqual([
      'CRYST1   20.000   30.000   40.000  90.00  90.00  90.00 P 1           1',
      'ATOM      1  CA  CYS A  -1    -1234.57123456.8  -1.000  1.00  0.00           C  ',
      'ATOM      2  SG  CYS A  -1       1.000   1.000   1.000  1.00  0.00           S  ',
      'ATOM      3 HB12 CYS A   2B      1.000   1.000   1.000  1.00  0.00           H  ',
      'ATOM      4  SG  CYS A   2B      1.000   1.000   1.000  1.00  0.00           S  ',
      'TER',
      'HETATM    5 CA    CA A   3       1.000   1.000   1.000  1.00  0.00          CA  ',
      'TER',
      'HETATM    6  C1  LIGAB   4       1.000   1.000   1.000  1.00  0.00           C  ',
      'HETATM    7 CL1  LIGAB   4       1.000   1.000   1.000  1.00  0.00          CL  ',
      'TER',
      'CONECT    2    4',
      'CONECT    4    2',
      'CONECT    6    7',
      'CONECT    7    6',
      'END',
      '',
    ]);
  });

  it('refuses a coordinate that no rounding can fit', () => {
    expect(() => writePdb(topology, { positions: new Float64Array(21).fill(1e8), box: null })).toThrow('does not fit');
  });

  it('keeps its columns past 99,999 atoms and 9,999 residues', () => {
    const text = writePdb(waterTopology(33_334), { positions: new Float32Array(9 * 33_334), box: null });
    expect(text).toContain('HETATM99999  H2  HOH  3333 ');
    expect(text).toContain('HETATM99999  O   HOH  3334 ');
    expect(readPdb(text, 'big.pdb').topology.residues).toHaveLength(33_334);
  });
});

describe('readPdbModels', () => {
  it('names the line in the whole file when a later model is damaged', async () => {
    const lines = new TextDecoder().decode((await writtenAs('pdb', waterRecording(1))).bytes).split('\n');
    const index = lines.findLastIndex((line) => line.startsWith('HETATM'));
    const bytes = Buffer.from(lines.with(index, lines[index].replace('.', 'x')).join('\n'));
    expect(() => readPdbModels({ name: 'a.pdb', bytes }).frame(2)).toThrow(`a.pdb, line ${index + 1}: `);
  });
});
