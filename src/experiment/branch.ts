import type { Simulation, Snapshot } from '../dynamics/simulation.ts';
import { SimulationWrapper } from '../dynamics/simulation-wrapper.ts';

/** What a run carries over when its method changes. All else belongs to the method that it leaves. */
const CARRIED = ['heat', 'work'];

/**
 * A snapshot from which a run goes on under settings that cannot change mid-run. Rigid bodies take the shapes that
 * they have now, and positions and velocities are fitted to the new constraints.
 */
export function branchAt({ state, extras }: Snapshot): Snapshot {
  const carried = Object.entries(extras).filter(([name]) => CARRIED.includes(name));
  return {
    state,
    extras: { ...Object.fromEntries(carried), branchPositions: state.positions, unfitted: Float64Array.of(1) },
  };
}

/** A run that was set up from `positions`. Its snapshots say so, in order to be resumed with the same shapes. */
export class Branch extends SimulationWrapper {
  constructor(
    simulation: Simulation,
    private readonly positions: Float64Array,
  ) {
    super(simulation);
  }

  override async snapshot(): Promise<Snapshot> {
    const { state, extras } = await this.inner.snapshot();
    return { state, extras: { ...extras, branchPositions: this.positions.slice() } };
  }

  /** The setup has fitted the state of a new branch already, which leaves the clock and the accounts to set. */
  override async restore(snapshot: Snapshot): Promise<void> {
    if (!snapshot.extras.unfitted) return this.inner.restore(snapshot);
    const { step, time } = snapshot.state;
    const { state, extras } = await this.inner.snapshot();
    return this.inner.restore({ state: { ...state, step, time }, extras: { ...extras, ...snapshot.extras } });
  }
}
