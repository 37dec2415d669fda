// The tasks that give a portfolio's daily weights, where they are chosen, and its models' forecasts.
import { sum } from "../../common/statistics.js";
import { borrowedOutlook, type Member } from "../../portfolio/attribution.js";
import { type Book, heldOutcomes, returnsOf } from "../../portfolio/book.js";
import { portfolioModelNamed } from "../../portfolio/catalogue.js";
import { summedName } from "../../portfolio/forecasters/filtered.js";
import { covarianceModelsOf, FILTERED, type Method, methodNamed } from "../../portfolio/methods.js";
import { asHeld } from "../../portfolio/rescale.js";
import type { Forecasts } from "../../rolling/forecasts.js";
import { type Days, joinStretches, planStretches } from "../../rolling/stretch.js";
import type { Runner } from "../runner.js";
import { bare, type Task } from "../tasks.js";
import type { PortfolioPlan } from "./plan.js";

/** The part of the fitting that goes to choosing weights. */
const CHOOSING = 0.2;

const forTasks = ({ returns, weights, series, isOptimised }: Book): Book => ({
  returns,
  weights,
  series: bare(series),
  isOptimised,
});

/** With the outcomes that forecasts beyond one day are judged by; and the matrix that chose the last weights, if one did. */
export async function bookOf(plan: PortfolioPlan, runner: Runner): Promise<Book & { covariance?: Float64Array }> {
  const { horizon } = plan.rolling;
  const book = plan.choice ? await withChosenWeights(plan, runner) : plan.holdings;
  return horizon > 1 ? { ...book, series: { ...book.series, held: heldOutcomes(book, horizon) } } : book;
}

/** Before the first forecast, the portfolio is taken to have held the first weights chosen. */
async function withChosenWeights(
  { choice, holdings, rolling, firstDay }: PortfolioPlan,
  runner: Runner,
): Promise<Book & { covariance?: Float64Array }> {
  const { returns, series } = holdings;
  const { fit } = portfolioModelNamed(choice!.model).family.cost(returns.length);
  const tasks = planStretches(series.returns.length, rolling).map((days): Task<"chooseWeights"> => ({
    kind: "chooseWeights",
    input: [choice!, forTasks(holdings), rolling, days],
    cost: ((days.to - days.from) / rolling.refitEvery) * fit,
  }));
  const outputs = await runner.runAll("fitting", tasks, [0, CHOOSING]);
  const rows = outputs.flatMap((output) => output.rows);
  const weights = holdings.weights.map((column, i) => column.map((_, day) => rows[Math.max(0, day - firstDay)][i]));
  const { covariance } = outputs.at(-1)!;
  return {
    returns,
    weights,
    series: { ...series, returns: returnsOf({ returns, weights }) },
    covariance,
    isOptimised: true,
  };
}

/** One task for each stretch and each group of methods that share their fits. */
export async function rollMembers(plan: PortfolioPlan, book: Book, runner: Runner): Promise<Member[]> {
  const { methods, rolling } = plan;
  const stretches = planStretches(book.series.returns.length, rolling);
  const numbers = forTasks(book);
  const taskOf = (group: Method[], days: Days): Task<"rollPortfolio"> => ({
    kind: "rollPortfolio",
    input: [group.map(({ name }) => name), numbers, rolling, days],
    cost: costOf(group, plan, days),
  });
  const groups = [...new Set(methods.map(({ sharing }) => sharing))].map((key) =>
    methods.filter(({ sharing }) => sharing === key),
  );
  const tasks = groups.flatMap((group) => stretches.map((days) => taskOf(group, days)));
  // A repriced model sees only the portfolio, and takes what it needs of the positions from filtered simulation.
  const guide = methods.find(({ kind }) => kind === "filtered") ?? methodNamed(FILTERED);
  if (!methods.includes(guide) && methods.some(({ kind }) => kind === "repriced")) {
    tasks.push(...stretches.slice(rolling.horizon > 1 ? 0 : -1).map((days) => taskOf([guide], days)));
  }
  const outputs = (await runner.runAll("fitting", tasks, [plan.choice ? CHOOSING : 0, 1])).flat();
  const partsOf = (name: string): typeof outputs => outputs.filter(({ stretch }) => stretch.name === name);
  const joined = (name: string): Forecasts =>
    joinStretches(
      book.series,
      partsOf(name).map(({ stretch }) => stretch),
    );
  return methods.map(({ name, kind }) => {
    if (kind !== "repriced") return { forecasts: joined(name), outlook: partsOf(name).at(-1)!.outlook! };
    // Its likelihood is of the portfolio alone, and cannot be compared with those of all assets.
    const own = { ...joined(name), inSample: undefined };
    const forecasts = rolling.horizon > 1 ? asHeld(own, joined(guide.name), joined(summedName(guide.name))) : own;
    return { forecasts, outlook: borrowedOutlook(forecasts, partsOf(guide.name).at(-1)!.outlook!) };
  });
}

function costOf(group: Method[], { holdings, rolling }: PortfolioPlan, days: Days): number {
  const [[first], assets, rows] = [group, holdings.assets.length, days.to - days.from];
  const window = rolling.window.expanding ? days.to : rolling.window.length;
  const fits = ((rows / rolling.refitEvery + 3) * window) / 750;
  if (first.kind === "repriced") return first.forecaster.cost * (fits + rows / 5);
  const simulation =
    rolling.horizon > 1 ? (group.length * rows * rolling.paths * rolling.horizon * assets) / 40_000 : 0;
  if (first.kind === "filtered") return 6 * assets * fits + simulation;
  const families = new Map(covarianceModelsOf(group).map(({ specification, family }) => [specification, family]));
  const costs = [...families.values()].map((family) => family.cost(assets));
  return fits * sum(costs.map(({ fit, score }) => fit + (rolling.scored ? score : 0))) + simulation;
}
