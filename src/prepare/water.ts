import { Element } from '../model/elements.ts';
import { RADIANS_PER_DEGREE } from '../model/units.ts';
import type { ModelAtom, MoleculeModel } from './molecule-model.ts';

interface WaterParameters {
  readonly title: string;
  /** nm and degrees */
  readonly bondLength: number;
  readonly angle: number;
  readonly hydrogenCharge: number;
  readonly sigma: number;
  readonly epsilon: number;
  /** In a four-site model, how far along the bisector the negative charge sits (nm). */
  readonly siteDistance?: number;
}

export const WATER_MODELS = {
  // Jorgensen, Chandrasekhar, Madura, Impey and Klein 1983
  tip3p: {
    title: 'TIP3P',
    bondLength: 0.09572,
    angle: 104.52,
    hydrogenCharge: 0.417,
    sigma: 0.315075,
    epsilon: 0.635968,
  },
  // Berendsen, Grigera and Straatsma 1987
  spce: { title: 'SPC/E', bondLength: 0.1, angle: 109.47, hydrogenCharge: 0.4238, sigma: 0.316557, epsilon: 0.650194 },
  // Horn et al. 2004
  tip4pew: {
    title: 'TIP4P-Ew',
    bondLength: 0.09572,
    angle: 104.52,
    hydrogenCharge: 0.52422,
    sigma: 0.316435,
    epsilon: 0.680946,
    siteDistance: 0.0125,
  },
} satisfies Record<string, WaterParameters>;

export type WaterModelName = keyof typeof WATER_MODELS;

/** Used only when the water is flexible; AMBER's values, in kJ/mol/nm^2 and kJ/mol/rad^2. */
const BOND_STIFFNESS = 462750.4;
const ANGLE_STIFFNESS = 836.8;
const HYDROGEN_MASS = 1.008;

/** Other `hydrogenMasses` give heavy or semi-heavy water. */
export function waterMolecule(
  name: WaterModelName,
  hydrogenMasses: readonly [number, number] = [HYDROGEN_MASS, HYDROGEN_MASS],
): MoleculeModel {
  const { bondLength, angle, hydrogenCharge, sigma, epsilon, siteDistance }: WaterParameters = WATER_MODELS[name];
  const across = bondLength * Math.sin((angle * RADIANS_PER_DEGREE) / 2);
  const along = bondLength * Math.cos((angle * RADIANS_PER_DEGREE) / 2);
  const hydrogen = { element: Element.hydrogen, charge: hydrogenCharge, sigma: 0, epsilon: 0 };
  const atoms: ModelAtom[] = [
    {
      name: 'O',
      element: Element.oxygen,
      mass: 15.9994,
      charge: siteDistance ? 0 : -2 * hydrogenCharge,
      sigma,
      epsilon,
      position: [0, 0, 0],
    },
    { ...hydrogen, name: 'H1', mass: hydrogenMasses[0], position: [-across, along, 0] },
    { ...hydrogen, name: 'H2', mass: hydrogenMasses[1], position: [across, along, 0] },
  ];
  if (siteDistance) {
    atoms.push({
      name: 'M',
      element: Element.none,
      mass: 0,
      charge: -2 * hydrogenCharge,
      sigma: 0,
      epsilon: 0,
      position: [0, siteDistance, 0],
    });
  }
  const weight = (siteDistance ?? 0) / (2 * along);
  return {
    name: 'HOH',
    atoms,
    bonds: [
      [0, 1],
      [0, 2],
    ],
    terms: {
      bonds: [1, 2].map((atom) => ({ atoms: [0, atom], parameters: [bondLength, BOND_STIFFNESS] })),
      angles: [{ atoms: [1, 0, 2], parameters: [angle * RADIANS_PER_DEGREE, ANGLE_STIFFNESS] }],
      virtualSites: siteDistance ? [{ atoms: [3, 0, 1, 2], parameters: [weight, weight, 0] }] : [],
    },
    excludedBonds: 2,
  };
}
