// Berkowitz's (2001) likelihood-ratio tests that the normal scores are independent N(0, 1).
import { mean, sum } from "../../common/statistics.js";
import { Minimiser } from "../../models/optimiser/minimiser.js";
import { exp, log } from "../../wasm/elementary.js";
import { logNormalCdf, normalQuantile } from "../../wasm/special.js";
import type { Attempt } from "../attempt.js";
import { chiSquareTest } from "../p-values.js";
import type { TestResult } from "../result.js";
import { tailDays } from "./tail.js";

const LOG_ROOT_2PI = 0.9189385332046728;

/** Against a normal AR(1) with any mean and variance, given the first day: χ²(3). */
export function berkowitz(scores: Float64Array): Attempt<TestResult> {
  const pairs = scores.length - 1;
  let [sumX, sumY, xx, xy, yy] = [0, 0, 0, 0, 0];
  for (let t = 0; t < pairs; t++) {
    const x = scores[t];
    const y = scores[t + 1];
    sumX += x;
    sumY += y;
    xx += x * x;
    xy += x * y;
    yy += y * y;
  }
  const spread = xx - (sumX * sumX) / pairs;
  const residual = yy - (sumY * sumY) / pairs - (xy - (sumX * sumY) / pairs) ** 2 / spread;
  if (!(spread > 1e-12 * xx && residual > 1e-12 * yy)) return "The transformed outcomes do not vary freely.";
  return chiSquareTest(yy - pairs * (1 + log(residual / pairs)), 3);
}

/** Against any normal law, with the scores above Φ⁻¹(α) censored: χ²(2). */
export function berkowitzTail(scores: Float64Array, alpha: number): Attempt<TestResult> {
  const edge = normalQuantile(alpha);
  const depths = Float64Array.from(tailDays(scores, edge), (day) => edge - scores[day]);
  const count = depths.length;
  if (count < 2) return "The test needs at least 2 outcomes in the tail.";
  const censored = scores.length - count;
  const scale = Math.sqrt(mean(depths.map((depth) => depth * depth)));
  const linear = sum(depths) / scale;

  // In a = (μ − edge)/σ and b = scale/σ the negative log-likelihood is convex (Olsen 1978).
  const evaluate = ([a, b]: Float64Array, gradient: Float64Array): number => {
    const logAbove = logNormalCdf(a);
    gradient[0] = count * a + b * linear - censored * exp((-a * a) / 2 - LOG_ROOT_2PI - logAbove);
    gradient[1] = count * (b - 1 / b) + a * linear;
    return count * ((a * a + b * b) / 2 - log(b)) + a * b * linear - censored * logAbove;
  };
  const box = { lower: Float64Array.of(-1e3, 1e-6), upper: Float64Array.of(1e3, 1e3) };
  const minimiser = new Minimiser({ ...box, evaluate }).startAt([-edge, 0.5]);
  if (!minimiser.minimise({ tolerance: 1e-10 })) return "The censored likelihood has no maximum.";
  return chiSquareTest(2 * (evaluate(Float64Array.of(-edge, scale), new Float64Array(2)) - minimiser.value), 2);
}
