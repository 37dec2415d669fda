// A portfolio study: roll the models, judge them like any others, and say where the next risk comes from.
import { type Criterion, criterionOf } from "../../combine/criteria.js";
import { mean } from "../../common/statistics.js";
import type { Panel } from "../../data/series.js";
import { commonDays } from "../../evaluate/span.js";
import { attribute, type Member, scaledTo } from "../../portfolio/attribution.js";
import type { PortfolioWeights } from "../../portfolio/holdings.js";
import { withinLimit } from "../../portfolio/var-limit.js";
import type { Forecasts } from "../../rolling/forecasts.js";
import type { Study } from "../result.js";
import type { Runner } from "../runner.js";
import { combineAndEvaluate, combineModels } from "../study.js";
import { answerOf } from "./answer.js";
import { bookOf, rollMembers } from "./members.js";
import { planPortfolio, type PortfolioPlan } from "./plan.js";
import type { CriterionPath, PortfolioResult, PortfolioStudyOptions } from "./result.js";

export async function runPortfolio(
  panel: Panel,
  options: PortfolioStudyOptions,
  runner: Runner,
  getsForecasts = false,
): Promise<Study<PortfolioResult>> {
  const plan = planPortfolio(panel, options, getsForecasts);
  const book = await bookOf(plan, runner);
  const members = await rollMembers(plan, book, runner);
  const models = members.map((member) => member.forecasts);
  const all = [...models, ...(await combineModels(models, plan, runner))];
  const method = all.find(({ name }) => name === plan.recommended)!;
  const limited = plan.limit === undefined ? undefined : withinLimit(all, method, plan.limit, book, plan.rolling.tails);
  const { result, forecasts } = await combineAndEvaluate(
    limited?.forecasts ?? all,
    { ...plan, combinations: [] },
    runner,
  );

  const names = plan.combinations.find(({ name }) => name === method.name)?.members ?? [method.name];
  const next = attribute(
    method,
    members.filter((member) => names.includes(member.forecasts.name)),
  );
  const factor = limited?.factors.at(-1) ?? 1;
  const levels = next.levels.map(({ var: atRisk, es }) => ({
    var: scaledTo(atRisk, factor * atRisk.total),
    es: scaledTo(es, factor * es.total),
  }));
  const weights = limited
    ? book.weights.map((column) => column.map((weight, day) => weight * limited.factors[day]))
    : book.weights;
  const today = weights.map((column) => column.at(-1)!);
  const { first } = forecasts[0];
  const { warnings, ...rest } = result;
  return {
    result: {
      ...rest,
      options: { ...result.options, ...ownOptions(plan, options) },
      portfolio: answerOf(plan, today, { covariance: book.covariance ?? next.covariance, levels }),
      ...(plan.combinations.some(({ scheme }) => scheme.readsFit) && { criteria: criteriaOf(members, forecasts) }),
      warnings: [...warnings, ...(limited?.warnings ?? [])],
    },
    forecasts,
    ...((limited || plan.choice) && {
      chosen: { assets: plan.holdings.assets, first, weights: weights.map((column) => column.subarray(first)) },
    }),
  };
}

/** A list of holdings is kept as the weights and the value that it came to. */
function ownOptions(
  { holdings: { positions }, base }: PortfolioPlan,
  given: PortfolioStudyOptions,
): PortfolioStudyOptions {
  const { weights = "equal", scenario, varLimit } = given;
  return {
    weights: plain(positions ? { assets: positions.assets, weights: [positions.weights] } : weights),
    ...(base !== undefined && { value: base }),
    ...(scenario !== undefined && { scenario }),
    ...(varLimit !== undefined && { varLimit }),
  };
}

function criteriaOf(members: Member[], methods: Forecasts[]): PortfolioResult["criteria"] {
  const { start, days } = commonDays(methods);
  const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);
  return members
    .filter(({ forecasts }) => forecasts.inSample)
    .map(({ forecasts: { name, first, inSample } }) => {
      const path = (criterion: Criterion): CriterionPath => {
        const values = criterionOf(inSample!, criterion).subarray(start - first, start - first + days);
        return { first: finite(values[0]), last: finite(values[days - 1]), mean: finite(mean(values)) };
      };
      return { model: name, parameters: inSample!.parameters, aic: path("aic"), sbc: path("sbc") };
    });
}

/** Typed arrays would not come back from JSON as lists. */
function plain(weights: PortfolioWeights): PortfolioWeights {
  return JSON.parse(
    JSON.stringify(weights, (_, value) =>
      value instanceof Float64Array || value instanceof Float32Array ? [...value] : value,
    ),
  );
}
