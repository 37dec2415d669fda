// The main job: roll every model, combine, evaluate.
import type { Scheme } from "../combine/scheme.js";
import { distinct, note } from "../common/notes.js";
import type { Series } from "../data/series.js";
import { assembleEvaluation } from "../evaluate/assemble.js";
import { planComparisons } from "../evaluate/comparisons.js";
import { commonDays } from "../evaluate/span.js";
import { type Forecasts, rowCount } from "../rolling/forecasts.js";
import { compounded, positionOf } from "../rolling/position.js";
import { fallbackWarnings } from "../rolling/roll.js";
import { joinStretches, planStretches } from "../rolling/stretch.js";
import type { StudyOptions } from "./options.js";
import { type AssessmentPlan, planStudy, type StudyPlan } from "./plan.js";
import { withPosition } from "./position.js";
import { describeInput, type ResultHead, type Study } from "./result.js";
import type { Runner } from "./runner.js";
import { bare, type Task } from "./tasks.js";

export async function runStudy(asset: Series, options: StudyOptions, runner: Runner): Promise<Study> {
  const series = positionOf(asset, options);
  const plan = planStudy(series, options);
  const { result, forecasts } = await combineAndEvaluate(await rollModels(series, plan, runner), plan, runner);
  return { result: withPosition(result, forecasts), forecasts };
}

/** Rows before the day `needed` may be left out. */
export async function rollModels(series: Series, plan: StudyPlan, runner: Runner, needed = 0): Promise<Forecasts[]> {
  const { forecasters, rolling } = plan;
  const stretches = planStretches(series.returns.length, rolling, needed);
  const numbers = bare(series);
  const simulation = rolling.horizon > 1 ? (rolling.paths * (rolling.horizon + 5)) / 6000 : 0;
  const tasks = forecasters.flatMap(({ name, cost }) =>
    stretches.map((days): Task<"roll"> => {
      const window = rolling.window.expanding ? days.to : rolling.window.length;
      const perRow = ((cost * window) / 750) * (0.2 + 0.8 / rolling.refitEvery) + simulation;
      return { kind: "roll", input: [name, numbers, rolling, days], cost: (days.to - days.from + 20) * perRow };
    }),
  );
  const outputs = await runner.runAll("fitting", tasks);
  return forecasters.map(() => joinStretches(series, outputs.splice(0, stretches.length)));
}

export async function combineModels(models: Forecasts[], plan: AssessmentPlan, runner: Runner): Promise<Forecasts[]> {
  const tasks = plan.combinations.map(({ name, members, scheme }): Task<"combine"> => {
    const chosen = models.filter((model) => members.includes(model.name)).map((model) => toBeCombined(model, scheme));
    const cost = rowCount(chosen[0]) * chosen.length * (scheme.learns || scheme.pools ? 0.1 : 0.001);
    return { kind: "combine", input: [name, chosen, plan.combining], cost };
  });
  const combined = await runner.runAll("combining", tasks);
  return combined.map((forecasts) => ({ ...forecasts, series: models[0].series }));
}

/** Combines the models' forecasts and evaluates all methods. */
export async function combineAndEvaluate(models: Forecasts[], plan: AssessmentPlan, runner: Runner): Promise<Study> {
  const forecasts = [...models, ...(await combineModels(models, plan, runner))].map(compounded);
  const { evaluation: settings } = plan;
  const span = commonDays(forecasts);
  const methods = await runner.runAll(
    "evaluating",
    forecasts.map((method) => ({ kind: "evaluate", input: [toBeEvaluated(method), span, settings], cost: 1 })),
  );
  const comparisons = await runner.runAll(
    "comparing",
    planComparisons(methods, span, settings).map((comparison) => ({ kind: "compare", input: [comparison], cost: 1 })),
  );
  const marked = methods.map((method) =>
    plan.leading.includes(method.result.name) ? method : { ...method, warnings: method.warnings.map(note) },
  );
  const { warnings, ...evaluation } = assembleEvaluation(marked, comparisons, span, settings);
  const { warnings: earlier, ...head } = resultHead(forecasts, plan);
  return { result: { ...head, ...evaluation, warnings: distinct([...earlier, ...warnings]) }, forecasts };
}

export function resultHead(
  forecasts: Forecasts[],
  { options, recommended, leading, warnings }: AssessmentPlan,
): ResultHead {
  const about = (areLeading: boolean): string[] => {
    const methods = forecasts.filter(({ name }) => leading.includes(name) === areLeading);
    return [...methods.flatMap((method) => method.warnings), ...fallbackWarnings(methods)];
  };
  return {
    schemaVersion: 1,
    input: describeInput(forecasts[0].series),
    options,
    recommended,
    warnings: distinct([...warnings, ...about(true), ...about(false).map(note)]),
  };
}

function withBareSeries(forecasts: Forecasts): Forecasts {
  return { ...forecasts, series: bare(forecasts.series) };
}

/** Copying the members to a thread can take as long as combining them, so only what the scheme reads is sent. */
function toBeCombined(forecasts: Forecasts, { pools, readsFit }: Scheme): Forecasts {
  const member = { ...withBareSeries(forecasts), normalScores: undefined };
  if (!pools) return { ...member, density: undefined, sumLaws: undefined, inSample: undefined };
  const levels = forecasts.risk.map(({ alpha }) => ({ alpha, var: new Float64Array() }));
  return { ...member, risk: levels, lastDayRisk: undefined, inSample: readsFit ? member.inSample : undefined };
}

/** Evaluation reads scores, not the laws and weights behind them, which are most of a pool's size. */
function toBeEvaluated(forecasts: Forecasts): Forecasts {
  const { density } = forecasts;
  const scores = density && { ...density, components: [], weights: undefined };
  return { ...withBareSeries(forecasts), density: scores, weights: undefined, sumLaws: undefined, inLogs: undefined };
}
