// What a user asks of a fitted model's future: plain simulated paths, and the response to a given shock.
import { F64s, I32s } from "../memory";
import { Random } from "../math/random";
import { normalCdf } from "../math/special";
import { Empirical } from "../distributions/empirical";
import { Law } from "../distributions/law";
import { Lanes } from "../simulation/lanes";
import { LevelLaw, LEVELS, LEVELS_PER_SD, normalChances, packDraw, REACH, scoreOf } from "../simulation/levels";
import { Shocks } from "../simulation/shocks";
import { Likelihood } from "./likelihood";
import { InMean } from "./mean";

const LANES = 64;

/** After `modelFilter`: independent paths of equal weight, written one after another. Their shocks come from `law`. */
export function modelSimulate(model: Likelihood, law: Law, paths: i32, days: i32, seed: f64, returns: F64s, variances: F64s): void {
  const sample = model.sample, mean = model.mean, random = new Random(seed, 0), shocks = new Shocks();
  const lanes = new Lanes(LANES, model.volatility.lags), expected = F64s.zeros(days), drawsRanks = model.volatility.readsMeasure;
  const residuals = law instanceof Empirical ? changetype<Empirical>(law) : null;
  if (!residuals) shocks.tabulate(law);
  model.beginForecast(law, days, expected);
  lanes.draws = I32s.zeros(LANES);
  lanes.setNoise(new LevelLaw(normalChances(0, 1)), new Random(seed, 1));

  for (let first = 0; first < paths; first += LANES) {
    const count = min(LANES, paths - first);
    lanes.restart((count + 1) & ~1);
    for (let day = 0; day < days; day++) {
      if (day > 0) model.volatility.step(lanes, sample.count + day);
      const h = lanes.read(sample.h, sample.count + day), e = lanes.write(sample.e, sample.count + day);
      for (let i = 0; i < lanes.count; i++) {
        const score = random.normal(), rank = residuals || drawsRanks ? normalCdf(score) : 0;
        const z = residuals ? residuals.sorted[min(<i32>(rank * residuals.count), residuals.count - 1)] : shockAt(score, shocks, law);
        lanes.draws[i] = packDraw(0, rank);
        e[i] = sqrt(h[i]) * z;
        if (i == count) break;
        returns[(first + i) * days + day] = e[i];
        variances[(first + i) * days + day] = h[i];
      }
    }
  }
  for (let at = 0; at < paths * days; at += days) {
    mean.propagate(returns.from(at), days);
    for (let day = 0; day < days; day++) {
      returns[at + day] += expected[day] + (mean.inMean == InMean.none ? 0 : mean.lambda.value * mean.premiumAt(variances[at + day]));
    }
  }
}

/** The law's quantile at a normal score: between the tabulated levels, and exact beyond them. */
function shockAt(score: f64, shocks: Shocks, law: Law): f64 {
  const level = <i32>floor((score + REACH) * LEVELS_PER_SD - 0.5), values = shocks.values;
  if (level < 0 || level >= LEVELS - 1) return law.quantile(normalCdf(score), score);
  return values[level] + (score - scoreOf(level)) * LEVELS_PER_SD * (values[level + 1] - values[level]);
}

/** After `modelFilter`, for a model that reads no measure: replaces residuals of the next day by the variances that follow. */
export function modelNewsImpact(model: Likelihood, residuals: F64s, count: i32): void {
  const sample = model.sample, even = (count + 1) & ~1, lanes = new Lanes(even, model.volatility.lags);
  model.beginForecast(model.law, 2, F64s.zeros(2));
  lanes.restart(even);
  lanes.write(sample.e, sample.count).copy(residuals, even);
  model.volatility.step(lanes, sample.count + 1);
  residuals.copy(lanes.read(sample.h, sample.count + 1), count);
}
