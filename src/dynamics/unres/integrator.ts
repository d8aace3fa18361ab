import { type Pull, springForce } from '../../forces/spring.ts';
import { addScaled } from '../../math/arrays.ts';
import type { State } from '../../model/state.ts';
import { PS_PER_FS } from '../../model/units.ts';
import type { Inertia } from './inertia.ts';
import type { UnresSettings } from './parameters.ts';
import type { TermGroup, UnresPotential } from './potential.ts';

/** A variable step is cut into at most this many pieces, since at the pole itself no piece is short enough. */
const MOST_PIECES = 2 ** 10;

/** The three ways of taking a step at constant energy. Each leaves the potential's energies up to date. */
export class Integrator {
  pull: Pull | undefined;
  private readonly accelerations: Readonly<Record<TermGroup, Float64Array>>;
  /** Where a piece of a variable step started. */
  private readonly saved: Readonly<Record<'positions' | 'velocities' | 'accelerations', Float64Array>>;

  constructor(
    private readonly state: State,
    private readonly potential: UnresPotential,
    private readonly inertia: Inertia,
    /** The mass of the whole system if its centre is held, so that all of it shares a spring's reaction. */
    private readonly heldMass = Number.POSITIVE_INFINITY,
  ) {
    const vectors = (): Float64Array => new Float64Array(state.positions.length);
    this.accelerations = { all: vectors(), fast: vectors(), slow: vectors() };
    this.saved = { positions: vectors(), velocities: vectors(), accelerations: vectors() };
  }

  /** Needed before the first step, and after any change of positions or settings from outside. */
  prepare({ stepControl, rotamer }: UnresSettings): void {
    this.potential.rotamer = rotamer;
    for (const group of stepControl === 'respa' ? (['fast', 'slow'] as const) : (['all'] as const))
      this.accelerate(group);
  }

  /** Returns how many velocity Verlet steps it took, rejected ones included. */
  step({ stepControl, timestep, shortSteps, accelerationCutoff }: UnresSettings): number {
    const duration = timestep * PS_PER_FS;
    if (stepControl === 'variable') return this.variableStep(duration, accelerationCutoff);
    if (stepControl === 'respa') return this.respaStep(duration, shortSteps);
    this.verletStep(duration, 'all');
    return 1;
  }

  private accelerate(group: TermGroup): void {
    const accelerations = this.accelerations[group];
    this.potential.evaluate(this.state.positions, accelerations, group);
    if (this.pull && group !== 'fast') this.solveWithSpring(this.pull, accelerations);
    else this.inertia.solve(accelerations);
  }

  private solveWithSpring(pull: Pull, accelerations: Float64Array): void {
    const force = springForce(pull, this.state.positions);
    for (let axis = 0; axis < 3; axis++) accelerations[3 * pull.atom + axis] += force[axis];
    this.inertia.solve(accelerations);
    for (let n = 0; n < accelerations.length; n++) accelerations[n] -= force[n % 3] / this.heldMass;
  }

  /** Equations 30 and 31. */
  private verletStep(duration: number, group: TermGroup): void {
    const { positions, velocities } = this.state;
    addScaled(velocities, duration / 2, this.accelerations[group]);
    addScaled(positions, duration, velocities);
    this.accelerate(group);
    addScaled(velocities, duration / 2, this.accelerations[group]);
  }

  /** Equations 33 to 36. */
  private respaStep(duration: number, shortSteps: number): number {
    addScaled(this.state.velocities, duration / 2, this.accelerations.slow);
    for (let n = 0; n < shortSteps; n++) this.verletStep(duration / shortSteps, 'fast');
    this.accelerate('slow');
    addScaled(this.state.velocities, duration / 2, this.accelerations.slow);
    return shortSteps;
  }

  /**
   * Equation 42. The paper goes on from a shortened step with a whole one. Here the rest of the step is filled
   * first, each time with the longest piece that ends on a multiple of itself, so that frames stay evenly spaced.
   */
  private variableStep(duration: number, cutoff: number): number {
    const { state, saved } = this;
    const accelerations = this.accelerations.all;
    let attempts = 0;
    for (let done = 0, piece = MOST_PIECES; done < MOST_PIECES; attempts++) {
      saved.positions.set(state.positions);
      saved.velocities.set(state.velocities);
      saved.accelerations.set(accelerations);
      this.verletStep((duration * piece) / MOST_PIECES, 'all');
      const excess = this.largestChangeOfAcceleration() / cutoff;
      if (excess >= 1 && piece > 1) {
        state.positions.set(saved.positions);
        state.velocities.set(saved.velocities);
        accelerations.set(saved.accelerations);
        piece = Math.max(1, piece / 2 ** Math.max(1, Math.floor(Math.log2(excess))));
      } else {
        done += piece;
        piece = done & -done;
      }
    }
    return attempts;
  }

  /** Over the components of the paper's coordinates: the virtual bonds, and the first site of each chain. */
  private largestChangeOfAcceleration(): number {
    const { parents } = this.inertia;
    const now = this.accelerations.all;
    const before = this.saved.accelerations;
    let largest = 0;
    for (let site = 0; site < parents.length; site++) {
      for (let axis = 0; axis < 3; axis++) {
        const base = 3 * parents[site] + axis;
        const ofParent = parents[site] < 0 ? 0 : now[base] - before[base];
        largest = Math.max(largest, Math.abs(now[3 * site + axis] - before[3 * site + axis] - ofParent));
      }
    }
    return largest;
  }
}
