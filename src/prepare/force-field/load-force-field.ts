import type { InputFile } from '../../formats/input-file.ts';
import { InputError } from '../../model/errors.ts';
import type { ForceField } from './force-field.ts';

/** Made by tools/make-force-fields.ts; see data/NOTICE.md. */
const BUNDLED: Readonly<Record<string, () => Promise<{ default: unknown }>>> = {
  amber14: () => import('./data/amber14.json'),
  amber96: () => import('./data/amber96.json'),
};

/**
 * The force field that a setting names. XML files opened beside a bundled one extend it, with a ligand or another
 * water model for instance, unless they describe proteins themselves.
 */
export async function loadForceField(choice: string, files: readonly InputFile[]): Promise<ForceField> {
  const isBundled = Object.hasOwn(BUNDLED, choice);
  if (!isBundled && files.length === 0) {
    const bundled = Object.keys(BUNDLED).join(' or ');
    throw new InputError(`There is no force field "${choice}". Choose ${bundled}, or open an OpenMM XML file.`);
  }
  const bundled = isBundled ? ((await BUNDLED[choice]()).default as ForceField) : undefined;
  if (bundled && files.length === 0) return bundled;
  const { forceFieldFromFiles } = await import('./from-files.ts');
  return forceFieldFromFiles(files, bundled);
}
