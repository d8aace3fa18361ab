import { InputError, type Place } from '../../model/errors.ts';
import type { InputFile } from '../input-file.ts';
import { baseNameOf, folderOf, normalizePath } from '../paths.ts';

/** The file that an `#include` at `place` means, or undefined. */
export type IncludeFinder = (name: string, place: Place) => InputFile | undefined;

const partsOf = (path: string): string[] => normalizePath(path).toLowerCase().split('/').reverse();
const forceFieldOf = (path: string): string | undefined => partsOf(path).find((part) => part.endsWith('.ff'));

/**
 * Looks beside the including file, then beside the topology. Files dropped one by one have lost their folders, so
 * failing that it takes the one whose path ends most like the name, but never one from another force field.
 */
export function includeFinder(topology: string, files: readonly InputFile[], warnings: string[] = []): IncludeFinder {
  const byPath = new Map(files.map((file) => [normalizePath(file.name), file]));
  return (name, place) => {
    const [beside, besideTopology] = [place.file, topology].map((from) => normalizePath(folderOf(from) + name));
    const exact = byPath.get(beside) ?? byPath.get(besideTopology);
    if (exact) return exact;

    const wanted = partsOf(name);
    const candidates = [...byPath.values()]
      .filter((file) => baseNameOf(file.name).toLowerCase() === wanted[0])
      .filter((file) => [undefined, forceFieldOf(beside) ?? forceFieldOf(file.name)].includes(forceFieldOf(file.name)))
      .map((file) => ({ file, shared: sharedParts(wanted, partsOf(file.name)) }));
    const most = Math.max(...candidates.map(({ shared }) => shared));
    const best = candidates.filter(({ shared }) => shared === most).map(({ file }) => file);
    if (best.length > 1) {
      throw new InputError(`"${name}" could be ${best[0].name} or ${best[1].name}. Open just one.`, place);
    }
    if (best.length === 1 && most < wanted.length) warnings.push(`${best[0].name} was taken for "${name}".`);
    return best[0];
  };
}

function sharedParts(a: readonly string[], b: readonly string[]): number {
  const differing = a.findIndex((part, n) => part !== b[n]);
  return differing < 0 ? a.length : differing;
}
