import { RandomSequence } from '../math/random.ts';
import { add, cross, normalize, scale, subtract, type Vector } from '../math/vector.ts';
import { checkAtomCount, formatCount } from '../model/limits.ts';
import { defaultsOf, type SettingValues } from '../model/parameter.ts';
import { createState, type LoadedSystem } from '../model/state.ts';
import { type BeadSettings, beadParameters, valuesAlongChain } from './bead-parameters.ts';
import { type MoleculeModel, systemOfMolecules } from './molecule-model.ts';

/** The stiffness (kT) is a setting of the dynamics. */
type Shape = BeadSettings & { readonly stiffness: number };

/** The beads of one chain, in rod lengths. */
type Placement = (chain: number, shape: Shape) => Vector[];

/** From one coil to the next, in units of a coil's RMS end-to-end distance. */
const COIL_SPACING = 2;
/** From one hanging chain to the next, in rod lengths. */
const HANGING_SPACING = 2;

const PLACEMENTS = {
  /** Drawn from Boltzmann's distribution of angles, on a square grid in the plane z = 0. */
  coils(chain, { beads, chains, stiffness }) {
    const random = new RandomSequence(chain);
    const walk: Vector[] = [[0, 0, 0]];
    for (let rod = randomDirection(random); walk.length < beads; rod = nextRod(rod, stiffness, random))
      walk.push(add(walk[walk.length - 1], rod));
    const columns = Math.ceil(Math.sqrt(chains));
    const spacing = Math.min(beads, COIL_SPACING * Math.sqrt((beads - 1) * Math.max(1, 2 * stiffness)));
    const site = scale([chain % columns, Math.floor(chain / columns), 0], spacing);
    const shift = subtract(site, scale(walk.reduce(add), 1 / beads));
    return walk.map((position) => add(position, shift));
  },
  /** Straight down, side by side. */
  hanging: (chain, { beads }) => Array.from({ length: beads }, (_, bead) => [HANGING_SPACING * chain, -bead, 0]),
} satisfies Record<string, Placement>;

function randomDirection(random: RandomSequence): Vector {
  return normalize([random.gaussian(), random.gaussian(), random.gaussian()]);
}

/** At an angle whose cosine has the density exp(stiffness cos). */
function nextRod(rod: Vector, stiffness: number, random: RandomSequence): Vector {
  const share = random.uniform();
  const bend = stiffness > 0 ? -Math.log1p(share * Math.expm1(-2 * stiffness)) / stiffness : 2 * share;
  const sideways = normalize(cross(rod, randomDirection(random)));
  return add(scale(rod, 1 - bend), scale(sideways, Math.sqrt(bend * (2 - bend))));
}

/** Like chains of beads on rigid rods, shaped by what the user has `chosen`, or else by what is `suggested`. */
export function buildBeadChains(
  placement: keyof typeof PLACEMENTS,
  suggested: SettingValues,
  chosen: SettingValues = {},
): LoadedSystem {
  const settings: Shape = { ...defaultsOf(beadParameters), stiffness: 0, ...suggested, ...chosen };
  const { beads, chains, rodLength } = settings;
  checkAtomCount(beads * chains);
  const positions = Array.from({ length: chains }, (_, chain) => PLACEMENTS[placement](chain, settings))
    .flat(2)
    .map((coordinate) => coordinate * rodLength);
  return {
    title: `${chains === 1 ? 'A chain' : `${formatCount(chains)} chains`} of ${formatCount(beads)} beads`,
    system: systemOfMolecules(new Array(chains).fill(chainModel(settings))),
    state: createState(positions, null),
    suggestedSettings: suggested,
    warnings: [],
  };
}

function chainModel({ beads, beadMasses, rodLength }: BeadSettings): MoleculeModel {
  const masses = valuesAlongChain(beadMasses, beads, beadParameters.beadMasses.label);
  const bonds = Array.from({ length: beads - 1 }, (_, rod): [number, number] => [rod, rod + 1]);
  const bead = { name: 'B', element: 0, charge: 0, sigma: rodLength, epsilon: 0 };
  return {
    name: 'ROD',
    atoms: Array.from(masses, (mass, n) => ({ ...bead, mass, position: [n * rodLength, 0, 0] })),
    bonds,
    terms: { fixedDistances: bonds.map((atoms) => ({ atoms, parameters: [rodLength] })) },
    excludedBonds: 1,
  };
}
