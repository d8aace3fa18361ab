import { type Box, largestCutoff } from '../model/box.ts';
import { InputError } from '../model/errors.ts';
import { REACTION_FIELD_DIELECTRIC } from '../model/solvent.ts';
import type { System } from '../model/system.ts';
import type { ForceSettings } from './parameters.ts';

/** The pair energy between unit charges, in units of the Coulomb constant. */
export type Electrostatics =
  /** 1 / r */
  | { readonly kind: 'coulomb' }
  /** 0.1 nm / r^2: the dielectric constant equals the distance in angstrom. It holds for 1-4 pairs too. */
  | { readonly kind: 'distance-dielectric' }
  /** 1 / r + k r^2 - c */
  | { readonly kind: 'reaction-field'; readonly k: number; readonly c: number }
  /** erfc(alpha r) / r, the rest coming from a mesh */
  | {
      readonly kind: 'pme';
      readonly alpha: number;
      readonly tolerance: number;
    };

/** The nonbonded settings, checked and turned into the constants that every back end shares. */
export interface NonbondedModel {
  /** nm; infinite when every pair counts. Lennard-Jones is cut off plainly, with no shift. */
  readonly cutoff: number;
  readonly electrostatics: Electrostatics;
  readonly generalizedBorn: boolean;
  readonly dispersionCorrection: boolean;
}

/** The box that a run with these settings uses: none when every pair counts, whatever the file says. */
export function effectiveBox(box: Box | null, settings: ForceSettings): Box | null {
  return settings.nonbonded === 'none' ? null : box;
}

/** `box` is the effective box. Reaction field also works without one. */
export function nonbondedModelOf(system: System, box: Box | null, settings: ForceSettings): NonbondedModel {
  const { nonbonded, implicitSolvent, cutoff } = settings;
  if (nonbonded !== 'none' && implicitSolvent !== 'none') {
    throw new InputError(`Implicit solvent counts every pair, so it needs nonbonded "none", not "${nonbonded}".`);
  }
  if (implicitSolvent === 'obc2' && !system.born) {
    throw new InputError('OBC2 needs a Born radius for every atom, and this system does not come with them.');
  }
  if (nonbonded === 'pme' && !box) {
    throw new InputError('Particle-mesh Ewald needs a periodic box, and this system has none. Use nonbonded "none".');
  }
  if (box && cutoff > largestCutoff(box)) {
    const largest = Math.floor(1000 * largestCutoff(box)) / 1000;
    throw new InputError(`The cutoff of ${cutoff} nm is more than half the box. Use at most ${largest} nm.`);
  }
  return {
    cutoff: nonbonded === 'none' ? Number.POSITIVE_INFINITY : cutoff,
    electrostatics: electrostaticsOf(settings),
    generalizedBorn: implicitSolvent === 'obc2',
    dispersionCorrection: settings.dispersionCorrection && box !== null,
  };
}

function electrostaticsOf({ nonbonded, implicitSolvent, cutoff, ewaldTolerance }: ForceSettings): Electrostatics {
  switch (nonbonded) {
    case 'none':
      return {
        kind: implicitSolvent === 'distance-dielectric' ? 'distance-dielectric' : 'coulomb',
      };
    case 'reaction-field': {
      const k = (REACTION_FIELD_DIELECTRIC - 1) / ((2 * REACTION_FIELD_DIELECTRIC + 1) * cutoff ** 3);
      return { kind: 'reaction-field', k, c: 1 / cutoff + k * cutoff ** 2 };
    }
    case 'pme':
      // OpenMM's rule, so that a tolerance means the same in both programs.
      return {
        kind: 'pme',
        alpha: Math.sqrt(-Math.log(2 * ewaldTolerance)) / cutoff,
        tolerance: ewaldTolerance,
      };
  }
}
