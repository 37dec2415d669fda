// What a portfolio study says of today's positions: their risk, its sources, and what the past would have done to them.
import { sum } from "../../common/statistics.js";
import { type Contributions, matricesOf } from "../../portfolio/attribution.js";
import { decimalOf, heldOutcomes } from "../../portfolio/book.js";
import type { Breakdown, Outlook } from "../../portfolio/outlook.js";
import {
  partsIn,
  type Past,
  type Spell,
  STRESSED_DAYS,
  stressedSpell,
  worstDrawdown,
  worstSpell,
} from "../../portfolio/scenarios.js";
import type { PortfolioPlan } from "./plan.js";
import type { PortfolioAnswer, Scenario } from "./result.js";

export function answerOf(
  plan: PortfolioPlan,
  weights: number[],
  { covariance, levels }: Omit<Outlook, "drifts">,
): PortfolioAnswer {
  const { holdings, base, rolling } = plan;
  const { assets, positions, series } = holdings;
  const byLevel = <T>(figure: (breakdown: Breakdown) => T): { alpha: number; var: T; es: T }[] =>
    levels.map((level, k) => ({ alpha: rolling.alphas[k], var: figure(level.var), es: figure(level.es) }));
  const contributions: Contributions[] = byLevel(({ parts }) => parts);
  const perUnit = series.unit === "money" ? 1 : base === undefined ? null : base * decimalOf(series.unit);
  const inMoney = (figure: number): number => figure * perUnit!;
  const isGross = positions?.gross !== undefined && base === positions.gross;
  return {
    assets,
    weights,
    ...matricesOf(covariance, assets.length),
    contributions,
    standAlone: byLevel(({ alone }) => alone),
    ifSold: byLevel(({ total, without }) => without.map((rest) => rest - total)),
    diversification: byLevel(({ total, alone }) => total - sum(alone)),
    ...(base !== undefined && {
      ...(isGross ? { value: positions.value, gross: base } : { value: base }),
      money: byLevel(({ total }) => inMoney(total)).map((level, k) => ({
        ...level,
        contributions: { var: contributions[k].var.map(inMoney), es: contributions[k].es.map(inMoney) },
      })),
    }),
    ...(positions && { unpriced: positions.unpriced }),
    scenarios: scenariosOf(plan, weights, perUnit),
    stressed: stressedOf(plan, weights, perUnit),
  };
}

function datesOf({ closes }: PortfolioPlan, { from, to }: Spell): Pick<Scenario, "from" | "to"> {
  return { from: closes?.[from] ?? null, to: closes?.[to] ?? null };
}

function scenariosOf(plan: PortfolioPlan, weights: number[], perUnit: number | null): Scenario[] {
  const { assets, returns, listings, series } = plan.holdings;
  // A stand-in's residuals are of other days, and say nothing of these.
  const moves = returns.map((own, i) => listings?.[i].expected ?? own);
  const past: Past = { returns: moves, weights, decimal: decimalOf(series.unit) };
  const scenarioOf = (spell: Spell): Scenario => {
    const contributions = partsIn(past, spell);
    const total = sum(contributions);
    const standIns = assets.filter(
      (_, i) => listings && weights[i] !== 0 && (spell.from < listings[i].from || spell.to > listings[i].to),
    );
    return { ...datesOf(plan, spell), return: total, money: perUnit && total * perUnit, contributions, standIns };
  };
  if (plan.scenarios.length > 0) return plan.scenarios.map(scenarioOf);
  const [day, tenDays] = [1, 10].map((days) => scenarioOf(worstSpell(past, days)));
  const fall = worstDrawdown(past);
  const drawdown = [day, tenDays, ...(fall ? [scenarioOf(fall)] : [])].reduce((a, b) => (b.return < a.return ? b : a));
  return [
    { worst: "day", ...day },
    { worst: "ten days", ...tenDays },
    { worst: "drawdown", ...drawdown },
  ];
}

function stressedOf(plan: PortfolioPlan, weights: number[], perUnit: number | null): PortfolioAnswer["stressed"] {
  const { holdings, rolling } = plan;
  const outcomes = heldOutcomes(holdings, rolling.horizon, (i) => weights[i]);
  if (outcomes.length < STRESSED_DAYS) return [];
  return rolling.alphas.map((alpha) => {
    const { from, to, es } = stressedSpell(outcomes, alpha);
    return { alpha, ...datesOf(plan, { from, to: to + rolling.horizon - 1 }), es, money: perUnit && es * perUnit };
  });
}
