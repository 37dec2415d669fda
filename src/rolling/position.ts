// From an asset's returns to those that are modelled, and back. A short position's are negated. Simple returns do not
// add up over a horizon, so their logs are modelled, as those of prices are.
import { option } from "../common/mentions.js";
import { type Series } from "../data/series.js";
import type { Mixture } from "./density.js";
import { type Forecasts, type Position, summedOutcomes } from "./forecasts.js";
import { logReturn, type Side, simpleReturn, simpleRisk } from "./simple-risk.js";

export function positionOf(series: Series, { side, horizon = 1 }: { side?: Side; horizon?: number }): Position {
  // The series may be that of earlier forecasts, and is taken as it stands.
  const asset: Position = { ...series };
  delete asset.side;
  delete asset.simple;
  const position: Position =
    side === "short" ? { ...asset, side, returns: asset.returns.map((value) => 0 - value) } : asset;
  if (horizon === 1 || asset.compounding !== "simple" || asset.unit === "money") return position;
  const returns = position.returns.map((value) => logReturn(value, position));
  if (returns.every(Number.isFinite)) return { ...position, returns, compounding: "log", simple: position };
  const warning = `A return of -100% or less cannot compound, so the returns were added up. Check their ${option("unit")}.`;
  return { ...position, compounding: undefined, warnings: [...asset.warnings, warning] };
}

/** The law that the method's VaR and ES are of, if it has one. */
export function riskLaw({ horizon, density, sumLaws }: Forecasts): Mixture | undefined {
  return horizon === 1 ? density : sumLaws && { components: sumLaws, weights: density?.weights };
}

/** Where simple returns were modelled by their logs: with VaR, ES and outcomes as simple returns again. */
export function compounded(forecasts: Forecasts): Forecasts {
  const { series, risk, lastDayRisk, density } = forecasts;
  if (!series.simple) return forecasts;
  return {
    ...forecasts,
    series: series.simple,
    outcomes: summedOutcomes(forecasts).map((total) => simpleReturn(total, series)),
    risk: risk.map((level) => simpleRisk(level, riskLaw(forecasts), series)),
    lastDayRisk: lastDayRisk?.map((level) => simpleRisk(level, density, series)),
    inLogs: { series, risk, lastDayRisk },
  };
}

/** The inverse of `compounded`. */
export function inLogs(forecasts: Forecasts): Forecasts {
  return forecasts.inLogs ? { ...forecasts, ...forecasts.inLogs, outcomes: undefined, inLogs: undefined } : forecasts;
}
