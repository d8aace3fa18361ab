import type { MixedSolver } from '../../constraints/methods.ts';
import { FORCES_AND_TALLY, FORCES_ONLY, type Forces } from '../../forces/forces.ts';
import { addScaled } from '../../math/arrays.ts';
import { InstabilityError } from '../../model/errors.ts';
import type { State } from '../../model/state.ts';
import { PS_PER_FS } from '../../model/units.ts';
import { LARGEST_MOVE_NM } from '../instability.ts';
import type { RunSettings } from '../simulation.ts';
import { kineticEnergyOf, removeCenterOfMassMotion } from '../velocities.ts';
import { MolecularPressure } from './molecular-pressure.ts';
import type { CartesianSetup } from './setup.ts';

/** The operations on a state that every Cartesian integrator and thermostat is a short list of. */
export class Stages {
  readonly state: State;
  readonly masses: Float64Array;
  readonly inverseMasses: Float64Array;
  readonly molecular: MolecularPressure;
  settings: RunSettings;
  /** The energy put in from outside so far. */
  heat = 0;
  /** Set by a thermostat that acts in the middle of the step; otherwise NaN. */
  midStepKineticEnergy = Number.NaN;
  /** How often the constraints were solved, for positions or velocities, since this was last set to zero. */
  solveCount = 0;
  /** How much of the forces and the tally belongs to the present positions. */
  evaluated: 'nothing' | 'forces' | 'tally' = 'nothing';
  private readonly driftStart: Float64Array;
  private readonly firstHalf: Float64Array;

  constructor(
    readonly setup: CartesianSetup,
    readonly forces: Forces,
    readonly constraints: MixedSolver,
  ) {
    this.state = setup.state;
    this.masses = setup.system.masses;
    this.inverseMasses = setup.constraints.inverseMasses;
    this.molecular = new MolecularPressure(setup.system);
    this.settings = setup.settings;
    this.driftStart = new Float64Array(setup.state.positions.length);
    this.firstHalf = new Float64Array(setup.state.positions.length);
  }

  /** ps */
  get timestep(): number {
    return this.settings.timestep * PS_PER_FS;
  }

  kineticEnergy(): number {
    return kineticEnergyOf(this.masses, this.state.velocities);
  }

  /** Does nothing if what is wanted is already there. */
  async evaluate(withTally: boolean): Promise<void> {
    if (this.evaluated === 'tally' || (this.evaluated === 'forces' && !withTally)) return;
    await this.forces.evaluate(this.state, withTally ? FORCES_AND_TALLY : FORCES_ONLY);
    this.evaluated = withTally ? 'tally' : 'forces';
  }

  /** v += duration F / m. This is where a blow-up is noticed. */
  kick(duration: number, forces: Float64Array = this.state.forces): void {
    const { inverseMasses } = this;
    const { velocities } = this.state;
    const fastest = LARGEST_MOVE_NM / this.timestep;
    let stable = true;
    for (let atom = 0; atom < inverseMasses.length; atom++) {
      const gain = duration * inverseMasses[atom];
      for (let n = 3 * atom; n < 3 * atom + 3; n++) {
        velocities[n] += gain * forces[n];
        if (!(Math.abs(velocities[n]) < fastest)) stable = false;
      }
    }
    if (stable) return;
    const isRunaway = (atom: number): boolean =>
      velocities.subarray(3 * atom, 3 * atom + 3).some((v) => !(Math.abs(v) < fastest));
    throw new InstabilityError('atoms flew apart', [...inverseMasses.keys()].filter(isRunaway));
  }

  /**
   * x += duration v, then back onto the constraints, the velocities taking the matching impulse.
   * `halfway` may change the velocities in the middle; the positions are then still those of the start.
   */
  drift(duration: number, halfway?: () => void): void {
    const { driftStart, firstHalf } = this;
    const { positions, velocities } = this.state;
    driftStart.set(positions);
    if (halfway) {
      firstHalf.set(velocities);
      halfway();
      addScaled(positions, duration / 2, firstHalf);
    }
    addScaled(positions, halfway ? duration / 2 : duration, velocities);
    this.evaluated = 'nothing';
    this.solveCount++;
    this.constraints.constrainDrift(driftStart, positions, velocities, duration);
  }

  constrainVelocities(velocities: Float64Array = this.state.velocities): void {
    this.solveCount++;
    this.constraints.projectVelocities(this.state.positions, velocities);
  }

  /** Keeps only the motion that the degrees of freedom count: no stretching, and no drift of a held centre of mass. */
  keepFreeMotion(velocities: Float64Array = this.state.velocities): void {
    this.constrainVelocities(velocities);
    if (this.setup.fixedCenterOfMass) removeCenterOfMassMotion(this.masses, velocities);
  }

  holdCenterOfMass(): void {
    if (this.setup.fixedCenterOfMass) this.heat -= removeCenterOfMassMotion(this.masses, this.state.velocities);
  }
}
