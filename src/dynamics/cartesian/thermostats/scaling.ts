import type { RunSettings } from '../../simulation.ts';
import type { BathLaw } from './bath.ts';

/** After each step the kinetic energy moves `share` of the way to its mean, so it fluctuates too little. */
function scalingBy(share: (timestep: number, settings: RunSettings) => number): BathLaw {
  return {
    rateCount: () => 0,
    open: () => 1,
    close({ freedom, work }, twiceKinetic, duration, settings): number {
      if (twiceKinetic === 0) return 1;
      const gain = share(2 * duration, settings) * (freedom - twiceKinetic);
      work[0] -= gain / 2;
      return Math.sqrt(1 + gain / twiceKinetic);
    },
    kineticEnergy: () => 0,
  };
}

export const VELOCITY_SCALING = scalingBy(() => 1);

/** Weak coupling (Berendsen et al. 1984). */
export const BERENDSEN = scalingBy((timestep, { couplingTime }) => Math.min(1, timestep / couplingTime));
