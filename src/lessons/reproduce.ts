import type { Claim, Expectation, Study, StudyContext } from './lesson.ts';

export interface ClaimResult {
  readonly claim: Claim;
  readonly measured: number;
  /** Null for a result that is not statistical. */
  readonly standardError: number | null;
  readonly verdict: 'agrees' | 'differs';
}

/** A quick run may miss by this many of its standard errors more. */
const QUICK_ALLOWANCE = 3;

/** Runs a study and judges each of its claims. */
export async function reproduceStudy(study: Study, context: StudyContext): Promise<ClaimResult[]> {
  const measurements = await study.measure(context);
  return Object.entries(study.claims).map(([key, claim]) => {
    const measurement = measurements[key];
    const { value, standardError } =
      typeof measurement === 'number' ? { value: measurement, standardError: null } : measurement;
    const allowance = context.quick && Number.isFinite(standardError) ? QUICK_ALLOWANCE * (standardError ?? 0) : 0;
    return {
      claim,
      measured: value,
      standardError,
      verdict: meets(claim.expect, value, allowance) ? 'agrees' : 'differs',
    };
  });
}

function meets(expectation: Expectation, value: number, allowance: number): boolean {
  if ('below' in expectation) return value <= expectation.below + allowance;
  if ('above' in expectation) return value >= expectation.above - allowance;
  return Math.abs(value - expectation.near) <= expectation.within + allowance;
}

/** A number to four digits, with an exponent where that is easier to read. */
export function formatMeasured(value: number, digits = 4): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e6)) return Number(value.toPrecision(Math.min(digits, 3))).toExponential();
  return String(Number(value.toPrecision(digits)));
}

export function describeExpectation(expectation: Expectation): string {
  if ('below' in expectation) return `at most ${formatMeasured(expectation.below)}`;
  if ('above' in expectation) return `at least ${formatMeasured(expectation.above)}`;
  return `${formatMeasured(expectation.near)} ± ${formatMeasured(expectation.within, 2)}`;
}
