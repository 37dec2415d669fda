// Du and Escanciano's (2017) Box-Pierce statistic of the cumulative violations H = max(α − u, 0)/α, centred at α/2.
// H is zero on most days, so it is given as the other days (`hits`) and its values there (`depths`).
import { F64s, I32s } from "../memory";
import { asIntegers, ViolationDraws } from "./violations";

function boxPierce(hits: I32s, depths: F64s, count: i32, days: i32, alpha: f64, lags: i32, products: F64s): f64 {
  const centre = alpha / 2;
  let total = 0.0;
  products.clear(lags + 1);
  for (let i = 0; i < count; i++) {
    const day = hits[i];
    const depth = depths[i];
    total += depth;
    for (let before = i; before >= 0 && day - hits[before] <= lags; before--) {
      products[day - hits[before]] += depth * depths[before];
    }
    // At lag j the first j days are never the later of a pair, and the last j never the earlier.
    for (let lag = day + 1; lag <= lags; lag++) products[lag] += centre * depth;
    for (let lag = days - day; lag <= lags; lag++) products[lag] += centre * depth;
  }
  const variance = (products[0] - 2 * centre * total) / <f64>days + centre * centre;
  let squares = 0.0;
  for (let lag = 1; lag <= lags; lag++) {
    const correlation = ((products[lag] - 2 * centre * total) / <f64>(days - lag) + centre * centre) / variance;
    squares += correlation * correlation;
  }
  return <f64>days * squares;
}

export function correlateTail(hits: F64s, depths: F64s, count: i32, days: i32, alpha: f64, lags: i32): f64 {
  return boxPierce(asIntegers(hits, count), depths, count, days, alpha, lags, F64s.zeros(lags + 1));
}

/** The statistic of `draws` right densities. */
export function simulateTailCorrelation(days: i32, alpha: f64, lags: i32, seed: f64, draws: i32, out: F64s): void {
  const violations = new ViolationDraws(days, alpha, seed);
  const depths = F64s.zeros(days);
  const products = F64s.zeros(lags + 1);
  for (let draw = 0; draw < draws; draw++) {
    const count = violations.next();
    for (let i = 0; i < count; i++) depths[i] = violations.random.uniform();
    out[draw] = boxPierce(violations.hits, depths, count, days, alpha, lags, products);
  }
}
