/** Equilibrium constants from potentials, pH or absorbances, by least squares with analytic derivatives. */

import { innerProduct } from '../../math/arrays.ts';
import type { Estimate } from '../../math/statistics.ts';
import { InputError } from '../../model/errors.ts';
import { reportProgress, type Task } from '../../model/task.ts';
import { type Chemistry, type SignalKind, withLogK } from '../chemistry.ts';
import { evaluate, type SignalFit } from './evaluate.ts';
import { LinearLeastSquares } from './linear-least-squares.ts';
import type { Measurements } from './measurements.ts';

const MAX_ITERATIONS = 200;
/** In log K. */
const LONGEST_STEP = 1;
const LAST_STEP = 1e-7;
/** A standard error above this, in log K, says that the data hardly bear on a constant. */
const VAGUE = 0.5;
/** Beyond this they do not bear on it at all. */
const UNDETERMINED = 100;
/** Of Durbin and Watson's statistic, which is 2 for independent residuals and 0 for a smooth curve. */
const SMOOTH_RESIDUALS = 0.7;

export interface FittedSignal {
  readonly kind: SignalKind;
  readonly label: string;
  readonly x: readonly number[];
  readonly measured: readonly number[];
  /** Measured less calculated. */
  readonly residuals: readonly number[];
  readonly rmsResidual: number;
}

export interface Fit {
  /** The values are log K. */
  readonly constants: readonly (Estimate & { readonly equation: string; readonly line: number })[];
  /** Of the instruments: E0, slope, absorptivities. */
  readonly coefficients: readonly (Estimate & { readonly label: string; readonly unit: string })[];
  readonly signals: readonly FittedSignal[];
  readonly degreesOfFreedom: number;
  readonly iterations: number;
  readonly warnings: readonly string[];
}

interface Trial {
  readonly logK: readonly number[];
  readonly parts: readonly SignalFit[];
  readonly residuals: Float64Array;
  readonly jacobian: readonly Float64Array[];
  readonly sumOfSquares: number;
}

export async function fitConstants(chemistry: Chemistry, measurements: Measurements, task: Task = {}): Promise<Fit> {
  const fitted = [...chemistry.reactions.keys()].filter((n) => chemistry.reactions[n].fitted);
  if (fitted.length === 0) {
    throw new InputError(
      'No constant is marked for fitting. Write "fit" after a first guess: log K = 4.5 fit',
      chemistry,
    );
  }
  const tryAt = (logK: readonly number[]): Trial => {
    const parts = evaluate(withLogK(chemistry, new Map(fitted.map((n, k) => [n, logK[k]]))), measurements, fitted);
    const joined = (pick: (part: SignalFit) => Float64Array): Float64Array =>
      Float64Array.from(parts.flatMap((part) => [...pick(part)]));
    const residuals = joined((part) => part.residuals);
    const jacobian = fitted.map((_, k) => joined((part) => part.jacobian[k]));
    return { logK, parts, residuals, jacobian, sumOfSquares: innerProduct(residuals, residuals) };
  };
  const start = tryAt(fitted.map((n) => chemistry.reactions[n].logK));
  if (degreesOfFreedom(start) < 1) {
    const unknowns = start.residuals.length - degreesOfFreedom(start);
    throw new InputError(`${start.residuals.length} readings are too few for ${unknowns} unknowns.`, measurements);
  }
  const { best, iterations } = await minimize(start, tryAt, task);
  const summary = summarize(chemistry, measurements, best);
  if (iterations < MAX_ITERATIONS) return { ...summary, iterations };
  throw new InputError(`The fit did not settle in ${iterations} iterations. Try other first guesses.`, measurements);
}

/** Levenberg's method. All the unknowns are logarithms, so one damping suits them all. */
async function minimize(
  start: Trial,
  tryAt: (logK: readonly number[]) => Trial,
  task: Task,
): Promise<{ best: Trial; iterations: number }> {
  let best = start;
  let damping = 1e-3 * Math.max(Number.MIN_VALUE, ...start.jacobian.map((column) => innerProduct(column, column)));
  for (let iterations = 0; ; iterations++) {
    await reportProgress(task, 'Fitting', iterations / (iterations + 10));
    const step = new LinearLeastSquares(best.jacobian, damping).solve(best.residuals);
    const size = Math.max(...step.map(Math.abs));
    if (size < LAST_STEP || iterations === MAX_ITERATIONS) return { best, iterations };
    const logK = best.logK.map((value, k) => value + step[k]);
    // A step that is too long costs nothing to refuse, and more damping turns it towards what the data do determine.
    const trial = size <= LONGEST_STEP ? tryAt(logK) : undefined;
    if (trial && trial.sumOfSquares < best.sumOfSquares) [best, damping] = [trial, damping / 5];
    else damping = 4 * damping || Number.EPSILON;
  }
}

function degreesOfFreedom({ residuals, logK, parts }: Trial): number {
  return parts.reduce((left, { unknowns }) => left - unknowns.length, residuals.length - logK.length);
}

/** The covariance is s² (J'J)⁻¹, with s² from the residuals themselves. */
function summarize(chemistry: Chemistry, measurements: Measurements, best: Trial): Omit<Fit, 'iterations'> {
  const reactions = chemistry.reactions.filter(({ fitted }) => fitted);
  const normal = new LinearLeastSquares(best.jacobian);
  const errorOf = (variance: number): number => Math.sqrt((variance * best.sumOfSquares) / degreesOfFreedom(best));
  const constants = reactions.map(({ equation, line }, k) => ({
    equation,
    line,
    value: best.logK[k],
    standardError: errorOf(normal.variance(k)),
  }));
  const lost = constants[normal.redundant] ?? constants.find(({ standardError }) => standardError > UNDETERMINED);
  if (lost) {
    const message = `The data do not determine the constant of ${lost.equation}. Fix it, or guess anew.`;
    throw new InputError(message, { file: chemistry.file, line: lost.line });
  }
  const coefficients = best.parts.flatMap(({ unknowns, coefficients: values, compensations, linear }) =>
    unknowns.map(({ label, unit }, n) => {
      const variance = linear.variance(n) + normal.varianceOf(compensations.map((shifts) => shifts[n]));
      return { label, unit, value: values[n], standardError: errorOf(variance) };
    }),
  );
  const signals = best.parts.map((part) => describeSignal(part, chemistry, measurements));
  const warnings = [
    ...measurements.unused.map((heading) => `The column "${heading}" is not used.`),
    ...constants
      .filter(({ standardError }) => standardError > VAGUE)
      .map(({ equation }) => `The data hardly determine the constant of ${equation}.`),
    ...(signals.some(followsCurve)
      ? ['The residuals follow a curve, so the standard errors are too small. Is a species or a total wrong?']
      : []),
  ];
  return { constants, coefficients, signals, degreesOfFreedom: degreesOfFreedom(best), warnings };
}

function describeSignal(
  { signal, rows, residuals: weighted }: SignalFit,
  { instruments }: Chemistry,
  { x }: Measurements,
): FittedSignal {
  const { kind, label, values } = signal;
  const order = [...rows.keys()].sort((a, b) => x[rows[a]] - x[rows[b]]);
  const residuals = order.map((n) => weighted[n] * instruments.errors[kind]);
  return {
    kind,
    label,
    x: order.map((n) => x[rows[n]]),
    measured: order.map((n) => values[rows[n]]),
    residuals,
    rmsResidual: Math.sqrt(innerProduct(residuals, residuals) / rows.length),
  };
}

function followsCurve({ residuals }: FittedSignal): boolean {
  const jumps = residuals.slice(1).map((residual, n) => residual - residuals[n]);
  return residuals.length >= 15 && innerProduct(jumps, jumps) < SMOOTH_RESIDUALS * innerProduct(residuals, residuals);
}
