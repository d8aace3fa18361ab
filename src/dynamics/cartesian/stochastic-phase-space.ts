import { hashCounter, Stream } from '../../math/random.ts';
import { BOLTZMANN } from '../../model/units.ts';
import type { Integrator } from './integrator.ts';
import type { Stages } from './stages.ts';

/** Of 32-bit words, a sixth lie below this and a sixth above five times this. */
const SIXTH = 2 ** 32 / 6;

/**
 * Heun's scheme for Langevin dynamics with both constraints (Paul and Yoon 1995, (31) and (32), masses restored).
 * With d = sigma dW / m - gamma h v, the drift has the velocity u = v + d / 2 + h F / 2m, and the step ends with
 * v' = u + (1 - gamma h) d / 2 - gamma h^2 F / 2m + h F' / 2m. SHAKE's impulse stands for the terms in mu.
 */
export function stochasticPhaseSpace(stages: Stages): Integrator {
  const { state, inverseMasses } = stages;
  const { velocities } = state;
  /** What (32) adds to the velocity of the drift, apart from the new force. */
  const remainder = new Float64Array(velocities.length);
  const words = new Uint32Array(4);

  function openStep(): void {
    const { friction, temperature, seed } = stages.settings;
    const { timestep } = stages;
    const damping = friction * timestep;
    for (let atom = 0; atom < inverseMasses.length; atom++) {
      hashCounter(seed, Stream.thermostat, state.step, atom, words);
      // Three-point noise (A1): it has a Gaussian's first five moments, and no tail to push atoms into each other.
      const jump = Math.sqrt(3 * 2 * damping * BOLTZMANN * temperature * inverseMasses[atom]);
      for (let axis = 0; axis < 3; axis++) {
        const n = 3 * atom + axis;
        const noise = words[axis] < SIXTH ? -jump : words[axis] < 5 * SIXTH ? 0 : jump;
        const change = noise - damping * velocities[n];
        remainder[n] = 0.5 * (1 - damping) * change - 0.5 * damping * timestep * inverseMasses[atom] * state.forces[n];
        velocities[n] += 0.5 * change;
      }
    }
  }

  return {
    async step(wantsTally: boolean): Promise<void> {
      const { timestep } = stages;
      await stages.evaluate(false);
      openStep();
      stages.kick(timestep / 2);
      stages.drift(timestep);
      await stages.evaluate(wantsTally);
      for (let n = 0; n < velocities.length; n++) velocities[n] += remainder[n];
      stages.kick(timestep / 2);
      stages.keepFreeMotion();
    },
    energy: () => Number.NaN,
  };
}
