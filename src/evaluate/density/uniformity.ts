// Tests that the probability integral transforms are uniform, with Stephens's (1970) finite-sample factors.
import { exp } from "../../wasm/elementary.js";
import { normalCdf } from "../../wasm/special.js";
import type { TestResult } from "../result.js";

/** How far the empirical CDF of the transforms reaches above the diagonal, and below it. */
export interface Departure {
  days: number;
  above: number;
  below: number;
}

export function departure(normalScores: Float64Array): Departure {
  const sorted = normalScores.slice().sort();
  const days = sorted.length;
  let above = 0;
  let below = 0;
  for (let i = 0; i < days; i++) {
    const transform = normalCdf(sorted[i]);
    above = Math.max(above, (i + 1) / days - transform);
    below = Math.max(below, transform - i / days);
  }
  return { days, above, below };
}

export function kolmogorovSmirnov({ days, above, below }: Departure): TestResult {
  const statistic = Math.max(above, below);
  const x = statistic * (Math.sqrt(days) + 0.12 + 0.11 / Math.sqrt(days));
  return { statistic, pValue: tailSeries(x, (j) => (j % 2 === 1 ? 1 : -1)) };
}

export function kuiper({ days, above, below }: Departure): TestResult {
  const statistic = above + below;
  const x = statistic * (Math.sqrt(days) + 0.155 + 0.24 / Math.sqrt(days));
  return { statistic, pValue: tailSeries(x, (j) => 4 * j * j * x * x - 1) };
}

/** 2·Σ coefficient(j)·exp(−2j²x²). Below x = 0.15 both laws' tails are 1 to the last digit. */
function tailSeries(x: number, coefficient: (j: number) => number): number {
  if (x < 0.15) return 1;
  let total = 0;
  for (let j = Math.ceil(5 / x); j >= 1; j--) total += coefficient(j) * exp(-2 * j * j * x * x);
  return Math.min(2 * total, 1);
}
