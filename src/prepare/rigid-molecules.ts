import { RandomSequence } from '../math/random.ts';
import { add } from '../math/vector.ts';
import { Element } from '../model/elements.ts';
import { createState, type LoadedSystem } from '../model/state.ts';
import type { Term } from '../model/terms.ts';
import { BOLTZMANN, KJ_PER_KCAL } from '../model/units.ts';
import { fillLattice, latticeSites, turnAtRandom } from './lattice.ts';
import { type ModelAtom, type MoleculeModel, systemOfMolecules } from './molecule-model.ts';

/** Both models are meant to be rigid. Their springs, of a usual stiffness, act only if that setting is cleared. */
const RIGID = { rigid: 'each molecule' };

const CO_LENGTH = 0.116;
const CO_STIFFNESS = 844_300;
const OCO_STIFFNESS = 451.9;

/** The TraPPE model (Potoff and Siepmann 2001). */
export function carbonDioxideMolecule(): MoleculeModel {
  const oxygen = { element: Element.oxygen, mass: 15.9994, charge: -0.35, sigma: 0.305, epsilon: 79 * BOLTZMANN };
  const carbon = { element: Element.carbon, mass: 12.011, charge: 0.7, sigma: 0.28, epsilon: 27 * BOLTZMANN };
  const bonds: [number, number][] = [
    [0, 1],
    [1, 2],
  ];
  return {
    name: 'CO2',
    atoms: [
      { ...oxygen, name: 'O1', position: [-CO_LENGTH, 0, 0] },
      { ...carbon, name: 'C', position: [0, 0, 0] },
      { ...oxygen, name: 'O2', position: [CO_LENGTH, 0, 0] },
    ],
    bonds,
    terms: {
      bonds: bonds.map((atoms) => ({ atoms, parameters: [CO_LENGTH, CO_STIFFNESS] })),
      angles: [{ atoms: [0, 1, 2], parameters: [Math.PI, OCO_STIFFNESS] }],
    },
    excludedBonds: 2,
  };
}

/** The liquid at 250 K and 1.05 g/cm^3. */
export function buildCarbonDioxide(count: number): LoadedSystem {
  const liquid = fillLattice(`${count} molecules of carbon dioxide`, carbonDioxideMolecule(), count, 1.05);
  const settings = {
    ...RIGID,
    nonbonded: 'reaction-field',
    temperature: 250,
    timestep: 4,
    friction: 5,
    minimize: true,
  };
  return { ...liquid, suggestedSettings: { ...liquid.suggestedSettings, ...settings } };
}

const CC_LENGTH = 0.14;
const CH_LENGTH = 0.108;
const RING_STIFFNESS = { carbons: 255_224, hydrogen: 284_512, angle: 334.72, torsion: 12.97 };
/** nm between the molecules of a cluster before it is minimised. */
const CLUSTER_SPACING = 0.6;

/** With the charges and Lennard-Jones parameters of CHARMM22 (MacKerell et al. 1998). Carbons come first. */
export function benzeneMolecule(): MoleculeModel {
  const ring = [0, 1, 2, 3, 4, 5];
  const carbon = {
    element: Element.carbon,
    mass: 12.011,
    charge: -0.115,
    sigma: 0.355005,
    epsilon: 0.07 * KJ_PER_KCAL,
  };
  const hydrogen = {
    element: Element.hydrogen,
    mass: 1.008,
    charge: 0.115,
    sigma: 0.242004,
    epsilon: 0.03 * KJ_PER_KCAL,
  };
  const hexagon = (site: typeof carbon | typeof hydrogen, symbol: string, radius: number): ModelAtom[] =>
    ring.map((n) => ({
      ...site,
      name: `${symbol}${n + 1}`,
      position: [radius * Math.cos((n * Math.PI) / 3), radius * Math.sin((n * Math.PI) / 3), 0],
    }));
  /** A term at the first carbon, repeated round the ring. */
  const around = (atoms: readonly number[], parameters: readonly number[]): Term[] =>
    ring.map((n) => ({ atoms: atoms.map((atom) => atom - (atom % 6) + ((atom + n) % 6)), parameters }));
  const bonds = [
    ...around([0, 1], [CC_LENGTH, RING_STIFFNESS.carbons]),
    ...around([0, 6], [CH_LENGTH, RING_STIFFNESS.hydrogen]),
  ];
  const [bend, twist] = [
    [(2 * Math.PI) / 3, RING_STIFFNESS.angle],
    [2, Math.PI, RING_STIFFNESS.torsion],
  ];
  return {
    name: 'BEN',
    atoms: [...hexagon(carbon, 'C', CC_LENGTH), ...hexagon(hydrogen, 'H', CC_LENGTH + CH_LENGTH)],
    bonds: bonds.map(({ atoms }) => [atoms[0], atoms[1]]),
    terms: {
      bonds,
      angles: [...around([5, 0, 1], bend), ...around([6, 0, 1], bend), ...around([6, 0, 5], bend)],
      periodicTorsions: [5, 6].flatMap((from) => [2, 7].flatMap((to) => around([from, 0, 1, to], twist))),
    },
    excludedBonds: 5,
  };
}

/** One molecule, or a cluster in vacuum, as in Chen (2007). */
export function buildBenzenes(count: number): LoadedSystem {
  const model = benzeneMolecule();
  const random = new RandomSequence(count);
  const sites = latticeSites(count, CLUSTER_SPACING * Math.cbrt(count));
  const positions = sites.flatMap((site) => turnAtRandom(model, random).flatMap((offset) => add(site, offset)));
  return {
    title: count === 1 ? 'Benzene' : `${count} benzenes`,
    system: systemOfMolecules(sites.map(() => model)),
    state: createState(positions, null),
    suggestedSettings: { ...RIGID, timestep: 5, ...(count === 1 ? { thermostat: 'none' } : { minimize: true }) },
    warnings: [],
  };
}
