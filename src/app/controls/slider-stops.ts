import type { NumberParameter } from '../../model/parameter.ts';

const MOST_LINEAR_STOPS = 200;
/** Round numbers within a power of ten, from fine to coarse. */
const MANTISSAS = [
  [1, 1.2, 1.5, 1.7, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9],
  [1, 2, 5],
] as const;
const MOST_FINE_DECADES = 4;

/** The round values at which a slider stops, in ascending order and with both ends. */
export function sliderStops(
  { range: [low, high], logarithmic }: NonNullable<NumberParameter['slider']>,
  integer = false,
): number[] {
  const inner = (logarithmic ? logarithmicStops(low, high) : linearStops(low, high))
    .map((value) => Number(value.toPrecision(10)))
    .filter((value) => value > low && value < high && (!integer || Number.isInteger(value)));
  return [low, ...inner, high];
}

export function nearestStop(stops: readonly number[], value: number): number {
  return stops.reduce((best, stop, n) => (Math.abs(stop - value) < Math.abs(stops[best] - value) ? n : best), 0);
}

function linearStops(low: number, high: number): number[] {
  const least = (high - low) / MOST_LINEAR_STOPS;
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  return Array.from({ length: MOST_LINEAR_STOPS + 1 }, (_, n) => (Math.ceil(low / step) + n) * step);
}

function logarithmicStops(low: number, high: number): number[] {
  const first = Math.floor(Math.log10(low));
  const decades = Math.ceil(Math.log10(high)) - first;
  const mantissas = MANTISSAS[decades > MOST_FINE_DECADES ? 1 : 0];
  return Array.from({ length: decades }, (_, n) => mantissas.map((mantissa) => mantissa * 10 ** (first + n))).flat();
}
