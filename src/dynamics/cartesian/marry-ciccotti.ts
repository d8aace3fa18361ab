import { volumeOf } from '../../model/box.ts';
import { BAR_PER_KJ_MOL_NM3, BOLTZMANN } from '../../model/units.ts';
import { scaleVelocities } from '../velocities.ts';
import { checkBoxHoldsCutoff } from './cell-rescaling.ts';
import type { Integrator } from './integrator.ts';
import type { Stages } from './stages.ts';
import type { Thermostat } from './thermostats/thermostat.ts';

/** Places in `memory`. Rates are the paper's momenta over their masses. */
const PARTICLE_BATH_RATE = 0;
const PISTON_BATH_RATE = 1;
const VOLUME_RATE = 2;
/** kT (g eta + xi), summed step by step so that it survives a change of temperature. */
const BATH_WORK = 3;
/** The volume that the piston's mass is set by. */
const NOMINAL_VOLUME = 4;

/**
 * The Trotter integrator of Marry and Ciccotti (2007) for NPT, NVT and NVE: a piston that scales the centres of
 * mass of molecules, with a Nose-Hoover bath each for the piston and the particles. Step numbers are the paper's.
 * With one solve, RATTLE's velocity stage is left out: its impulse lies along the same directions as the next
 * SHAKE's, which supplies both. Any other thermostat can take the place of the particles' bath.
 */
export class MarryCiccotti implements Integrator {
  readonly memory = new Float64Array(5);
  readonly owesConstraintImpulse: boolean;
  private readonly hasOwnBath: boolean;
  private readonly thermostat: Thermostat;

  constructor(
    private readonly stages: Stages,
    thermostat: Thermostat,
    solvesOnce: boolean,
  ) {
    const { thermostat: name, thermostatGroups } = stages.settings;
    this.hasOwnBath = name === 'nose-hoover' && thermostatGroups === 'whole';
    this.thermostat = this.hasOwnBath ? {} : thermostat;
    // Other thermostats read the kinetic energy at whole steps, which takes the second solve.
    this.owesConstraintImpulse = solvesOnce && (this.hasOwnBath || name === 'none');
    this.memory[NOMINAL_VOLUME] = this.volume;
  }

  async step(wantsTally: boolean): Promise<void> {
    const { stages, thermostat, hasPiston } = this;
    const half = stages.timestep / 2;
    await stages.evaluate(hasPiston);
    stages.holdCenterOfMass();
    thermostat.open?.();
    this.payBaths(half); // 1-2
    this.drivePistonBath(half); // 3
    this.applyFriction(half); // 4, 6
    stages.kick(half); // 5, 7
    this.slowPiston(half); // 9
    this.drivePiston(half); // 10
    this.movePiston(half); // 11-12
    stages.drift(2 * half); // 13-15
    this.driveParticleBath(2 * half); // 8 and 20, now that the constraint impulse is known
    this.movePiston(half); // 16-17
    await stages.evaluate(wantsTally || hasPiston);
    this.drivePiston(half); // 18
    this.slowPiston(half); // 19
    stages.kick(half); // 21, 23
    this.applyFriction(half); // 22, 24
    if (!this.owesConstraintImpulse) stages.constrainVelocities();
    this.drivePistonBath(half); // 25
    this.payBaths(half); // 26-27
    thermostat.middle?.();
    thermostat.close?.();
  }

  /** H' less the energy of the particles. */
  energy(): number {
    const { memory, stages } = this;
    const bathMass = this.thermalEnergy * stages.settings.couplingTime ** 2;
    const baths =
      0.5 *
      bathMass *
      (stages.setup.degreesOfFreedom * memory[PARTICLE_BATH_RATE] ** 2 + memory[PISTON_BATH_RATE] ** 2);
    const piston = this.hasPiston ? this.pressure * this.volume + 0.5 * this.pistonMass * memory[VOLUME_RATE] ** 2 : 0;
    return memory[BATH_WORK] + baths + piston;
  }

  private get hasPiston(): boolean {
    return this.stages.settings.pressure !== null;
  }

  private get thermalEnergy(): number {
    return BOLTZMANN * this.stages.settings.temperature;
  }

  /** kJ/mol/nm^3 */
  private get pressure(): number {
    return (this.stages.settings.pressure ?? 0) / BAR_PER_KJ_MOL_NM3;
  }

  private get volume(): number {
    const { box } = this.stages.state;
    return box ? volumeOf(box) : 1;
  }

  /** Such that the volume rings with the period `barostatTime`. The paper's choice fails at zero pressure. */
  private get pistonMass(): number {
    const { barostatTime, compressibility } = this.stages.settings;
    return (barostatTime / (2 * Math.PI)) ** 2 / (compressibility * BAR_PER_KJ_MOL_NM3 * this.memory[NOMINAL_VOLUME]);
  }

  private payBaths(duration: number): void {
    const { memory } = this;
    const pistonRate = this.hasPiston ? memory[PISTON_BATH_RATE] : 0;
    memory[BATH_WORK] +=
      duration * this.thermalEnergy * (this.stages.setup.degreesOfFreedom * memory[PARTICLE_BATH_RATE] + pistonRate);
  }

  private driveParticleBath(duration: number): void {
    if (!this.hasOwnBath) return;
    const { stages } = this;
    const excess = (2 * stages.kineticEnergy()) / (stages.setup.degreesOfFreedom * this.thermalEnergy) - 1;
    this.memory[PARTICLE_BATH_RATE] += (duration * excess) / stages.settings.couplingTime ** 2;
  }

  private drivePistonBath(duration: number): void {
    if (!this.hasPiston) return;
    const excess = (this.pistonMass * this.memory[VOLUME_RATE] ** 2) / this.thermalEnergy - 1;
    this.memory[PISTON_BATH_RATE] += (duration * excess) / this.stages.settings.couplingTime ** 2;
  }

  /** The bath slows all motion; expansion slows that of the centres of mass. */
  private applyFriction(duration: number): void {
    const { stages, memory } = this;
    if (this.hasOwnBath) scaleVelocities(stages.state.velocities, Math.exp(-duration * memory[PARTICLE_BATH_RATE]));
    if (this.hasPiston)
      stages.molecular.scaleCentres(
        stages.state.velocities,
        Math.exp((-duration * memory[VOLUME_RATE]) / (3 * this.volume)),
      );
  }

  private slowPiston(duration: number): void {
    this.memory[VOLUME_RATE] *= this.hasPiston ? Math.exp(-duration * this.memory[PISTON_BATH_RATE]) : 0;
  }

  private drivePiston(duration: number): void {
    if (!this.hasPiston) return;
    const { molecular, state, forces } = this.stages;
    const inside =
      (2 * molecular.kineticEnergy(state) + molecular.virial(state, forces.tally.virial)) / (3 * this.volume);
    this.memory[VOLUME_RATE] += (duration * (inside - this.pressure)) / this.pistonMass;
  }

  /** Centres and box take the same factor, where the paper's differ in third order. */
  private movePiston(duration: number): void {
    const { molecular, state, setup } = this.stages;
    if (!this.hasPiston || !state.box) return;
    molecular.scale(state, Math.cbrt(1 + (duration * this.memory[VOLUME_RATE]) / this.volume));
    checkBoxHoldsCutoff(state.box, setup.model.cutoff);
  }
}
