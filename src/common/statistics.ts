// Descriptive statistics of plain arrays.

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

export interface Moments {
  mean: number;
  /** Over n, not n − 1. */
  variance: number;
  skewness: number;
  /** 3 for the normal law, not 0. */
  kurtosis: number;
}

export function moments(values: ArrayLike<number>): Moments {
  const n = values.length;
  const centre = mean(values);
  let second = 0;
  let third = 0;
  let fourth = 0;
  for (let i = 0; i < n; i++) {
    const deviation = values[i] - centre;
    const squared = deviation * deviation;
    second += squared;
    third += squared * deviation;
    fourth += squared * squared;
  }
  const variance = second / n;
  return {
    mean: centre,
    variance,
    skewness: third / n / (variance * Math.sqrt(variance)),
    kurtosis: fourth / n / variance ** 2,
  };
}

/** The p-quantile of ascending values, interpolating linearly between order statistics (Hyndman and Fan's type 7). */
export function quantileOfSorted(sorted: ArrayLike<number>, p: number, count = sorted.length): number {
  const position = p * (count - 1);
  const below = Math.floor(position);
  const above = Math.min(below + 1, count - 1);
  return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
}
