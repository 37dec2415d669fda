// Tests that no rival has a lower expected loss than the benchmark. Each writes its statistic, then its p-value.
import { F64s } from "../memory";
import { MeanLosses } from "./mean-losses";

/** White's (2000) reality check, on the largest mean gain over the benchmark. */
export function testLargestGain(address: usize, benchmark: i32, out: F64s): void {
  const losses = changetype<MeanLosses>(address);
  const maxima = F64s.zeros(losses.stride);
  let statistic = -Infinity;
  losses.reset(maxima);
  for (let rival = 0; rival < losses.count; rival++) {
    if (rival == benchmark) continue;
    statistic = max(statistic, losses.means[benchmark] - losses.means[rival]);
    losses.raise(maxima, losses.deviations(benchmark), losses.deviations(rival), 1, 0);
  }
  out[0] = statistic;
  out[1] = losses.pValue(maxima, statistic);
}

/**
 * Hansen's (2005) test, on the largest t-ratio of a gain, or 0. A rival whose ratio is below −threshold keeps that
 * handicap in the draws; the others are taken to be as good as the benchmark.
 */
export function testLargestRatio(address: usize, benchmark: i32, threshold: f64, out: F64s): void {
  const losses = changetype<MeanLosses>(address);
  const maxima = F64s.zeros(losses.stride);
  let statistic = 0.0;
  for (let rival = 0; rival < losses.count; rival++) {
    if (rival == benchmark) continue;
    const weight = 1 / losses.pairError(benchmark, rival);
    const ratio = (losses.means[benchmark] - losses.means[rival]) * weight;
    statistic = max(statistic, ratio);
    losses.raise(maxima, losses.deviations(benchmark), losses.deviations(rival), weight, ratio < -threshold ? ratio : 0);
  }
  out[0] = statistic;
  out[1] = losses.pValue(maxima, statistic);
}
