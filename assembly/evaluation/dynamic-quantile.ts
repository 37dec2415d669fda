// Engle and Manganelli's (2004) regression of the violations on a constant, the VaR and their own four lags.
// Violations are rare, so its moments are summed over them alone.
import { add, splat } from "../math/simd";
import { F64s, I32s } from "../memory";
import { asIntegers, ViolationDraws } from "./violations";

const LAGS = 4;
const SIZE = LAGS + 1;

@final
class Regression {
  /** How many lags the last statistic could use. */
  rank: i32 = 0;
  /** Sums of I(t − j)·I(t − k) over the rows t, for j ≤ k. */
  private readonly moments: F64s = F64s.zeros(SIZE * SIZE);
  private readonly counts: F64s = F64s.zeros(SIZE);
  /** Sums of I(t − j)·level(t). */
  private readonly levelSums: F64s = F64s.zeros(SIZE);

  constructor(private readonly level: F64s, private readonly days: i32, private readonly alpha: f64) {}

  statistic(hits: I32s, count: i32): f64 {
    this.sumMoments(hits, count);
    const moments = this.moments;
    const counts = this.counts;
    const levelSums = this.levelSums;
    const rows = <f64>(this.days - LAGS);

    // The constant and the level are orthogonal; take both out, then the lags one by one from the last.
    const excess = counts[0] - rows * this.alpha;
    let explained = (excess * excess) / rows + levelSums[0] * levelSums[0];
    for (let j = 0; j < SIZE; j++) {
      const rate = counts[j] / rows;
      for (let k = j; k < SIZE; k++) moments[j * SIZE + k] -= rate * counts[k] + levelSums[j] * levelSums[k];
    }
    this.rank = 0;
    for (let lag = LAGS; lag > 0; lag--) {
      const pivot = moments[lag * SIZE + lag];
      if (!(pivot > 1e-9 * (1 + counts[lag]))) continue;
      this.rank++;
      const inverse = 1 / pivot;
      explained += moments[lag] * moments[lag] * inverse;
      for (let j = 0; j < lag; j++) {
        const factor = moments[j * SIZE + lag] * inverse;
        for (let k = j; k < lag; k++) moments[j * SIZE + k] -= factor * moments[k * SIZE + lag];
      }
    }
    return explained / (this.alpha * (1 - this.alpha));
  }

  private sumMoments(hits: I32s, count: i32): void {
    const moments = this.moments;
    const days = this.days;
    const level = this.level;
    for (let i = 0; i < SIZE * SIZE; i++) moments[i] = 0;
    let near = splat(0), middle = near, far = 0.0;
    let inside = 0;
    for (let i = 0; i < count; i++) {
      const day = hits[i];
      near = add(near, level.pair(day));
      middle = add(middle, level.pair(day + 2));
      far += level[day + 4];
      // This violation is lag j of row day + j, as far as that row exists.
      const least = max(LAGS - day, 0);
      const most = min(days - 1 - day, LAGS);
      if (least == 0 && most == LAGS) inside++;
      else for (let j = least; j <= most; j++) moments[j * SIZE + j] += 1;
      for (let before = i - 1; before >= 0 && day - hits[before] <= LAGS; before--) {
        const gap = day - hits[before];
        for (let j = least; j <= min(most, LAGS - gap); j++) moments[j * SIZE + j + gap] += 1;
      }
    }
    for (let j = 0; j < SIZE; j++) {
      moments[j * SIZE + j] += <f64>inside;
      this.counts[j] = moments[j * SIZE + j];
    }
    this.levelSums.setPair(0, near);
    this.levelSums.setPair(2, middle);
    this.levelSums[4] = far;
  }
}

/**
 * Writes the statistic, the number of lags that are not collinear, and then the statistics of `draws` right VaRs.
 * `level` is the VaR with mean 0 and length 1 over the rows, and is 0 on the first four days and on four after the last.
 */
export function regressViolations(
  hits: F64s, count: i32, level: F64s, days: i32, alpha: f64, seed: f64, draws: i32, out: F64s,
): void {
  const regression = new Regression(level, days, alpha);
  out[0] = regression.statistic(asIntegers(hits, count), count);
  out[1] = <f64>regression.rank;
  const violations = new ViolationDraws(days, alpha, seed);
  for (let draw = 0; draw < draws; draw++) out[2 + draw] = regression.statistic(violations.hits, violations.next());
}
