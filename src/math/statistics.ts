/** A measured value and its standard error. */
export interface Estimate {
  readonly value: number;
  readonly standardError: number;
}

export function mean(values: ArrayLike<number>): number {
  let sum = 0;
  for (let n = 0; n < values.length; n++) sum += values[n];
  return sum / values.length;
}

/** The unbiased sample variance. */
export function variance(values: ArrayLike<number>): number {
  const centre = mean(values);
  let sum = 0;
  for (let n = 0; n < values.length; n++) sum += (values[n] - centre) ** 2;
  return sum / (values.length - 1);
}

export function standardDeviation(values: ArrayLike<number>): number {
  return Math.sqrt(variance(values));
}

export function median(values: ArrayLike<number>): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The mean of independent values. */
export function estimateMean(values: ArrayLike<number>): Estimate {
  return {
    value: mean(values),
    standardError: Math.sqrt(variance(values) / values.length),
  };
}

/** A statistic of a correlated series, its error taken from the scatter between consecutive blocks. */
export function blockEstimate(
  series: readonly number[],
  statistic: (values: readonly number[]) => number = mean,
  blockCount = 10,
): Estimate {
  const count = Math.min(blockCount, series.length);
  const edge = (block: number): number => Math.floor((block * series.length) / count);
  const blocks = Array.from({ length: count }, (_, block) => statistic(series.slice(edge(block), edge(block + 1))));
  return {
    value: statistic(series),
    standardError: estimateMean(blocks).standardError,
  };
}

/** The least-squares line through (x, y). The slope's error assumes independent residuals. */
export function fitLine(x: ArrayLike<number>, y: ArrayLike<number>): { slope: Estimate; intercept: number } {
  const xMean = mean(x);
  const yMean = mean(y);
  let xx = 0;
  let xy = 0;
  let yy = 0;
  for (let n = 0; n < x.length; n++) {
    xx += (x[n] - xMean) ** 2;
    xy += (x[n] - xMean) * (y[n] - yMean);
    yy += (y[n] - yMean) ** 2;
  }
  const slope = xy / xx;
  const standardError = Math.sqrt(Math.max(0, yy - slope * xy) / ((x.length - 2) * xx));
  return {
    slope: { value: slope, standardError },
    intercept: yMean - slope * xMean,
  };
}
