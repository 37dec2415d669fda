import { F64s } from "../memory";
import { sumOfLogs } from "../math/elementary";
import { clearTape, tapeEpoch, tapeMark, unwindTape, Var, Vars } from "../math/tape";
import { Law, Pass } from "../distributions/law";
import { Sample } from "../volatility/sample";
import { Volatility } from "../volatility/volatility";
import { Feedback } from "./feedback";
import { InMean, Mean } from "./mean";

/** The most coordinates, and the most reported parameters. */
export const MAX_PARAMETERS = 80;

/**
 * The log-likelihood of a mean, a volatility model and a law, and its exact gradient, in three passes: the recursion
 * fills the variances, the law writes the derivative by each, and the recursion's adjoint runs back.
 * The coordinates are the mean's, those of the recursion's regressors, the volatility's and the law's, in that order.
 */
@final
export class Likelihood {
  private x: Vars = Vars.slots(MAX_PARAMETERS);
  private volatilityMark: usize = 0;
  /** The tape's epoch at the last `filter`, or −1 once the window or a scale has changed. */
  epoch: i64 = -1;
  /** What `ofReturns` gave since then, or NaN. */
  private known: f64 = NaN;
  private pairs: Pass;
  /** An odd last day is a pair of its own, at half weight. */
  private oddDay: Pass;
  private feedback: Feedback | null = null;

  constructor(public sample: Sample, public mean: Mean, public volatility: Volatility, public law: Law) {
    const oddDay = new Pass(F64s.zeros(2), F64s.zeros(2), F64s.zeros(2), F64s.zeros(2), 2);
    oddDay.count = 2;
    oddDay.weight = 0.5;
    this.oddDay = oddDay;
    this.pairs = new Pass(sample.e, sample.h, sample.byE, sample.byH, sample.capacity);
    if (mean.inMean != InMean.none) this.feedback = new Feedback(sample, mean, volatility);
  }

  get size(): i32 {
    return this.mean.size + this.sample.regressors.size + this.volatility.size + this.law.size;
  }

  /** Whether the last `filter` was at these coordinates, with nothing rounded, and all that it left still stands. */
  isAt(coordinates: F64s): bool {
    if (this.epoch != tapeEpoch() || this.sample.rounding != 0) return false;
    for (let i = 0; i < this.size; i++) if (this.x[i].value != coordinates[i]) return false;
    return true;
  }

  /** Sets the parameters and the residuals, which is all that `report` needs unless some are concentrated out. */
  prepare(coordinates: F64s): void {
    const x = this.x, sample = this.sample, mean = this.mean, volatility = this.volatility, feedback = this.feedback;
    clearTape();
    this.known = NaN;
    for (let i = 0; i < this.size; i++) x[i] = Var.of(coordinates[i]);
    mean.prepare(x);
    sample.variance = feedback ? feedback.start() : Var.of(mean.fillAndMeasure());
    this.volatilityMark = tapeMark();
    this.law.decode(x.from(this.size - this.law.size));
    this.law.prepare();
    volatility.prepare(x.from(mean.size + sample.regressors.size));
    if (sample.regressors.size > 0) volatility.prepareRegressors(x.from(mean.size));
  }

  /** The first pass alone. */
  filter(coordinates: F64s): void {
    const feedback = this.feedback;
    this.prepare(coordinates);
    this.epoch = tapeEpoch();
    if (feedback) feedback.filter();
    else this.volatility.filter();
    this.volatility.explainMeasure();
  }

  /** The second pass: the log-likelihood of the returns. */
  ofReturns(): f64 {
    if (!isNaN(this.known)) return this.known;
    const sample = this.sample, count = sample.count, pairs = this.pairs, oddDay = this.oddDay, last = count - 1;
    pairs.count = count & ~1;
    pairs.rounding = oddDay.rounding = sample.rounding;
    let result = this.law.accumulate(pairs) - 0.5 * sumOfLogs(sample.h, count);
    if (count & 1) {
      oddDay.e.setPair(0, sample.e.both(last));
      oddDay.h.setPair(0, sample.h.both(last));
      result += 0.5 * this.law.accumulate(oddDay);
      sample.byE[last] = oddDay.byE[0];
      sample.byH[last] = oddDay.byH[0];
    }
    return (this.known = result);
  }

  /** The third pass. */
  differentiate(gradient: F64s): void {
    const feedback = this.feedback;
    this.volatility.creditMeasure();
    if (feedback) feedback.adjoint();
    else {
      this.volatility.adjoint();
      unwindTape(this.volatilityMark);
      this.mean.adjoint(this.sample.variance.adjoint);
    }
    unwindTape();
    for (let i = 0; i < this.size; i++) gradient[i] = this.x[i].adjoint;
  }

  /** After `filter`: the parameters of the law, the mean, the recursion's regressors and the volatility, in that order. */
  report(out: F64s): void {
    const law = this.law;
    for (let i = 0; i < law.size; i++) out[i] = law.shape[i].value;
    this.mean.report(out.from(law.size));
    this.sample.regressors.report(out.from(law.size + this.mean.size));
    this.volatility.report(out.from(law.size + this.mean.size + this.sample.regressors.size));
  }

  /** After `filter`: makes ready for `expect` and `step`, and writes each coming day's mean, but for its part of h. */
  beginForecast(shocks: Law, horizon: i32, means: F64s): void {
    this.sample.regressors.extend(horizon);
    this.mean.regressors.extend(horizon);
    this.volatility.beginForecast(shocks);
    this.mean.expect(horizon, means);
  }

  /** After `filter`: z = e/√h. */
  standardise(out: F64s): void {
    const e = this.sample.e, h = this.sample.h;
    for (let t = 0; t < this.sample.count; t += 2) out.setPair(t, f64x2.div(e.pair(t), f64x2.sqrt(h.pair(t))));
  }
}
