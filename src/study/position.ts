// What the next forecast means for whoever holds the position: the change in its value, money, and volatility.
import { TailpoolError } from "../common/errors.js";
import { option } from "../common/mentions.js";
import { mean, moments } from "../common/statistics.js";
import { periodsPerYear } from "../data/period.js";
import { PERCENT_PER_UNIT, type Series } from "../data/series.js";
import type { NextRisk } from "../evaluate/result.js";
import type { Component, Forecasts } from "../rolling/forecasts.js";
import { riskLaw } from "../rolling/position.js";
import { startingAt } from "../rolling/rows.js";
import { simpleRisk } from "../rolling/simple-risk.js";
import type { ForecastResult, Result } from "./result.js";

/** Without any density, the volatility is that of so many of the latest returns. */
const LATEST = 250;

export function checkValue(value: number | undefined, { unit }: Pick<Series, "unit">): void {
  if (value === undefined || unit !== "money") return;
  throw new TailpoolError(
    `The returns are amounts of money already. Leave out ${option("value")}, or give their true ${option("unit")}.`,
  );
}

/** Adds `nextSimple`, `volatility` and `money` to the result of these forecasts. */
export function withPosition<R extends Result | ForecastResult>(result: R, forecasts: Forecasts[]): R {
  const { methods, recommended, options, warnings } = result;
  const { series } = forecasts[0];
  const latest = forecasts.map((method) => startingAt(method, series.returns.length));
  methods.forEach(({ risk }, i) =>
    risk.forEach((level, k) => {
      const simple = level.next && changeInValue(latest[i], k, level.next);
      if (simple) level.nextSimple = simple;
    }),
  );
  const leading = methods.findIndex(({ name }) => name === recommended);
  const changes = methods[leading].risk.map(({ alpha, next, nextSimple }) => ({ alpha, ...(nextSimple ?? next)! }));
  const whole = 100 / PERCENT_PER_UNIT[series.unit];
  const inMoney = (change: number): number => (change / whole) * options.value!;
  const isBeyondAll = series.unit !== "money" && !series.side && changes.some(({ es }) => es! < -whole);
  const variance =
    varianceAt(forecasts, leading, series.returns.length) ?? moments(series.returns.subarray(-LATEST)).variance;
  return {
    ...result,
    volatility: Math.sqrt(periodsPerYear(series) * variance),
    ...(options.value !== undefined && {
      money: changes.map(({ alpha, var: atRisk, es }) => ({ alpha, var: inMoney(atRisk), es: es && inMoney(es) })),
    }),
    warnings: isBeyondAll && options.models && !series.compounding ? [...warnings, BEYOND_ALL] : warnings,
  };
}

const BEYOND_ALL =
  'A loss exceeds 100%, since the returns are added up as they are. If they are an asset\'s, state their compounding: "simple" or "log".';

/** Of the first row, whose figures are `next`. Undefined where they are a change in value already. */
export function changeInValue(lastRow: Forecasts, level: number, next: NextRisk): NextRisk | undefined {
  const { series } = lastRow;
  if (series.unit === "money") return undefined;
  if (series.compounding === "log") {
    const simple = simpleRisk(lastRow.risk[level], riskLaw(lastRow), series);
    return { var: simple.var[0], es: next.es === null ? null : simple.es![0] };
  }
  // A law for one period's simple return may reach below the loss of everything.
  const floor = -100 / PERCENT_PER_UNIT[series.unit];
  if (series.compounding !== "simple" || series.side || (next.es ?? next.var) >= floor) return undefined;
  return { var: Math.max(next.var, floor), es: next.es && floor };
}

/** As forecast after so many returns: by the leading method's density, or else the mean over the methods that have one. */
export function varianceAt(methods: Forecasts[], leading: number, observations: number): number | undefined {
  const variances = (methods[leading].density ? [methods[leading]] : methods).flatMap(({ density, first }) => {
    if (!density) return [];
    const { components, weights } = density;
    const row = observations - first;
    const average = (figure: (component: Component) => number): number =>
      components.reduce((total, one, k) => total + (weights?.[row * components.length + k] ?? 1) * figure(one), 0);
    const centre = average(({ mean }) => mean[row]);
    return average(({ mean, sd }) => sd[row] * sd[row] + (mean[row] - centre) * (mean[row] - centre));
  });
  return variances.length > 0 ? mean(Float64Array.from(variances)) : undefined;
}
