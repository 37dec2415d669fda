// The next VaR and ES alone: only the rows that the last weights need are rolled.
import { sum } from "../common/statistics.js";
import type { Series } from "../data/series.js";
import type { NextRisk } from "../evaluate/result.js";
import type { Forecasts, Risk } from "../rolling/forecasts.js";
import { compounded, positionOf } from "../rolling/position.js";
import { startingAt } from "../rolling/rows.js";
import type { StudyOptions } from "./options.js";
import { planStudy } from "./plan.js";
import { withPosition } from "./position.js";
import type { ForecastResult } from "./result.js";
import type { Runner } from "./runner.js";
import { combineModels, resultHead, rollModels } from "./study.js";

export async function runForecast(asset: Series, options: StudyOptions, runner: Runner): Promise<ForecastResult> {
  const series = positionOf(asset, options);
  const plan = planStudy(series, options, { evaluates: false });
  const learns = plan.combinations.some(({ scheme }) => scheme.learns);
  // Pools learn from the last day's density, and only the other schemes from the sums.
  plan.rolling.finalSumOnly = plan.combinations.every(({ scheme }) => scheme.pools || !scheme.learns);
  const needed = series.returns.length - (learns ? plan.combining.weightWindow + plan.rolling.horizon - 1 : 0);
  const models = (await rollModels(series, plan, runner, needed)).map((model) => startingAt(model, needed));
  const forecasts = [...models, ...(await combineModels(models, plan, runner))];
  // Each keeps its flags of the earlier rows, which the warnings count.
  const latest = forecasts.map((method) => {
    const { failed, limited, zerosAdjusted } = method;
    return { ...compounded(startingAt(method, series.returns.length)), failed, limited, zerosAdjusted };
  });
  const { warnings, ...head } = resultHead(latest, plan);
  return withPosition({ ...head, methods: latest.map(lastRow), warnings }, latest);
}

function lastRow({ name, failed, risk, lastDayRisk, weights }: Forecasts): ForecastResult["methods"][number] {
  const last = (figures: Risk): NextRisk => ({ var: figures.var.at(-1)!, es: figures.es?.at(-1) ?? null });
  const only = weights?.length === 1 ? weights[0] : undefined;
  return {
    name,
    failedFits: sum(failed ?? []),
    risk: risk.map((figures, level) => ({
      alpha: figures.alpha,
      next: last(figures),
      ...(lastDayRisk && { nextLastDay: last(lastDayRisk[level]) }),
    })),
    ...(only && {
      weights: Object.fromEntries(only.members.map((member, i) => [member, only.values.at(i - only.members.length)!])),
    }),
  };
}
