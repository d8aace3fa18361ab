import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { nodePlatform } from '../cli/node-platform.ts';
import { evaluateSinglePoint } from '../experiment/assemble.ts';
import { DEFAULT_SETTINGS, resolveSettings, type Settings } from '../experiment/settings.ts';
import type { Tally } from '../forces/forces.ts';
import type { InputFile } from '../formats/input-file.ts';
import { decodeText } from '../formats/text.ts';
import type { LoadedSystem } from '../model/state.ts';
import { openFiles } from '../prepare/open-files.ts';

export const textFile = (name: string, text: string): InputFile => ({ name, bytes: new TextEncoder().encode(text) });

/** Files from src/formats/FORMAT/fixtures. */
export function fixtures(format: 'amber' | 'gromacs' | 'openmm', ...names: string[]): InputFile[] {
  return names.map((name) => ({
    name: basename(name),
    bytes: new Uint8Array(readFileSync(`src/formats/${format}/fixtures/${name}`)),
  }));
}

export const amberFixture = (stem: string): InputFile[] => fixtures('amber', `${stem}.prmtop`, `${stem}.inpcrd`);

/** Replaces the first match in the first file that has one. */
export function edited(files: readonly InputFile[], pattern: string | RegExp, replacement: string): InputFile[] {
  const change = (file: InputFile): string => decodeText(file).replace(pattern, replacement);
  const target = files.find((file) => change(file) !== decodeText(file));
  if (!target) throw new Error(`No file has ${pattern}`);
  return files.map((file) => (file === target ? textFile(file.name, change(file)) : file));
}

export function openWith(files: readonly InputFile[], settings: Partial<Settings> = {}): Promise<LoadedSystem> {
  return openFiles(files, { ...DEFAULT_SETTINGS, ...settings });
}

export async function referenceEnergies(loaded: LoadedSystem, settings: Partial<Settings> = {}): Promise<Tally> {
  const resolved = resolveSettings(loaded, { ...settings, backend: 'reference' });
  return (await evaluateSinglePoint(loaded, resolved, { platform: nodePlatform })).tally;
}
