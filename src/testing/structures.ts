import { DEFAULT_SETTINGS, type Settings } from '../experiment/settings.ts';
import type { InputFile } from '../formats/input-file.ts';
import { writePdb } from '../formats/pdb/write.ts';
import { type Vector, vectorAt } from '../math/vector.ts';
import type { LoadedSystem } from '../model/state.ts';
import { openFiles } from '../prepare/open-files.ts';

export const fileOfText = (name: string, text: string): InputFile => ({ name, bytes: new TextEncoder().encode(text) });

export function pdbLinesOf({ system, state }: LoadedSystem): string[] {
  return writePdb(system.topology, state).split('\n');
}

export function openPdbLines(
  lines: readonly string[],
  settings: Partial<Settings> = {},
  ...others: InputFile[]
): Promise<LoadedSystem> {
  return openFiles([fileOfText('test.pdb', lines.join('\n')), ...others], { ...DEFAULT_SETTINGS, ...settings });
}

/** Looks positions up by the residue's index and the atom's name; undefined for an atom that is not there. */
export function positionsByName({
  system,
  state,
}: LoadedSystem): (residue: number, name: string) => Vector | undefined {
  const { atomNames, atomResidues } = system.topology;
  const atoms = new Map(atomNames.map((name, atom) => [`${atomResidues[atom]} ${name}`, atom]));
  return (residue, name) => {
    const atom = atoms.get(`${residue} ${name}`);
    return atom === undefined ? undefined : vectorAt(state.positions, atom);
  };
}
