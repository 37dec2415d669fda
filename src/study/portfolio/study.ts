// A portfolio study: roll the covariance models, judge them like any others, and attribute the next day's risk.
import { type Criterion, criterionOf } from "../../combine/criteria.js";
import { mean, sum } from "../../common/statistics.js";
import { type Panel, PERCENT_PER_UNIT } from "../../data/series.js";
import { commonDays } from "../../evaluate/span.js";
import { attribute, type Contributions, type Member } from "../../portfolio/attribution.js";
import type { PortfolioModel } from "../../portfolio/catalogue.js";
import type { PortfolioWeights } from "../../portfolio/holdings.js";
import type { Forecasts } from "../../rolling/forecasts.js";
import { joinStretches, planStretches } from "../../rolling/stretch.js";
import type { Study } from "../result.js";
import type { Runner } from "../runner.js";
import { combineAndEvaluate } from "../study.js";
import { bare, type Task } from "../tasks.js";
import { planPortfolio, type PortfolioPlan } from "./plan.js";
import type { CriterionPath, PortfolioResult, PortfolioStudyOptions } from "./result.js";

export async function runPortfolio(
  panel: Panel,
  options: PortfolioStudyOptions,
  runner: Runner,
): Promise<Study<PortfolioResult>> {
  const plan = planPortfolio(panel, options);
  const members = await rollMembers(plan, runner);
  const { result, forecasts } = await combineAndEvaluate(
    members.map((member) => member.forecasts),
    plan,
    runner,
  );

  const { assets, series } = plan.holdings;
  const weights = plan.holdings.weights.map((column) => column.at(-1)!);
  const method = forecasts.find(({ name }) => name === plan.recommended)!;
  const names = plan.combinations.find(({ name }) => name === method.name)?.members ?? [method.name];
  const next = attribute(
    method,
    members.filter((member) => names.includes(member.forecasts.name)),
    weights,
  );
  const { value } = options;
  const money = value && {
    value,
    money: inMoney(method, next.contributions, (value * PERCENT_PER_UNIT[series.unit]) / 100),
  };
  const { warnings, ...rest } = result;
  return {
    result: {
      ...rest,
      options: { ...result.options, weights: plain(options.weights ?? "equal"), ...(value && { value }) },
      portfolio: { assets, weights, ...next, ...money },
      ...(plan.combinations.some(({ scheme }) => scheme.readsFit) && { criteria: criteriaOf(members, forecasts) }),
      warnings,
    },
    forecasts,
  };
}

/** One task for each stretch and each group of models that share their margins. */
async function rollMembers({ models, holdings, rolling }: PortfolioPlan, runner: Runner): Promise<Member[]> {
  const { returns, weights, series } = holdings;
  const book = { returns, weights, series: bare(series) };
  const keyOf = ({ family, options }: PortfolioModel): string => family.sharing(options);
  const groups = [...new Set(models.map(keyOf))].map((key) => models.filter((model) => keyOf(model) === key));
  const stretches = planStretches(series.returns.length, rolling);
  const tasks = groups.flatMap((group) => {
    const families = new Map(group.map(({ specification, family }) => [specification, family]));
    const costs = [...families.values()].map((family) => family.cost(returns.length));
    const perFit = sum(costs.map(({ fit, score }) => fit + (rolling.scored ? score : 0)));
    return stretches.map((days): Task<"rollCovariances"> => {
      const window = rolling.window.expanding ? days.to : rolling.window.length;
      const cost = (((days.to - days.from) / rolling.refitEvery + 3) * perFit * window) / 750;
      return { kind: "rollCovariances", input: [group.map(({ name }) => name), book, rolling, days], cost };
    });
  });
  const outputs = (await runner.runAll("fitting", tasks)).flat();
  return models.map(({ name }) => {
    const parts = outputs.filter(({ stretch }) => stretch.name === name);
    return {
      forecasts: joinStretches(
        series,
        parts.map(({ stretch }) => stretch),
      ),
      ...parts.at(-1)!.next!,
    };
  });
}

function inMoney(
  { risk }: Forecasts,
  contributions: Contributions[],
  perUnit: number,
): PortfolioResult["portfolio"]["money"] {
  return contributions.map((parts, level) => ({
    alpha: parts.alpha,
    var: perUnit * risk[level].var.at(-1)!,
    es: perUnit * risk[level].es!.at(-1)!,
    contributions: { var: parts.var.map((part) => perUnit * part), es: parts.es.map((part) => perUnit * part) },
  }));
}

function criteriaOf(members: Member[], methods: Forecasts[]): PortfolioResult["criteria"] {
  const { start, days } = commonDays(methods);
  const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);
  return members.map(({ forecasts: { name, first, inSample } }) => {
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
