import { scale, type Vector } from '../../math/vector.ts';
import { BOLTZMANN, PS_PER_FS } from '../../model/units.ts';
import type { BackendName } from '../simulation.ts';
import type { BeadRodSettings } from './parameters.ts';

/** A mid-step that leaves a rod longer or shorter than this fraction was too long to be trusted. */
export const LARGEST_STRETCH = 0.25;
/** Of the search for the tensions in an inertial step. */
export const MOST_ITERATIONS = 50;

/** All chains, one after the other, as flat xyz. */
export interface RodState {
  /** Unit vectors. */
  readonly rods: Float64Array;
  /** Their rates of change (1/ps); zero without inertia. */
  readonly rates: Float64Array;
}

export interface EnsembleShape {
  readonly chains: number;
  readonly inertia: boolean;
  /** For the beads of one chain, 1/amu. All alike without inertia. */
  readonly weights: Float64Array;
}

/** The coefficients of one step. They yield displacements of the rods without inertia, and changes of rate with it. */
export interface StepRule {
  readonly seed: number;
  /** ps */
  readonly timestep: number;
  readonly stiffness: number;
  readonly metricForce: boolean;
  /** Times a force (kT per rod length) and a weight. With inertia, for half a step. */
  readonly drive: number;
  /** Times the root of a weight and a random number of variance one. */
  readonly noise: number;
  /** What friction leaves of a rate. */
  readonly decay: number;
  /** The flow adds (stretch x + shear y, stretch y, stretch z) for a rod (x, y, z). */
  readonly stretch: Vector;
  readonly shear: number;
}

/** Independent chains, wherever they are stepped. */
export interface Ensemble {
  readonly backend: BackendName;
  /** Stops early if a chain blows up, and then returns its number. */
  advance(rule: StepRule, firstStep: number, steps: number): Promise<number | undefined>;
  read(): Promise<RodState>;
  write(state: RodState): void;
  dispose(): void;
}

const VELOCITY_GRADIENTS: Record<BeadRodSettings['flow'], Pick<StepRule, 'stretch' | 'shear'>> = {
  none: { stretch: [0, 0, 0], shear: 0 },
  shear: { stretch: [0, 0, 0], shear: 1 },
  planar: { stretch: [1, -1, 0], shear: 0 },
  uniaxial: { stretch: [1, -0.5, -0.5], shear: 0 },
};

export function stepRuleOf(settings: BeadRodSettings, rodLength: number): StepRule {
  const { seed, stiffness, metricForce, friction, inertia } = settings;
  const timestep = settings.timestep * PS_PER_FS;
  const heat = (BOLTZMANN * settings.temperature) / rodLength ** 2;
  const decay = Math.exp(-friction * timestep);
  const drive = heat * timestep * (inertia ? 1 / 2 : 1 / friction);
  const noise = Math.sqrt(inertia ? heat * (1 - decay ** 2) : 2 * drive);
  const strain = settings.strainRate * (inertia ? 1 - decay : timestep);
  const { stretch, shear } = VELOCITY_GRADIENTS[settings.flow];
  const flow = { stretch: scale(stretch, strain), shear: shear * strain };
  return { seed, timestep, stiffness, metricForce, drive, noise, decay, ...flow };
}
