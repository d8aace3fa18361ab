/** What the readers of other engines' files share: one file gives the coordinates, another the parameters. */

import type { Box } from '../model/box.ts';
import { InputError, type Place } from '../model/errors.ts';
import { formatCount } from '../model/limits.ts';
import type { SettingValues } from '../model/parameter.ts';
import type { System } from '../model/system.ts';
import type { Term } from '../model/terms.ts';
import type { Topology } from '../model/topology.ts';
import type { InputFile } from './input-file.ts';

export interface Coordinates {
  readonly file: string;
  /** nm */
  readonly positions: Float64Array;
  /** nm/ps */
  readonly velocities?: Float64Array;
  readonly box: Box | null;
  /** Names and residues, where the format has them. */
  readonly topology?: Topology;
}

/** What a reader of parameters may draw on besides its own file. */
export interface Companions {
  readonly coordinates: Coordinates;
  /** Everything that was opened together, unpacked. */
  readonly files: readonly InputFile[];
  readonly flexibleWater: boolean;
}

export interface SystemSource {
  readonly title: string;
  readonly system: System;
  /** The box of the coordinates, unless the parameters know better. */
  readonly box: Box | null;
  readonly suggestedSettings?: SettingValues;
  readonly warnings: readonly string[];
}

export function checkSameAtomCount(atomCount: number, file: string, coordinates: Coordinates): void {
  const found = coordinates.positions.length / 3;
  if (found === atomCount) return;
  throw new InputError(
    `${file} describes ${formatCount(atomCount)} atoms, but ${coordinates.file} has coordinates for ` +
      `${formatCount(found)}. The two files do not belong together.`,
  );
}

/** The refusal of physics that would otherwise be left out of the energy. */
export function unsupported(what: string, place: Place): InputError {
  return new InputError(`Holonome cannot compute ${what}.`, place);
}

/** Adds the place to an InputError from code that knows no files. */
export function locating<Result>(place: Place, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, place) : error;
  }
}

/** Virtual sites are massless, and are placed in one pass, so none may be built from another. */
export function checkSites(sites: readonly Term[], masses: readonly number[], placeOf: (atom: number) => Place): void {
  const isSite = new Set(sites.map(({ atoms }) => atoms[0]));
  for (const { atoms } of sites) {
    const [site, ...parents] = atoms;
    if (masses[site] !== 0) throw new InputError('A virtual site cannot have a mass.', placeOf(site));
    if (parents.some((parent) => isSite.has(parent))) {
      throw unsupported('virtual sites built from other virtual sites', placeOf(site));
    }
  }
}
