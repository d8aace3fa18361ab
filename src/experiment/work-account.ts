import type { Sample } from '../dynamics/sample.ts';
import type { Simulation, Snapshot } from '../dynamics/simulation.ts';
import { SimulationWrapper } from '../dynamics/simulation-wrapper.ts';
import { type Pull, springEnergy } from '../forces/spring.ts';
import { InputError } from '../model/errors.ts';
import { describeAtoms } from '../model/topology.ts';

/**
 * Counts the work that a spring does on the atoms: all that was put into it by moving its far end, less what it
 * still holds. Samples report it from the first pull on.
 */
export class WorkAccount extends SimulationWrapper {
  private spring: Pull | undefined;
  /** kJ/mol */
  private putIn: number | undefined;

  constructor(
    simulation: Simulation,
    private readonly masses: Float64Array,
  ) {
    super(simulation);
  }

  override async pull(pull: Pull | undefined): Promise<void> {
    if (!pull && !this.spring) return;
    if (pull) this.check(pull);
    const { positions } = await this.inner.readFrame();
    await super.pull(pull);
    this.putIn = (this.putIn ?? 0) + springEnergy(pull, positions) - springEnergy(this.spring, positions);
    this.spring = pull;
  }

  override async sample(): Promise<Sample> {
    const sample = await this.inner.sample();
    const work = await this.work();
    if (work === undefined) return sample;
    const { conservedEnergy } = sample;
    return { ...sample, work, ...(conservedEnergy !== undefined && { conservedEnergy: conservedEnergy - work }) };
  }

  override async snapshot(): Promise<Snapshot> {
    const { state, extras } = await this.inner.snapshot();
    const work = await this.work();
    return { state, extras: work === undefined ? extras : { ...extras, work: Float64Array.of(work) } };
  }

  override async restore(snapshot: Snapshot): Promise<void> {
    await this.inner.restore(snapshot);
    const work: number | undefined = snapshot.extras.work?.[0];
    this.putIn = this.spring ? (work ?? 0) + springEnergy(this.spring, snapshot.state.positions) : work;
  }

  private async work(): Promise<number | undefined> {
    if (!this.spring) return this.putIn;
    return (this.putIn ?? 0) - springEnergy(this.spring, (await this.inner.readFrame()).positions);
  }

  private check({ atom, target, strength }: Pull): void {
    if (this.masses[atom] === undefined) throw new InputError(`There is no atom ${atom + 1} to pull.`);
    if (this.masses[atom] === 0)
      throw new InputError(`${describeAtoms(this.topology, [atom])} has no mass, so it cannot be pulled.`);
    if (![...target, strength].every(Number.isFinite) || strength < 0)
      throw new InputError('A spring needs a finite target and a strength of zero or more.');
  }
}
