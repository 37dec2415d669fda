// Hansen, Lunde and Nason's (2011) elimination. Both kernels write the models to `order`, worst first, and to
// `pValues` the p-value of the test at which each one left; the survivor gets 1.
import { add, mul, splat } from "../math/simd";
import { F64s } from "../memory";
import { MeanLosses } from "./mean-losses";

/** By T_max: the largest t-ratio of a model's loss less the average loss of those that are left. */
export function eliminateByMax(address: usize, order: F64s, pValues: F64s): void {
  const losses = changetype<MeanLosses>(address);
  const average = F64s.zeros(losses.stride);
  const maxima = F64s.zeros(losses.stride);
  begin(order, pValues, losses.count);

  for (let step = 0; step < losses.count - 1; step++) {
    // The average is summed afresh: taking a huge loss out of a running sum would leave its rounding behind.
    const share = 1 / <f64>(losses.count - step);
    let averageMean = 0.0;
    average.clear(losses.stride);
    for (let place = step; place < losses.count; place++) {
      const model = <i32>order[place];
      averageMean += share * losses.means[model];
      addScaled(average, losses.deviations(model), share, losses.stride);
    }

    let statistic = -Infinity;
    let worst = step;
    losses.reset(maxima);
    for (let place = step; place < losses.count; place++) {
      const model = <i32>order[place];
      const weight = 1 / losses.standardError(losses.deviations(model), average, losses.floors[model]);
      losses.raise(maxima, losses.deviations(model), average, weight, 0);
      const ratio = (losses.means[model] - averageMean) * weight;
      if (ratio > statistic) {
        statistic = ratio;
        worst = place;
      }
    }
    pValues[step] = losses.pValue(maxima, statistic);
    swap(order, step, worst);
  }
}

/**
 * By T_R: the largest t-ratio between two models. A pair's ratio is the same at every step, so the order follows from
 * the sample alone, and the draws' maxima are built up from the best model backwards, each pair entering once.
 */
export function eliminateByRange(address: usize, order: F64s, pValues: F64s): void {
  const losses = changetype<MeanLosses>(address);
  const count = losses.count;
  const weights = F64s.zeros(count * count);
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < i; j++) {
      const weight = 1 / losses.pairError(i, j);
      weights[i * count + j] = weight;
      weights[j * count + i] = weight;
    }
  }

  const statistics = F64s.zeros(count);
  begin(order, pValues, count);
  for (let step = 0; step < count - 1; step++) statistics[step] = removeWorstOfPairs(losses, weights, order, step);

  const maxima = F64s.zeros(losses.stride);
  for (let step = count - 2; step >= 0; step--) {
    const model = <i32>order[step];
    for (let place = step + 1; place < count; place++) {
      const other = <i32>order[place];
      losses.raiseAbsolute(maxima, losses.deviations(model), losses.deviations(other), weights[model * count + other]);
    }
    pValues[step] = losses.pValue(maxima, statistics[step]);
  }
}

/** Moves the loser of the most unequal pair to `order[step]`, and returns that pair's ratio. */
function removeWorstOfPairs(losses: MeanLosses, weights: F64s, order: F64s, step: i32): f64 {
  const count = losses.count;
  const means = losses.means;
  let statistic = 0.0;
  let worst = step;
  for (let place = step; place < count; place++) {
    const model = <i32>order[place];
    for (let otherPlace = step; otherPlace < count; otherPlace++) {
      const other = <i32>order[otherPlace];
      const ratio = (means[model] - means[other]) * weights[model * count + other];
      if (ratio > statistic) {
        statistic = ratio;
        worst = place;
      }
    }
  }
  swap(order, step, worst);
  return statistic;
}

function begin(order: F64s, pValues: F64s, count: i32): void {
  for (let i = 0; i < count; i++) order[i] = <f64>i;
  pValues[count - 1] = 1;
}

function swap(values: F64s, i: i32, j: i32): void {
  const kept = values[i];
  values[i] = values[j];
  values[j] = kept;
}

function addScaled(target: F64s, source: F64s, factor: f64, length: i32): void {
  const factors = splat(factor);
  for (let i = 0; i < length; i += 2) target.setPair(i, add(target.pair(i), mul(source.pair(i), factors)));
}
