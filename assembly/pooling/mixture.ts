// A forecast's density, row by row: a weighted mixture of shifted and scaled laws. One model is a mixture of one.
import { F64s } from "../memory";
import { normalQuantile, normalQuantileOfLog } from "../math/special";
import { Distribution } from "../distributions/distribution";
import { Law } from "../distributions/law";

@final
class Member {
  // On the current row, with the mean and sd in the mixture's own standard units.
  weight: f64 = 0;
  mean: f64 = 0;
  sd: f64 = 1;

  constructor(public law: Law, public means: F64s, public sds: F64s, public shapes: F64s) {}

  @inline at(x: f64): f64 {
    return (x - this.mean) / this.sd;
  }
}

/** As a Distribution it describes (return − centre)/spread, so that tolerances mean the same in every unit. */
@final
export class Mixture extends Distribution {
  centre: f64 = 0;
  spread: f64 = 1;
  private members: StaticArray<Member>;
  /** Those that have weight on the current row. */
  private active: StaticArray<Member>;
  private size: i32 = 0;
  private activeSize: i32 = 0;

  /** `weights` is rows × members. */
  constructor(private weights: F64s, capacity: i32) {
    super();
    this.members = new StaticArray<Member>(capacity);
    this.active = new StaticArray<Member>(capacity);
  }

  add(member: Member): void {
    this.members[this.size++] = member;
  }

  moveTo(row: i32): void {
    const weights = this.weights.from(row * this.size);
    let centre: f64 = 0, spread: f64 = 0;
    this.activeSize = 0;
    for (let i = 0; i < this.size; i++) {
      const member = this.members[i];
      member.weight = weights[i];
      if (!(member.weight > 0)) continue;
      member.law.configure(member.shapes.from(row * member.law.size));
      this.active[this.activeSize++] = member;
      centre += member.weight * member.means[row];
      spread += member.weight * member.sds[row];
    }
    for (let i = 0; i < this.activeSize; i++) {
      const member = this.active[i];
      member.mean = (member.means[row] - centre) / spread;
      member.sd = member.sds[row] / spread;
    }
    this.centre = centre;
    this.spread = spread;
  }

  logPdf(x: f64): f64 {
    let result = -Infinity;
    for (let i = 0; i < this.activeSize; i++) {
      const m = this.active[i];
      result = addLog(result, m.weight / m.sd, m.law.logPdf(m.at(x)));
    }
    return result;
  }

  logScore(x: f64): f64 {
    let result = -Infinity;
    for (let i = 0; i < this.activeSize; i++) {
      const m = this.active[i];
      result = addLog(result, m.weight / m.sd, m.law.logScore(m.at(x)));
    }
    return result;
  }

  /** Orders 0 and 1 only. */
  lowerMoment(order: i32, x: f64): f64 {
    let result: f64 = 0;
    for (let i = 0; i < this.activeSize; i++) {
      const m = this.active[i];
      const shift = order == 0 ? 1 : m.mean;
      if (shift != 0) result += m.weight * shift * m.law.lowerMoment(0, m.at(x));
      if (order == 1) result += m.weight * m.sd * m.law.lowerMoment(1, m.at(x));
    }
    return result;
  }

  survival(x: f64): f64 {
    let result: f64 = 0;
    for (let i = 0; i < this.activeSize; i++) {
      const m = this.active[i];
      result += m.weight * m.law.survival(m.at(x));
    }
    return result;
  }

  /** The log probability below x, or above it. Where that underflows, it is f/|(ln f)′| to within 0.1%. */
  logTail(x: f64, above: bool): f64 {
    const probability = above ? this.survival(x) : this.lowerMoment(0, x);
    if (probability > 1e-300) return Math.log(probability);
    const step = 1e-6 * abs(x);
    return this.logPdf(x) - Math.log(abs(this.logPdf(x + step) - this.logPdf(x - step)) / (2 * step));
  }

  /** Φ⁻¹ of the CDF, from the smaller tail. */
  normalScore(x: f64): f64 {
    let above = x > 0;
    let logTail = this.logTail(x, above);
    if (logTail > -Math.LN2) logTail = this.logTail(x, (above = !above));
    return above ? -normalQuantileOfLog(logTail) : normalQuantileOfLog(logTail);
  }
}

/** ln(exp(sum) + factor·exp(term)) */
function addLog(sum: f64, factor: f64, term: f64): f64 {
  if (term == -Infinity) return sum;
  if (sum == -Infinity) return factor == 1 ? term : term + Math.log(factor);
  return sum > term ? sum + Math.log(1 + factor * Math.exp(term - sum)) : term + Math.log(factor + Math.exp(sum - term));
}

export function createMixture(weights: F64s, members: i32): Mixture {
  return new Mixture(weights, members);
}

export function mixtureAdd(mixture: Mixture, law: Law, means: F64s, sds: F64s, shapes: F64s): void {
  mixture.add(new Member(law, means, sds, shapes));
}

/** VaR and ES, each as levels × rows. Each root is sought from the last row's. */
export function mixtureRisk(mixture: Mixture, rows: i32, alphas: F64s, levels: i32, vars: F64s, shortfalls: F64s): void {
  const roots = F64s.zeros(levels);
  for (let k = 0; k < levels; k++) roots[k] = normalQuantile(alphas[k]);
  for (let row = 0; row < rows; row++) {
    mixture.moveTo(row);
    for (let k = 0; k < levels; k++) {
      // Forecasts made elsewhere may lack the last day's, and a search on NaN would run to its limit.
      if (isNaN(mixture.centre + mixture.spread)) {
        vars[k * rows + row] = shortfalls[k * rows + row] = NaN;
        continue;
      }
      const root = mixture.quantile(alphas[k], roots[k]);
      roots[k] = root;
      vars[k * rows + row] = mixture.centre + mixture.spread * root;
      shortfalls[k * rows + row] = mixture.centre + mixture.spread * (root + (mixture.lowerMoment(1, root) - root * alphas[k]) / alphas[k]);
    }
  }
}

/**
 * The log density and the normal score of each row's outcome, and its censored log score for each tail: the log density
 * below the tail's edge, else the log probability of not being there. `edges` and `censored` are tails × rows.
 */
export function mixtureScores(
  mixture: Mixture, rows: i32, outcomes: F64s, edges: F64s, tails: i32, logScores: F64s, normalScores: F64s, censored: F64s,
): void {
  for (let row = 0; row < rows; row++) {
    mixture.moveTo(row);
    const x = (outcomes[row] - mixture.centre) / mixture.spread;
    logScores[row] = mixture.logScore(x) - Math.log(mixture.spread);
    normalScores[row] = mixture.normalScore(x);
    for (let at = row; at < tails * rows; at += rows) {
      const edge = (edges[at] - mixture.centre) / mixture.spread;
      censored[at] = outcomes[row] < edges[at] ? logScores[row] : mixture.logTail(edge, true);
    }
  }
}

/** The skewness and kurtosis of a law on each row. */
export function lawMomentsByRow(law: Law, shapes: F64s, rows: i32, skewness: F64s, kurtosis: F64s): void {
  for (let row = 0; row < rows; row++) {
    law.configure(shapes.from(row * law.size));
    skewness[row] = law.skewness();
    kurtosis[row] = law.kurtosis();
  }
}
