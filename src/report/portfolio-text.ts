// A portfolio study, and one covariance model's fit, in the terminal.
import { sum } from "../common/statistics.js";
import { PERCENT_PER_UNIT, type Unit } from "../data/series.js";
import type { PortfolioFit } from "../portfolio/fit.js";
import type { PortfolioResult } from "../study/portfolio/result.js";
import { amount, figureText, fixed, paragraphs, probability, returnText, significant, table, whole } from "./format.js";
import { indented, studyText } from "./text.js";

const MOST_ROWS = 25;
const MOST_CORRELATIONS = 8;

export function portfolioText(result: PortfolioResult): string {
  return studyText(
    result,
    paragraphs(
      moneyInWords(result),
      contributionTable(result),
      correlationTable(result.portfolio.assets, result.portfolio.correlation),
    ),
  );
}

function moneyInWords({ portfolio: { value, money } }: PortfolioResult): string | undefined {
  const inWords = (change: number): string => `a ${change > 0 ? "gain" : "loss"} of ${amount(Math.abs(change))}`;
  const lines = money?.map(
    ({ alpha, var: atRisk, es }) => `${probability(alpha)}: VaR is ${inWords(atRisk)}, and ES ${inWords(es)}.`,
  );
  return lines && indented([`On a value of ${amount(value!)}:`, ...lines]);
}

/** The assets with the largest parts in the first ES, either way, and the rest as one row. */
function contributionTable({ portfolio, input }: PortfolioResult): string {
  const { assets, weights, covariance, contributions, money } = portfolio;
  const percent = PERCENT_PER_UNIT[input.unit];
  const [{ es }] = contributions;
  const bySize = [...assets.keys()].sort((a, b) => Math.abs(es[b]) - Math.abs(es[a]));
  const shown = bySize.splice(0, assets.length > MOST_ROWS ? MOST_ROWS - 1 : MOST_ROWS);
  const levels = money?.map((level) => level.contributions) ?? contributions;
  const row = (label: string, members: number[]): string[] => {
    const total = (values: number[]): number => sum(members.map((i) => values[i]));
    const loss = (values: number[]): string =>
      money ? amount(-total(values)) : figureText(-total(values) * percent, input.unit, 3);
    return [
      label,
      `${fixed(100 * total(weights), 1)}%`,
      members.length === 1 ? figureText(Math.sqrt(covariance[members[0]][members[0]]) * percent, input.unit, 2) : "",
      ...levels.flatMap((level) => [loss(level.var), loss(level.es)]),
      `${fixed((100 * total(es)) / sum(es), 1)}%`,
    ];
  };
  const header = contributions.flatMap(({ alpha }) => [`VaR ${probability(alpha)}`, `ES ${probability(alpha)}`]);
  return `Each asset's part in the next day's loss; a negative one is a hedge:\n${table([
    ["Asset", "Weight", "Volatility", ...header, "Share"],
    ...shown.map((i) => row(assets[i], [i])),
    ...(bySize.length > 0 ? [row(`${bySize.length} others`, bySize)] : []),
    row("Total", [...assets.keys()]),
  ])}`;
}

function correlationTable(assets: string[], correlation: number[][]): string | undefined {
  if (assets.length === 1) return undefined;
  if (assets.length <= MOST_CORRELATIONS) {
    return table([
      ["Correlation", ...assets],
      ...correlation.map((row, i) => [assets[i], ...row.map((x) => fixed(x, 2))]),
    ]);
  }
  const average = (sum(correlation.map(sum)) - assets.length) / (assets.length * (assets.length - 1));
  return `The next day's mean correlation is ${fixed(average, 2)}; --json has the covariance and correlation matrices.`;
}

export function portfolioFitText(fit: PortfolioFit, unit: Unit): string {
  const { model, assets, margins, next } = fit;
  const label = (i: number): string => (model.startsWith("ogarch") ? `component ${i + 1}` : assets[i]);
  return paragraphs(
    [
      `${model} on ${whole(fit.observations)} returns of ${assets.length} assets: ${fit.converged ? "converged" : "DID NOT CONVERGE"}.`,
      `The portfolio's next day has a mean of ${returnText(next.mean, unit)} and a volatility of ${returnText(Math.sqrt(next.variance), unit)}.`,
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
    correlationTable(assets, next.correlation),
  );
}
