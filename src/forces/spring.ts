import { norm, scale, subtract, type Vector, vectorAt } from '../math/vector.ts';
import type { State } from '../model/state.ts';
import { FORCES_AND_TALLY, type ForceRequest, type Forces, type Profile, type Tally } from './forces.ts';

/** A spring from one atom to a point. */
export interface Pull {
  readonly atom: number;
  /** nm, in the coordinates of the State */
  readonly target: Vector;
  /** The force (kJ/mol/nm) that the spring tends to when it is stretched far. */
  readonly strength: number;
}

/** nm. Well below this extension the spring is harmonic; beyond it, the force levels off and cannot tear a bond. */
const REACH = 0.3;

/** strength (sqrt(d^2 + REACH^2) - REACH), in kJ/mol. */
export function springEnergy(pull: Pull | undefined, positions: ArrayLike<number>): number {
  if (!pull) return 0;
  return pull.strength * (Math.hypot(norm(subtract(pull.target, vectorAt(positions, pull.atom))), REACH) - REACH);
}

export function springForce({ atom, target, strength }: Pull, positions: ArrayLike<number>): Vector {
  const extension = subtract(target, vectorAt(positions, atom));
  return scale(extension, strength / Math.hypot(norm(extension), REACH));
}

/** The forces of any back end, and a spring's. Its energy is no part of the system's, and stays out of the tally. */
export class ForcesWithSpring implements Forces {
  pull: Pull | undefined;
  private readonly tallyWithSpring: Tally;
  private readonly massShares: Float64Array | undefined;

  /** Give `heldMasses` if the centre of mass is held: all atoms then share the spring's reaction, by mass. */
  constructor(
    private readonly inner: Forces,
    heldMasses?: Float64Array,
  ) {
    const total = heldMasses?.reduce((sum, mass) => sum + mass, 0) ?? 0;
    this.massShares = heldMasses?.map((mass) => mass / total);
    this.tallyWithSpring = { ...inner.tally };
  }

  get tally(): Readonly<Tally> {
    return this.pull ? this.tallyWithSpring : this.inner.tally;
  }

  evaluate(state: State, request?: ForceRequest): Promise<void> {
    const evaluation = this.inner.evaluate(state, request);
    const { pull } = this;
    return pull ? evaluation.then(() => this.addSpring(pull, state, request ?? FORCES_AND_TALLY)) : evaluation;
  }

  snapshot(): Record<string, Float64Array> {
    return this.inner.snapshot?.() ?? {};
  }

  restore(saved: Readonly<Record<string, Float64Array>>): void {
    this.inner.restore?.(saved);
  }

  get profile(): (() => Promise<Profile>) | undefined {
    return this.inner.profile?.bind(this.inner);
  }

  dispose(): void {
    this.inner.dispose();
  }

  private addSpring(pull: Pull, { positions, forces }: State, { tally, group }: ForceRequest): void {
    const force = springForce(pull, positions);
    let virial = 0;
    const apply = (atom: number, share: number): void => {
      for (let axis = 0; axis < 3; axis++) {
        forces[3 * atom + axis] += share * force[axis];
        virial += share * force[axis] * positions[3 * atom + axis];
      }
    };
    if (group !== 'nonbonded') {
      apply(pull.atom, 1);
      this.massShares?.forEach((share, atom) => {
        apply(atom, -share);
      });
    }
    if (tally) Object.assign(this.tallyWithSpring, this.inner.tally, { virial: this.inner.tally.virial + virial });
  }
}
