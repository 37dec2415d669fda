// A portfolio's answer as rows of losses, for the terminal and the report alike. A stored result may lack some parts.
import { sum } from "../common/statistics.js";
import { PERCENT_PER_UNIT, type Unit } from "../data/series.js";
import { listed } from "../data/wording.js";
import type { Contributions } from "../portfolio/attribution.js";
import { STRESSED_DAYS } from "../portfolio/scenarios.js";
import type { PortfolioResult, Scenario } from "../study/portfolio/result.js";
import { amount, figureText, fixed, probability, whole } from "./format.js";
import { periodName, periods } from "./headline.js";

/** Its figures are in percent and negative for a loss. Lists have an entry for each tail probability. */
export interface PositionRow {
  name: string;
  /** Its place among the assets; none for the row of all the rest. */
  asset?: number;
  weight: number;
  volatility?: number;
  var: number[];
  es: number[];
  /** Of the ES. */
  standAlone?: number[];
  ifSold?: number[];
}

export interface ScenarioRow {
  name: string;
  from: string | null;
  to: string | null;
  /** In percent. */
  return: number;
  /** The positions that moved it most, in words. */
  causes: string;
}

/** What one percent is in money; undefined without a value. */
export function moneyPerPercent({ portfolio: { value, gross } }: PortfolioResult): number | undefined {
  return value === undefined ? undefined : (gross ?? value) / 100;
}

/** The largest parts in the first ES, either way, and the rest as one row. */
export function positionRows({ portfolio, input }: PortfolioResult, most: number): PositionRow[] {
  const { assets, weights, covariance, contributions, standAlone, ifSold } = portfolio;
  const percent = PERCENT_PER_UNIT[input.unit];
  const [{ es }] = contributions;
  const rest = [...assets.keys()].filter((i) => weights[i] !== 0).sort((a, b) => Math.abs(es[b]) - Math.abs(es[a]));
  const shown = rest.splice(0, rest.length > most ? most - 1 : most);
  const total = (members: number[], levels: Contributions[], measure: "var" | "es"): number[] =>
    levels.map((level) => percent * sum(members.map((i) => level[measure][i])));
  const row = (name: string, members: number[]): PositionRow => ({
    name,
    weight: sum(members.map((i) => weights[i])),
    var: total(members, contributions, "var"),
    es: total(members, contributions, "es"),
    standAlone: standAlone && total(members, standAlone, "es"),
  });
  return [
    ...shown.map((i) => ({
      ...row(assets[i], [i]),
      asset: i,
      volatility: percent * Math.sqrt(covariance[i][i]),
      ifSold: ifSold && total([i], ifSold, "es"),
    })),
    ...(rest.length > 0 ? [row(`${rest.length} others`, rest)] : []),
  ];
}

/** A figure in percent, as money if the portfolio has a value. */
export function moneyText(figure: number, result: PortfolioResult, digits = 2): string {
  return inMoney(figure, moneyPerPercent(result), result.input.unit, digits);
}

/** Cents are shown only for a small portfolio. */
export function inMoney(figure: number, perPercent: number | undefined, unit: Unit, digits: number): string {
  if (!perPercent) return figureText(figure, unit, digits);
  return perPercent < 100 ? amount(figure * perPercent) : whole(figure * perPercent);
}

/** What the portfolio is worth, and how much of that the figures cover. */
export function worthInWords({
  portfolio: { value, gross, weights, unpriced = [] },
}: PortfolioResult): string | undefined {
  if (value === undefined) return undefined;
  const base = gross ?? value;
  const [long, short] = [1, -1].map((sign) => base * sum(weights.map((weight) => Math.max(0, sign * weight))));
  const without = sum(unpriced.map(({ weight }) => base * (weight ?? 0)));
  const cash = value - long + short - without;
  const parts = [
    `${amount(long)} long`,
    short > 0 && `${amount(short)} short`,
    Math.abs(cash) > 0.0005 * base && `${amount(Math.abs(cash))} ${cash > 0 ? "in cash" : "borrowed"}`,
    without !== 0 && `${amount(without)} without prices, which the figures leave out`,
  ].filter(Boolean);
  return `The portfolio is worth ${amount(value)}${parts.length > 1 ? `: ${parts.join(", ")}` : ""}.`;
}

/** Without it, the positions shown would be taken for those that were given. */
export function scalingInWords({ options: { varLimit }, portfolio }: PortfolioResult): string | undefined {
  if (varLimit === undefined) return undefined;
  const level = probability(portfolio.contributions[0].alpha);
  return `These are not the positions as given: each day they are scaled to a ${level} VaR of ${varLimit}.`;
}

/** One sentence for each tail probability; none for a single position. */
export function diversificationInWords(result: PortfolioResult): string[] {
  const { diversification = [], standAlone, weights } = result.portfolio;
  if (weights.filter((weight) => weight !== 0).length < 2) return [];
  const text = (figure: number): string => moneyText(Math.abs(figure) * PERCENT_PER_UNIT[result.input.unit], result);
  return diversification.map(({ alpha, es }, level) => {
    const alone = sum(standAlone[level].es);
    return (
      `Each alone, the positions' ${probability(alpha)} ES add up to ${text(alone)}. Diversification ` +
      `${es >= 0 ? "takes off" : "adds"} ${text(es)}, or ${fixed(Math.abs((100 * es) / alone), 0)}%.`
    );
  });
}

const MOST_CAUSES = 3;

export function scenarioRows(result: PortfolioResult): ScenarioRow[] {
  const { assets, scenarios = [] } = result.portfolio;
  const percent = PERCENT_PER_UNIT[result.input.unit];
  const titles = { day: periodName(result), "ten days": periods(10, result), drawdown: "drawdown" };
  const causesOf = ({ contributions, standIns, return: total }: Scenario): string =>
    [...assets.keys()]
      .filter((i) => contributions[i] * total > 0)
      .sort((a, b) => Math.abs(contributions[b]) - Math.abs(contributions[a]))
      .slice(0, MOST_CAUSES)
      .map(
        (i) =>
          `${assets[i]}${standIns.includes(assets[i]) ? "†" : ""} ${moneyText(percent * contributions[i], result)}`,
      )
      .join(", ");
  return scenarios.map((scenario, k) => ({
    name: scenario.worst ? `Worst ${titles[scenario.worst]}` : `Scenario ${k + 1}`,
    from: scenario.from,
    to: scenario.to,
    return: percent * scenario.return,
    causes: causesOf(scenario),
  }));
}

/** What goes below the scenarios. */
export function stressInWords(result: PortfolioResult): string[] {
  const { scenarios = [], stressed = [] } = result.portfolio;
  const standIns = [...new Set(scenarios.flatMap((scenario) => scenario.standIns))];
  const { horizon = 1 } = result.options;
  const mark = scenarioRows(result).some(({ causes }) => causes.includes("†")) ? "† " : "";
  return [
    ...(standIns.length > 0 ? [`${mark}Not listed then, and moved with a proxy: ${listed(standIns, 8)}.`] : []),
    ...stressed.map(({ alpha, from, to, es }) => {
      const dates = to ? `, ${from ? `${from} to` : "up to"} ${to}` : "";
      const loss = moneyText(-es * PERCENT_PER_UNIT[result.input.unit], result);
      return `Stressed ${probability(alpha)} ES over ${periods(horizon, result)}: a loss of ${loss}, in the worst ${periods(STRESSED_DAYS, result)}${dates}.`;
    }),
  ];
}
