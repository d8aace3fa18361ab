/** How instruments answer to a mixture. Every reading is a sum of responses, each times a coefficient. */

import { InputError } from '../../model/errors.ts';
import { type Chemistry, protonOf } from '../chemistry.ts';
import type { Derivatives, Equilibrium } from '../equilibrium.ts';
import { typeset } from '../text/species.ts';
import type { Signal } from './measurements.ts';

export interface Response {
  /** Of the coefficient. */
  readonly label: string;
  readonly unit: string;
  /** Absent if the fit is to find it. */
  readonly coefficient?: number;
  value(state: Equilibrium): number;
  /** The derivative of `value` by the log K that `change` belongs to. */
  derivative(state: Equilibrium, change: Derivatives): number;
}

export function responsesOf(chemistry: Chemistry, signal: Signal): Response[] {
  if (signal.kind === 'absorbance') return beerLambert(chemistry, signal);
  if (signal.kind === 'pH') return [{ label: 'pH', unit: '', coefficient: -1, ...logActivity(protonOf(chemistry)) }];
  const { electrode } = chemistry.instruments;
  if (!electrode) throw new InputError('To fit potentials, add a line such as: electrode H+', { file: chemistry.file });
  return [
    { label: 'E0', unit: 'mV', coefficient: electrode.standardPotential, value: () => 1, derivative: () => 0 },
    { label: 'Slope', unit: 'mV', coefficient: electrode.slope, ...logActivity(electrode.species) },
  ];
}

function logActivity(species: number): Pick<Response, 'value' | 'derivative'> {
  return { value: (state) => state.logActivities[species], derivative: (_, change) => change.logActivities[species] };
}

function beerLambert({ instruments, species, file }: Chemistry, { wavelength, label }: Signal): Response[] {
  const { absorbers, pathLength } = instruments;
  const own = absorbers.filter((absorber) => absorber.wavelength === wavelength);
  const general = absorbers.filter(
    (one) => one.wavelength === undefined && !own.some((other) => other.species === one.species),
  );
  if (own.length + general.length === 0) {
    throw new InputError(`To fit the absorbances at ${label}, add a line such as: absorbs HIn`, { file });
  }
  return [...own, ...general].map(({ species: n, absorptivity }) => ({
    label: `ε of ${typeset(species[n])}${wavelength ? ` at ${wavelength} nm` : ''}`,
    unit: 'M⁻¹ cm⁻¹',
    coefficient: absorptivity,
    value: (state) => pathLength * state.concentrations[n],
    derivative: (state, change) => pathLength * state.concentrations[n] * Math.LN10 * change.logConcentrations[n],
  }));
}
