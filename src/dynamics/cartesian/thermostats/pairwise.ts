import { gaussian3At, RandomSequence, Stream } from '../../../math/random.ts';
import { largestCutoff } from '../../../model/box.ts';
import { CellGrid, separationOf } from '../../../model/cell-grid.ts';
import { BOLTZMANN } from '../../../model/units.ts';
import type { Stages } from '../stages.ts';
import type { Impulses } from './impulsive.ts';

/** An atom with no neighbour found in this many draws sits the step out. */
const PARTNER_DRAWS = 40;

/** Which parts of a pair's relative velocity are renewed: along the line between them, and across it. */
interface Directions {
  readonly along: number;
  readonly across: number;
}

/**
 * Each atom in turn and a random neighbour share an impulse that keeps their momentum, (5) and (6). Its strength
 * fades to nothing at `pairRange`; with `collides` it is instead complete, with probability `strength` (Lowe 1999).
 */
function pairImpulses(directions: Directions, collides: boolean): Impulses {
  return (stages, atoms) => {
    const { state } = stages;
    const grid = new CellGrid(atoms);
    const random = new RandomSequence(stages.settings.seed, Stream.collisions);
    const line = new Float64Array(3);
    return (strength) => {
      const range = Math.min(
        stages.settings.pairRange,
        state.box ? largestCutoff(state.box) : Number.POSITIVE_INFINITY,
      );
      grid.sort(state.positions, state.box, range);
      random.restartAt(state.step);
      for (let index = 0; index < atoms.length; index++) {
        if (collides && random.uniform() >= strength) continue;
        for (let draw = 0; draw < PARTNER_DRAWS; draw++) {
          const partner = grid.atomNear(index, random.uniform());
          const distance = separationOf(state.positions, state.box, atoms[index], partner, line);
          if (!(distance > 0 && distance < range)) continue;
          for (let axis = 0; axis < 3; axis++) line[axis] /= distance;
          exchange(stages, atoms[index], partner, line, directions, collides ? 1 : strength * (1 - distance / range));
          break;
        }
      }
    };
  };
}

const change = new Float64Array(3);

function exchange(
  stages: Stages,
  i: number,
  j: number,
  line: Float64Array,
  { along, across }: Directions,
  f: number,
): void {
  const { inverseMasses, settings } = stages;
  const { velocities, step } = stages.state;
  const inverseMass = inverseMasses[i] + inverseMasses[j];
  const speed = Math.sqrt(f * (2 - f) * BOLTZMANN * settings.temperature * inverseMass);
  gaussian3At(settings.seed, Stream.thermostat, step, i, change);
  let parallel = 0;
  for (let axis = 0; axis < 3; axis++) {
    change[axis] = speed * change[axis] - f * (velocities[3 * i + axis] - velocities[3 * j + axis]);
    parallel += change[axis] * line[axis];
  }
  for (let axis = 0; axis < 3; axis++) {
    const impulse = (across * change[axis] + (along - across) * parallel * line[axis]) / inverseMass;
    velocities[3 * i + axis] += inverseMasses[i] * impulse;
    velocities[3 * j + axis] -= inverseMasses[j] * impulse;
  }
}

export const LOWE_ANDERSEN = pairImpulses({ along: 1, across: 0 }, true);
export const PAIRWISE_ISOTROPIC = pairImpulses({ along: 1, across: 1 }, false);
export const PAIRWISE_PARALLEL = pairImpulses({ along: 1, across: 0 }, false);
export const PAIRWISE_PERPENDICULAR = pairImpulses({ along: 0, across: 1 }, false);
