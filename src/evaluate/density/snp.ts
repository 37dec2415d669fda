// Bao, Lee and Saltoğlu's (2004) AR(L)-SNP(K) model of the normal scores x: the residual
// v = (x − ρ₀ − ρ₁x₋₁ − … − ρ_L x₋L)/σ has the density P(v)²φ(v)/∫P²φ, and scores at or above `edge` may be censored.
import { sum } from "../../common/statistics.js";
import type { Objective } from "../../models/optimiser/objective.js";
import { log } from "../../wasm/elementary.js";
import { logNormalCdf } from "../../wasm/special.js";
import { type SnpKernel, withSnp } from "../../wasm/snp.js";

export interface SnpShape {
  lags: number;
  order: number;
  /** Infinity for the whole density. */
  edge: number;
}

/**
 * The negative log-likelihood ratio against independent N(0, 1) scores. Its coordinates are the coefficients of v on
 * 1, on x and on each lag (x is measured from the edge, and all are in units of their spread); then those of P on the
 * orthonormal Hermite polynomials from the first on, with 1 on the constant. In that basis ∫P²φ is their sum of squares.
 */
export interface SnpModel extends Objective {
  /** How many days are not censored. */
  seen: number;
  /** The point at which the model is independent N(0, 1). */
  standard: Float64Array;
  /** v on the days that are not censored. */
  residuals(x: Float64Array): Float64Array;
  /** Each day's log-likelihood ratio, from day `lags` on. */
  dailyRatios(x: Float64Array): Float64Array;
}

const SLOPE = 1;
/** A short sample's likelihood can grow without end as σ shrinks; this keeps it within a sane range. */
const BOUND = 30;

export function withSnpModel<T>(scores: Float64Array, shape: SnpShape, use: (model: SnpModel) => T): T {
  const { lags, order, edge } = shape;
  const seen: number[] = [];
  const censored: number[] = [];
  for (let t = lags; t < scores.length; t++) (scores[t] < edge ? seen : censored).push(t);
  const origin = edge === Infinity ? 0 : edge;
  const spread = (values: Float64Array): number =>
    Math.max(1, Math.sqrt(values.reduce((total, x) => total + x * x, 0) / values.length) || 0);
  const ownUnit = spread(Float64Array.from(seen, (t) => scores[t] - origin));
  const lagUnit = spread(scores);

  const columns = (days: number[]): Float64Array => {
    const values = new Float64Array((lags + 2) * days.length).fill(1, 0, days.length);
    days.forEach((t, i) => {
      values[days.length + i] = (Math.min(scores[t], edge) - origin) / ownUnit;
      for (let lag = 1; lag <= lags; lag++) values[(lag + 1) * days.length + i] = scores[t - lag] / lagUnit;
    });
    return values;
  };
  const logAbove = censored.length > 0 ? logNormalCdf(-edge) : 0;
  // What each day's term is measured against: N(0, 1), and the change of unit.
  const baseline = Float64Array.from([...seen, ...censored], (t) =>
    scores[t] < edge ? log(ownUnit) - scores[t] ** 2 / 2 : logAbove,
  );

  const seenColumns = columns(seen);
  return withSnp({ seen: seenColumns, censored: columns(censored), width: lags + 2, order }, (kernel) => {
    const likelihood = new Likelihood(kernel, shape, seen.length, baseline);
    const size = lags + 2 + order;
    const standard = new Float64Array(size);
    standard.set([origin, ownUnit]);
    return use({
      seen: seen.length,
      standard,
      lower: new Float64Array(size).fill(-BOUND).fill(1e-3, SLOPE, SLOPE + 1),
      upper: new Float64Array(size).fill(BOUND),
      evaluate: (x, gradient) => likelihood.evaluate(x, gradient),
      residuals(x) {
        const v = new Float64Array(seen.length);
        for (let j = 0; j < lags + 2; j++) {
          for (let i = 0; i < v.length; i++) v[i] += x[j] * seenColumns[j * v.length + i];
        }
        return v;
      },
      dailyRatios(x) {
        const ratios = new Float64Array(baseline.length);
        const terms = likelihood.dailyRatios(x);
        [...seen, ...censored].forEach((t, i) => (ratios[t - lags] = terms[i]));
        return ratios;
      },
    });
  });
}

/** Adds the Hermite basis, the normalising constant and the Jacobian to the kernel's likelihood. */
class Likelihood {
  private readonly width: number;
  private readonly hermite: Float64Array[];
  private readonly parameters: Float64Array;
  private readonly slopes: Float64Array;
  private readonly baselineTotal: number;
  private norm = 1;

  constructor(
    private readonly kernel: SnpKernel,
    { lags, order }: SnpShape,
    private readonly seen: number,
    private readonly baseline: Float64Array,
  ) {
    this.width = lags + 2;
    this.hermite = hermitePolynomials(order);
    this.parameters = new Float64Array(this.width + order + 1);
    this.slopes = new Float64Array(this.width + order + 1);
    this.baselineTotal = sum(baseline);
  }

  evaluate(x: Float64Array, gradient: Float64Array): number {
    const { width, hermite, parameters, slopes, seen } = this;
    const days = this.baseline.length;
    let norm = 1;
    parameters.fill(0);
    for (let j = 0; j < width; j++) parameters[j] = x[j];
    parameters[width] = 1;
    for (let k = 1; k < hermite.length; k++) {
      const weight = x[width + k - 1];
      norm += weight * weight;
      for (let power = k % 2; power <= k; power += 2) parameters[width + power] += weight * hermite[k][power];
    }
    const value = this.kernel.logLikelihood(parameters, slopes);

    for (let j = 0; j < width; j++) gradient[j] = -slopes[j];
    gradient[SLOPE] -= seen / x[SLOPE];
    for (let k = 1; k < hermite.length; k++) {
      let slope = (2 * days * x[width + k - 1]) / norm;
      for (let power = k % 2; power <= k; power += 2) slope -= slopes[width + power] * hermite[k][power];
      gradient[width + k - 1] = slope;
    }
    this.norm = norm;
    return this.baselineTotal - value - seen * log(x[SLOPE]) + days * log(norm);
  }

  /** In the kernel's order of days. */
  dailyRatios(x: Float64Array): Float64Array {
    this.evaluate(x, new Float64Array(x.length));
    const [jacobian, constant] = [log(x[SLOPE]), log(this.norm)];
    return this.kernel
      .dailyTerms()
      .map((term, i) => term + (i < this.seen ? jacobian : 0) - constant - this.baseline[i]);
  }
}

/** The coefficients of Heₖ/√k!, from √k·hₖ = v·hₖ₋₁ − √(k − 1)·hₖ₋₂. */
function hermitePolynomials(order: number): Float64Array[] {
  const rows = [new Float64Array(order + 1).fill(1, 0, 1)];
  for (let k = 1; k <= order; k++) {
    const [last, before] = [rows[k - 1], rows[Math.max(k - 2, 0)]];
    rows.push(last.map((_, power) => ((last[power - 1] ?? 0) - Math.sqrt(k - 1) * before[power]) / Math.sqrt(k)));
  }
  return rows;
}
