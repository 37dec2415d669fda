// Forecasts beyond one day.
import { F64s, releaseTo, stackTop } from "../memory";
import { Random } from "../math/random";
import { mul, mulAdd, root, splat, total } from "../math/simd";
import { sum } from "../math/vector";
import { Distribution } from "../distributions/distribution";
import { Empirical } from "../distributions/empirical";
import { Law } from "../distributions/law";
import { Design } from "../simulation/design";
import { Histogram } from "../simulation/histogram";
import { atLevels, atRanks, Lanes } from "../simulation/lanes";
import { Shocks } from "../simulation/shocks";
import { Likelihood } from "./likelihood";
import { InMean } from "./mean";

/** Paths run side by side, few enough to stay in the fastest cache. */
const LANES = 128;
/** Forecasts from so many days in a row share their draws, which cost more to make than to use. */
const DAYS_PER_DESIGN: f64 = 50;
/** A variance may spike for so many days, beyond where it may stay. */
const SPIKE_DAYS = 20;

/** Where the figures of the horizon's last day are written. */
export enum AheadAt { mean, variance, size }

/** The days after a model's window: their expectations, and weighted paths through them. */
@final
export class Paths {
  /** The law of the sum over the horizon; set by `simulate`. */
  sums: Histogram;
  private design: Design;
  private designNumber: f64 = -1;
  private law: Law = changetype<Law>(0);
  private shocks: Shocks = new Shocks();
  /** By day of the horizon: the expected variance, and the share of its shock in the sum and in the last return. */
  private variances: F64s;
  private inSum: F64s;
  private inLast: F64s;
  /** By day: the expected return without the mean's part of h, and the expectation of that part. */
  private means: F64s;
  private premiums: F64s;
  /** Each path's sum, less that of `means`. */
  private totals: F64s;
  /** Where the mean has a part of h: what each path adds to the last day's mean, and the variance of that. */
  private lasts: F64s;
  private lastSpread: f64 = NaN;
  /** Whether `simulate` takes the mean variance of every day, not only of those that the last return needs. */
  private everyDay: bool = false;

  constructor(count: i32, private horizon: i32, private seed: f64) {
    this.sums = new Histogram(count);
    this.design = new Design(count, horizon);
    this.variances = F64s.zeros(horizon);
    this.inSum = F64s.zeros(horizon);
    this.inLast = F64s.zeros(horizon);
    this.means = F64s.zeros(horizon);
    this.premiums = F64s.zeros(horizon);
    this.totals = F64s.zeros(count + 1);
    this.lasts = F64s.zeros(LANES);
  }

  /** Call after the model's `filter`, with the law of the shocks. */
  begin(model: Likelihood, law: Law): void {
    const last = this.horizon - 1, responses = this.inSum;
    this.law = law;
    if (!(law instanceof Empirical)) this.shocks.tabulate(law);
    model.beginForecast(law, this.horizon, this.means);
    responses.clear(this.horizon);
    responses[0] = 1;
    model.mean.propagate(responses, this.horizon);
    for (let day = 0; day <= last; day++) this.inLast[day] = responses[last - day];
    for (let day = last, share: f64 = 0; day >= 0; day--) this.inSum[day] = share += this.inLast[day];
  }

  /** Sets the expected variances by the model's formula; false if it has none. */
  expect(model: Likelihood): bool {
    const origin = model.sample.count;
    for (let day = 1; day < this.horizon; day++) if (!model.volatility.expect(origin + day)) return false;
    this.variances.copy(model.sample.h.from(origin), this.horizon);
    return true;
  }

  /**
   * Sets `sums`, and the expected variances by the paths' mean. The forecast's `day` chooses its draws. Each day's
   * variance is kept from `least` to `most`, and after a month to `lasting`: some recursions have no finite mean.
   */
  simulate(model: Likelihood, day: f64, least: f64, most: f64, lasting: f64): void {
    const law = this.law, design = this.design, count = design.stride, number = floor(day / DAYS_PER_DESIGN), mark = stackTop();
    if (number != this.designNumber) design.draw(new Random(this.seed, 2 * number));
    this.designNumber = number;
    const lanes = new Lanes(LANES, model.volatility.lags);
    lanes.setNoise(design.plain, new Random(this.seed, 2 * day + 1));
    this.variances.clear(this.horizon);
    this.premiums.clear(this.horizon);
    this.totals.clear(count);
    const hasPremium = model.mean.inMean != InMean.none;
    let lastSquares: f64 = 0;
    for (let first = 0; first < count; first += LANES) {
      lanes.restart(min(LANES, count - first));
      for (let ahead = 0; ahead < this.horizon; ahead++) {
        if (ahead > 0) model.volatility.step(lanes, model.sample.count + ahead);
        lanes.draws = design.draws.from(ahead * count + first);
        const cap = ahead < SPIKE_DAYS ? most : lasting;
        if (law instanceof Empirical) this.shock(model, lanes, first, ahead, least, cap, true, changetype<Empirical>(law));
        else this.shock(model, lanes, first, ahead, least, cap, false, changetype<Empirical>(0));
        if (hasPremium) this.addPremium(model, lanes, first, ahead, least, cap);
      }
      for (let i = 0; hasPremium && i < lanes.count; i++) lastSquares += design.weights[first + i] * this.lasts[i] * this.lasts[i];
    }
    const lastPremium = this.premiums[this.horizon - 1];
    this.lastSpread = hasPremium ? max(lastSquares - lastPremium * lastPremium, 0) : NaN;
    this.sums.fill(sum(this.means, this.horizon), this.totals, design.weights, count);
    releaseTo(mark);
  }

  /** Gives the lanes, which are the paths from `first` on, the residuals of one day. */
  @inline private shock(model: Likelihood, lanes: Lanes, first: i32, ahead: i32, least: f64, most: f64, byRank: bool, sample: Empirical): void {
    const t = model.sample.count + ahead, h = lanes.read(model.sample.h, t), e = lanes.write(model.sample.e, t);
    const draws = lanes.draws, count = lanes.count, table = this.shocks.values, totals = this.totals.from(first);
    const lowest = splat(least), highest = splat(most), share = splat(this.inSum[ahead]);
    for (let i = 0; i < count; i += 2) {
      const z = byRank ? atRanks(sample.sorted, sample.count, draws, i) : atLevels(table, draws, i);
      const residual = mul(root(within(h.pair(i), lowest, highest)), z);
      e.setPair(i, residual);
      totals.addPair(i, mul(share, residual));
    }
    if (this.inLast[ahead] == 0 && !this.everyDay) return;
    const weights = this.design.weights.from(first);
    let mean = splat(0);
    for (let i = 0; i < count; i += 2) mean = mulAdd(weights.pair(i), within(h.pair(i), lowest, highest), mean);
    this.variances[ahead] += total(mean);
  }

  /** Adds the day's λ·√h or λ·h to each path. */
  private addPremium(model: Likelihood, lanes: Lanes, first: i32, ahead: i32, least: f64, most: f64): void {
    const t = model.sample.count + ahead, h = lanes.read(model.sample.h, t), e = lanes.read(model.sample.e, t), lasts = this.lasts;
    const totals = this.totals.from(first), weights = this.design.weights.from(first), ofSd = model.mean.inMean == InMean.sd;
    const lambda = splat(model.mean.lambda.value), share = splat(this.inLast[ahead]), isLast = ahead == this.horizon - 1;
    let mean = splat(0);
    if (ahead == 0) lasts.clear(LANES);
    for (let i = 0; i < lanes.count; i += 2) {
      const variance = within(h.pair(i), splat(least), splat(most)), premium = mul(lambda, ofSd ? root(variance) : variance);
      totals.addPair(i, premium);
      lasts.addPair(i, isLast ? premium : mul(share, e.pair(i)));
      mean = mulAdd(weights.pair(i), premium, mean);
    }
    this.premiums[ahead] += total(mean);
  }

  /** The last return's variance holds what is left of the earlier shocks. */
  reportLastDay(out: F64s): void {
    const last = this.horizon - 1;
    let variance: f64 = 0;
    for (let day = 0; day <= last; day++) if (this.inLast[day] != 0) variance += this.inLast[day] * this.inLast[day] * this.variances[day];
    out[AheadAt.mean] = this.means[last] + this.premiums[last];
    out[AheadAt.variance] = isNaN(this.lastSpread) ? variance : this.variances[last] + this.lastSpread;
  }

  /** After `begin`: each day's expected return and expected h, exact where there is a formula. */
  reportEveryDay(model: Likelihood, least: f64, most: f64, means: F64s, variances: F64s): void {
    const mean = model.mean, horizon = this.horizon, isExact = this.expect(model);
    variances.copy(this.variances, horizon);
    if (!isExact || (mean.inMean == InMean.sd && horizon > 1)) {
      this.everyDay = true;
      this.simulate(model, 0, least, most, most);
      if (!isExact) variances.from(1).copy(this.variances.from(1), horizon - 1);
    }
    variances[0] = model.sample.h[model.sample.count];
    for (let day = 0; day < horizon; day++) {
      const isKnown = day == 0 || mean.inMean == InMean.variance;
      means[day] = this.means[day] + (mean.inMean == InMean.none ? 0 : isKnown ? mean.lambda.value * mean.premiumAt(variances[day]) : this.premiums[day]);
    }
  }
}

/** A NaN becomes the highest. */
@inline function within(x: v128, lowest: v128, highest: v128): v128 {
  return f64x2.pmax(lowest, f64x2.pmin(highest, x));
}

export function createPaths(count: i32, horizon: i32, seed: f64): Paths {
  return new Paths(count, horizon, seed);
}

/** Starts a forecast. Writes the last day's figures and returns true, if the model has a formula for them. */
export function pathsBegin(paths: Paths, model: Likelihood, law: Law, out: F64s): bool {
  paths.begin(model, law);
  if (model.mean.inMean != InMean.none || !paths.expect(model)) return false;
  paths.reportLastDay(out);
  return true;
}

/** Writes the last day's figures as the paths give them. */
export function pathsSimulate(paths: Paths, model: Likelihood, day: f64, least: f64, most: f64, lasting: f64, out: F64s): void {
  paths.simulate(model, day, least, most, lasting);
  paths.reportLastDay(out);
}

export function pathsSums(paths: Paths): Distribution {
  return paths.sums;
}

export function pathsEveryDay(paths: Paths, model: Likelihood, least: f64, most: f64, means: F64s, variances: F64s): void {
  paths.reportEveryDay(model, least, most, means, variances);
}
