import type { LoadedSystem } from '../model/state.ts';
import type { Task } from '../model/task.ts';
import { buildPeptide } from './peptide.ts';

/** Each residue with its phi and psi (degrees): two strands, and between them a type I turn with a bulge. */
const RESIDUES = [
  ['Y', -120, 140],
  ['Q', -110, 130],
  ['N', -80, 170],
  ['P', -60, -25],
  ['D', -95, 5],
  ['G', 85, 10],
  ['S', -80, 150],
  ['Q', -100, 130],
  ['A', -120, 140],
] as const;

/** A nine-residue hairpin whose eight peptide planes are rigid, like the last test of Tao, Wu and Brooks (2012). */
export async function buildHairpin(task: Task): Promise<LoadedSystem> {
  const backbone = RESIDUES.map(([, phi, psi]) => ({ phi, psi }));
  const peptide = await buildPeptide(
    RESIDUES.map(([letter]) => letter).join(''),
    { backbone, peptideCaps: false },
    task,
  );
  const settings = { rigid: 'each peptide plane', implicitSolvent: 'obc2', minimize: true };
  return {
    ...peptide,
    title: 'Hairpin with rigid peptide planes',
    suggestedSettings: { ...peptide.suggestedSettings, ...settings },
  };
}
