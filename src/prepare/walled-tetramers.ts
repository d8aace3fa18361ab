import { add, scale, subtract } from '../math/vector.ts';
import { rectangularBox } from '../model/box.ts';
import { Element } from '../model/elements.ts';
import { createState, type LoadedSystem } from '../model/state.ts';
import { dispersionAndRepulsion } from '../model/system.ts';
import { alkaneMolecule } from './alkanes.ts';
import { type MoleculeModel, systemOfMolecules } from './molecule-model.ts';

/** Atomic nitrogen; the paper's epsilon is 0.5143e-14 erg. */
const SITE = { element: Element.nitrogen, mass: 14.007, sigma: 0.331, epsilon: 0.30972 };
const ROWS = 12;
const SPACING = 0.5;
/** The walls stand 1.2 nm apart, and as far from their periodic images, which is beyond the cutoff. */
const WALL_HEIGHTS = [0.6, 1.8];
const BOX_HEIGHT = 2.4;

/** The test system of Lambrakos et al. (1988): four-atom chains with rigid bonds and angles between two walls. */
export function buildWalledTetramers(): LoadedSystem {
  const chain = alkaneMolecule(4, { bondLength: 0.154, rigidAngles: true });
  const { c6, c12 } = dispersionAndRepulsion(SITE);
  const model: MoleculeModel = {
    ...chain,
    name: 'TET',
    atoms: chain.atoms.map((atom, n) => ({ ...atom, ...SITE, name: `N${n + 1}` })),
    terms: {
      fixedDistances: chain.terms.fixedDistances,
      walls: chain.atoms.flatMap((_, atom) =>
        WALL_HEIGHTS.map((height) => ({ atoms: [atom], parameters: [height, c6, c12] })),
      ),
    },
    excludedBonds: 2,
  };
  const centre = scale(model.atoms.map((atom) => atom.position).reduce(add), 1 / model.atoms.length);
  const upright = model.atoms.map(({ position }) => subtract(position, centre));
  const positions = Array.from({ length: ROWS ** 2 }, (_, n) =>
    upright.flatMap(([along, across]) => [
      ((n % ROWS) + 0.5) * SPACING + across,
      (Math.floor(n / ROWS) + 0.5) * SPACING,
      BOX_HEIGHT / 2 + along,
    ]),
  );
  return {
    title: `${ROWS ** 2} four-atom molecules between walls`,
    system: systemOfMolecules(positions.map(() => model)),
    state: createState(positions.flat(), rectangularBox(ROWS * SPACING, ROWS * SPACING, BOX_HEIGHT)),
    suggestedSettings: { nonbonded: 'reaction-field', dispersionCorrection: false, temperature: 100 },
    warnings: [],
  };
}
