import type { Axis, Chart, Series } from '../model/chart.ts';
import { InputError } from '../model/errors.ts';
import { type Chemistry, protonOf, withHeld, withTitrant, withTotal } from './chemistry.ts';
import { type Equilibrium, solveEquilibrium } from './equilibrium.ts';
import { typeset } from './text/species.ts';

/** Something to vary along the x axis of a curve. */
export interface Sweep {
  /** For menus and links: "titrant", "pH" or the name of a species whose total varies. */
  readonly name: string;
  readonly axis: Axis & { readonly range: readonly [number, number] };
  at(x: number): Chemistry;
}

/** A total is varied by this many decades either way. */
const DECADES = 2;
const POINTS = 141;
/** In mol/L. A curve with Davies activities ends here, beyond which the equation gives nonsense. */
const HIGHEST_IONIC_STRENGTH = 2;

/** All that can be varied in a system, the most telling first. */
export function sweepsOf(chemistry: Chemistry): Sweep[] {
  const { titration, species, totals, held } = chemistry;
  const sweeps: Sweep[] = [];
  if (titration) {
    const axis = { label: 'Titrant added', unit: 'mL', range: [0, titration.finalVolume] } as const;
    sweeps.push({ name: 'titrant', axis, at: (volume) => withTitrant(chemistry, titration, volume) });
  }
  const proton = protonOf(chemistry);
  if (proton >= 0) {
    const axis = { label: 'pH', unit: '', range: [0, 14] } as const;
    sweeps.push({ name: 'pH', axis, at: (pH) => withHeld(chemistry, proton, -pH) });
  }
  for (const [n, total] of totals.entries()) {
    if (total === 0 || held.has(n) || !reacts(chemistry, n)) continue;
    const top = Math.min(Math.round(Math.log10(total)) + DECADES, Math.max(0, Math.ceil(Math.log10(total))));
    const range = [10 ** (top - 2 * DECADES), 10 ** top] as const;
    const axis = { label: `Total ${typeset(species[n])}`, unit: 'M', range, logarithmic: true };
    sweeps.push({ name: species[n].name, axis, at: (amount) => withTotal(chemistry, n, amount) });
  }
  // Without water or a buffer, the range from pH 0 to 14 has no special meaning.
  const isAqueous = held.has(proton) || species.some(({ formula }) => formula === 'OH' || formula === 'H2O');
  return isAqueous ? sweeps : sweeps.sort((a, b) => Number(a.name === 'pH') - Number(b.name === 'pH'));
}

function reacts({ reactions }: Chemistry, species: number): boolean {
  return reactions.some(({ coefficients }) => coefficients[species] !== 0);
}

export interface Scan {
  readonly axis: Axis;
  readonly x: readonly number[];
  /** Undefined where there is no equilibrium, or none within the reach of Davies' equation. */
  readonly states: readonly (Equilibrium | undefined)[];
}

export function scan({ axis, at }: Sweep, points = POINTS): Scan {
  const [low, high] = axis.range;
  const x = Array.from({ length: points }, (_, n) =>
    axis.logarithmic ? low * (high / low) ** (n / (points - 1)) : low + ((high - low) * n) / (points - 1),
  );
  return { axis, x, states: x.map((value) => solveIfPossible(at(value))) };
}

function solveIfPossible(chemistry: Chemistry): Equilibrium | undefined {
  try {
    const state = solveEquilibrium(chemistry);
    return chemistry.davies && state.ionicStrength > HIGHEST_IONIC_STRENGTH ? undefined : state;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function curve(label: string, { x, states }: Scan, read: (state: Equilibrium) => number): Series {
  return { label, style: 'line', x, y: states.map((state) => (state ? read(state) : Number.NaN)) };
}

/** The logarithmic diagram shows this many decades below its top. */
const DECADES_SHOWN = 14;

/** The concentration of each reacting species. On a linear scale H+ and OH- are left out, as they dwarf the rest. */
export function speciationChart(chemistry: Chemistry, scanned: Scan, scale: 'linear' | 'logarithmic'): Chart {
  const isShown = (n: number): boolean => {
    const { formula, charge } = chemistry.species[n];
    const isOfWater = n === protonOf(chemistry) || (formula === 'OH' && charge === -1);
    const isThere = scanned.states.some((state) => state && state.concentrations[n] > 0);
    return isThere && reacts(chemistry, n) && (scale === 'logarithmic' || !isOfWater);
  };
  const read = (n: number, { concentrations }: Equilibrium): number =>
    scale === 'linear' ? concentrations[n] : Math.log10(concentrations[n]);
  const series = chemistry.species.flatMap((species, n) =>
    isShown(n) ? [curve(typeset(species), scanned, (state) => read(n, state))] : [],
  );
  if (scale === 'linear') return { x: scanned.axis, y: { label: 'Concentration', unit: 'M' }, series };
  const highest = Math.max(-300, ...series.map(({ y }) => Math.max(...Array.from(y).filter(Number.isFinite))));
  const top = Math.min(Math.ceil(highest + 0.01), 1);
  return { x: scanned.axis, y: { label: 'log (c / M)', unit: '', range: [top - DECADES_SHOWN, top] }, series };
}

/** −log a of the electrode's species, or else of H+. Undefined if there is neither, or if it does not move. */
export function titrationChart(chemistry: Chemistry, scanned: Scan): Chart | undefined {
  const proton = protonOf(chemistry);
  const sensed = chemistry.instruments.electrode?.species ?? proton;
  if (sensed < 0 || chemistry.held.has(sensed) || (sensed === proton && scanned.axis.label === 'pH')) return undefined;
  const label = sensed === proton ? 'pH' : `p${chemistry.species[sensed].formula}`;
  return {
    x: scanned.axis,
    y: { label, unit: '' },
    series: [curve(label, scanned, (state) => -state.logActivities[sensed])],
  };
}
