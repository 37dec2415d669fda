// A portfolio study, and one covariance model's fit, in the terminal.
import { sum } from "../common/statistics.js";
import type { Panel } from "../data/series.js";
import type { NextRisk } from "../evaluate/result.js";
import type { PortfolioFit } from "../portfolio/fit.js";
import type { PortfolioResult } from "../study/portfolio/result.js";
import {
  amount,
  figureText,
  fixed,
  MISSING,
  paragraphs,
  probability,
  returnText,
  significant,
  table,
  whole,
} from "./format.js";
import { periodName, periods } from "./headline.js";
import {
  diversificationInWords,
  moneyText,
  type PositionRow,
  positionRows,
  scalingInWords,
  scenarioRows,
  stressInWords,
  worthInWords,
} from "./portfolio-rows.js";
import { indented, studyText } from "./text.js";

const MOST_ROWS = 25;
const MOST_CORRELATIONS = 8;

export function portfolioText(result: PortfolioResult, before?: (NextRisk | null)[]): string {
  const { assets, correlation } = result.portfolio;
  const details = paragraphs(
    positionTable(result),
    scenarioTable(result),
    correlationTable(assets, correlation, periodName(result)),
  );
  return paragraphs(scalingInWords(result), moneyInWords(result), studyText(result, before, details));
}

function moneyInWords(result: PortfolioResult): string | undefined {
  const {
    portfolio: { money },
    options: { horizon = 1 },
  } = result;
  const inWords = (change: number): string => `a ${change > 0 ? "gain" : "loss"} of ${amount(Math.abs(change))}`;
  const lines = money?.map(
    ({ alpha, var: atRisk, es }) => `${probability(alpha)}: VaR is ${inWords(atRisk)}, and ES ${inWords(es)}.`,
  );
  return lines && indented([`${worthInWords(result)} Over ${periods(horizon, result)}:`, ...lines]);
}

function positionTable(result: PortfolioResult): string {
  const { input, portfolio } = result;
  const rows = positionRows(result, MOST_ROWS);
  const alphas = portfolio.contributions.map(({ alpha }) => probability(alpha));
  const added = (figure: (row: PositionRow) => number): number => sum(rows.map(figure));
  const total: PositionRow = {
    name: "Total",
    weight: added(({ weight }) => weight),
    var: alphas.map((_, level) => added((row) => row.var[level])),
    es: alphas.map((_, level) => added((row) => row.es[level])),
    standAlone: portfolio.standAlone && [added((row) => row.standAlone![0])],
  };
  const loss = (figure?: number): string => (figure === undefined ? "" : moneyText(-figure, result, 3));
  const hasValue = portfolio.value !== undefined;
  const cells = (row: PositionRow): string[] => [
    row.name,
    ...(hasValue ? [moneyText(100 * row.weight, result)] : []),
    `${fixed(100 * row.weight, 1)}%`,
    row.volatility === undefined ? "" : figureText(row.volatility, input.unit, 2),
    ...alphas.flatMap((_, level) => [loss(row.var[level]), loss(row.es[level])]),
    `${fixed((100 * row.es[0]) / total.es[0], 1)}%`,
    loss(row.standAlone?.[0]),
    loss(row.ifSold?.[0]),
  ];
  const levels = alphas.flatMap((alpha) => [`VaR ${alpha}`, `ES ${alpha}`]);
  return [
    "Each position's part in the loss; a negative one is a hedge:",
    table([
      ["Asset", ...(hasValue ? ["Value"] : []), "Weight", "Volatility", ...levels, "Share", "Alone", "If sold"],
      ...[...rows, total].map(cells),
    ]),
    `Volatility is that of the asset's next ${periodName(result)}.`,
    `Share, Alone and If sold are of the ${alphas[0]} ES: the position's part, its ES by itself, and the change without it.`,
    ...diversificationInWords(result).slice(0, 1),
  ].join("\n");
}

function scenarioTable(result: PortfolioResult): string | undefined {
  const hasValue = result.portfolio.value !== undefined;
  const rows = scenarioRows(result);
  if (rows.length === 0) return undefined;
  const cells = [
    ["", "From", "To", "Return", ...(hasValue ? ["Money"] : []), "Mostly from"],
    ...rows.map((row) => [
      row.name,
      row.from ?? MISSING,
      row.to ?? MISSING,
      figureText(row.return, result.input.unit, 2),
      ...(hasValue ? [moneyText(row.return, result)] : []),
      row.causes,
    ]),
  ];
  return [
    "Today's positions, held from one close to another:",
    table(cells, 1, { endsInText: true }),
    ...stressInWords(result),
  ].join("\n");
}

function correlationTable(assets: string[], correlation: number[][], period: string): string | undefined {
  if (assets.length === 1) return undefined;
  if (assets.length <= MOST_CORRELATIONS) {
    return table([
      ["Correlation", ...assets],
      ...correlation.map((row, i) => [assets[i], ...row.map((x) => fixed(x, 2))]),
    ]);
  }
  const average = (sum(correlation.map(sum)) - assets.length) / (assets.length * (assets.length - 1));
  return `The next ${period}'s mean correlation is ${fixed(average, 2)}; --json has the covariance and correlation matrices.`;
}

export function portfolioFitText(fit: PortfolioFit, { unit, period = "day" }: Pick<Panel, "unit" | "period">): string {
  const { model, assets, margins, next } = fit;
  const label = (i: number): string => (model.startsWith("ogarch") ? `component ${i + 1}` : assets[i]);
  return paragraphs(
    [
      `${model} on ${whole(fit.observations)} returns of ${assets.length} assets: ${fit.converged ? "converged" : "DID NOT CONVERGE"}.`,
      `The portfolio's next ${period} has a mean of ${returnText(next.mean, unit)} and a volatility of ${returnText(Math.sqrt(next.variance), unit)}.`,
    ].join("\n"),
    table([
      ...Object.entries(fit.parameters).map(([name, value]) => [name, significant(value, 6)]),
      ["Log-likelihood", fit.logLikelihood.toFixed(3)],
      ["Parameters", whole(fit.parameterCount)],
    ]),
    margins.length > 0 &&
      table([
        ["Margin", ...Object.keys(margins[0])],
        ...margins.map((own, i) => [label(i), ...Object.values(own).map((value) => significant(value, 4))]),
      ]),
    correlationTable(assets, next.correlation, period),
  );
}
