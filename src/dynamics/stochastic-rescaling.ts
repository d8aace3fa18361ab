import { RandomSequence, Stream } from '../math/random.ts';
import { BOLTZMANN, PS_PER_FS } from '../model/units.ts';
import type { RunSettings } from './simulation.ts';

/**
 * The factor by which stochastic velocity rescaling changes the kinetic energy in one step (Bussi, Donadio and
 * Parrinello 2007, appendix), with relaxation time 1 / friction. It holds in any coordinates.
 */
export function rescalingGrowth(
  kineticEnergy: number,
  degreesOfFreedom: number,
  step: number,
  settings: RunSettings,
): number {
  if (kineticEnergy === 0) return 1;
  const random = new RandomSequence(settings.seed, Stream.thermostat, step);
  const kept = Math.exp(-settings.friction * settings.timestep * PS_PER_FS);
  const inflow = ((1 - kept) * BOLTZMANN * settings.temperature) / (2 * kineticEnergy);
  const along = Math.sqrt(kept) + Math.sqrt(inflow) * random.gaussian();
  return along * along + inflow * random.chiSquared(degreesOfFreedom - 1);
}
