import { InputError } from '../../model/errors.ts';
import type { Chemistry } from '../chemistry.ts';
import { type Derivatives, type Equilibrium, solveEquilibrium } from '../equilibrium.ts';
import { LinearLeastSquares } from './linear-least-squares.ts';
import type { Measurements, Signal } from './measurements.ts';
import { type Response, responsesOf } from './responses.ts';

interface Sample {
  readonly state: Equilibrium;
  /** One for each constant that is fitted. */
  readonly changes: readonly Derivatives[];
}

/** One column of readings against the model. Vectors are in units of the expected error, and skip empty cells. */
export interface SignalFit {
  readonly signal: Signal;
  /** The rows that have a reading. */
  readonly rows: readonly number[];
  /** Measured less calculated. */
  readonly residuals: Float64Array;
  /** For each constant, the derivative of the calculated readings, less what the unknowns can make up for. */
  readonly jacobian: readonly Float64Array[];
  /** The responses whose coefficients were to be found, and these. */
  readonly unknowns: readonly Response[];
  readonly coefficients: Float64Array;
  /** For each constant, how far the coefficients would go to make up for it. */
  readonly compensations: readonly Float64Array[];
  readonly linear: LinearLeastSquares;
}

/**
 * The model at given constants. E0, slopes and absorptivities enter linearly, so they are solved for here and need no
 * first guess (variable projection; Golub and Pereyra 1973, with Kaufman's Jacobian).
 */
export function evaluate(chemistry: Chemistry, measurements: Measurements, fitted: readonly number[]): SignalFit[] {
  const samples = measurements.x.map((_, row) => {
    const state = solveEquilibrium(measurements.sample(chemistry, row));
    return { state, changes: fitted.map(state.derivatives) };
  });
  return measurements.signals.map((signal) => fitSignal(chemistry, signal, samples, measurements));
}

function fitSignal(
  chemistry: Chemistry,
  signal: Signal,
  samples: readonly Sample[],
  { file, x, axis }: Measurements,
): SignalFit {
  const rows = [...samples.keys()].filter((row) => !Number.isNaN(signal.values[row]));
  const weighted = (read: (sample: Sample, row: number) => number): Float64Array =>
    Float64Array.from(rows, (row) => read(samples[row], row) / chemistry.instruments.errors[signal.kind]);
  const responses = responsesOf(chemistry, signal);
  const unknowns = responses.filter(({ coefficient }) => coefficient === undefined);
  const residuals = weighted(({ state }, row) =>
    responses.reduce((left, { coefficient = 0, value }) => left - coefficient * value(state), signal.values[row]),
  );
  const impossible = rows.find((_, n) => !Number.isFinite(residuals[n]));
  if (impossible !== undefined) {
    const where = `${axis.label} = ${x[impossible]}`;
    throw new InputError(`At ${where}, the reactions give none of what the electrode senses.`, { file });
  }
  const linear = new LinearLeastSquares(unknowns.map(({ value }) => weighted(({ state }) => value(state))));
  if (linear.redundant >= 0) {
    const { label } = unknowns[linear.redundant];
    throw new InputError(`These data do not determine the ${label}. Give its value, or a better first guess.`, {
      file,
    });
  }
  const coefficients = linear.removeFrom(residuals);
  const factors = responses.map((response) => response.coefficient ?? coefficients[unknowns.indexOf(response)]);
  const jacobian = samples[0].changes.map((_, k) =>
    weighted(({ state, changes }) =>
      responses.reduce((sum, one, n) => sum + factors[n] * one.derivative(state, changes[k]), 0),
    ),
  );
  const compensations = jacobian.map((column) => linear.removeFrom(column));
  return { signal, rows, residuals, jacobian, unknowns, coefficients, compensations, linear };
}
