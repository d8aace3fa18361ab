import { estimateMean, fitLine } from '../math/statistics.ts';
import type { Chart } from '../model/chart.ts';
import type { Analysis } from './analysis.ts';
import { centresOf, commonestSpecies } from './species.ts';

/** In recorded frames. */
const LONGEST_LAG = 50;
const MOST_MOLECULES = 2000;
/** The scatter between this many sets of molecules gives the error. */
const SETS = 8;
/** The fit leaves out this share of the lags at the start, where motion is not yet diffusive. */
const BALLISTIC_SHARE = 0.2;
/** 1 nm^2/ps in units of 1e-9 m^2/s */
const DIFFUSION_UNITS = 1000;

/** Of the centres of mass of the commonest molecules, from every time origin, with Einstein's D = slope / 6. */
export const meanSquareDisplacement: Analysis = (subject) => {
  const all = commonestSpecies(subject);
  if (all.molecules.length < SETS) return undefined;
  const species = { ...all, molecules: all.molecules.slice(0, MOST_MOLECULES) };
  const count = species.molecules.length;
  const history: { time: number; centres: Float64Array }[] = [];
  const lags = Array.from({ length: LONGEST_LAG }, () => ({ origins: 0, time: 0, squares: new Float64Array(SETS) }));
  /** The box of the first frame, to which later ones are scaled back: a barostat's breathing is not diffusion. */
  let firstEdge: number | undefined;

  function chart(): Chart {
    // Lags that few origins reach are mostly noise.
    const seen = lags.filter(({ origins }, lag) => origins > lag / 2);
    const x = seen.map(({ time, origins }) => time / origins);
    const curveOf = (set: number): number[] =>
      seen.map(({ squares, origins }) => (SETS * squares[set]) / (count * origins));
    const curves = Array.from({ length: SETS }, (_, set) => curveOf(set));
    const first = Math.floor(BALLISTIC_SHARE * seen.length);
    const coefficients = curves.map(
      (curve) => (DIFFUSION_UNITS * fitLine(x.slice(first), curve.slice(first)).slope.value) / 6,
    );
    return {
      x: { label: 'Time lag', unit: 'ps' },
      y: { label: 'Mean-square displacement', unit: 'nm²' },
      series: [
        {
          label: species.name,
          style: 'line',
          x,
          y: x.map((_, lag) => curves.reduce((sum, curve) => sum + curve[lag], 0) / SETS),
        },
      ],
      results:
        seen.length > 2 ? [{ label: 'Diffusion coefficient', unit: '10⁻⁹ m²/s', ...estimateMean(coefficients) }] : [],
    };
  }

  return {
    add({ positions, box, time }): void {
      firstEdge ??= box?.[0];
      const shrink = box && firstEdge ? firstEdge / box[0] : 1;
      const centres = centresOf(species, subject.masses, positions).map((x) => shrink * x);
      history.forEach((earlier, lag) => {
        lags[lag].origins++;
        lags[lag].time += time - earlier.time;
        for (let n = 0; n < centres.length; n++)
          lags[lag].squares[Math.floor(n / 3) % SETS] += (centres[n] - earlier.centres[n]) ** 2;
      });
      history.unshift({ time, centres });
      history.splice(LONGEST_LAG);
    },
    chart,
  };
};
