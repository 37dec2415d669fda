import { sum } from "../../../common/statistics.js";
import { PERCENT_PER_UNIT } from "../../../data/series.js";
import type { PortfolioResult } from "../../../study/portfolio/result.js";
import type { Holding, PortfolioSummary } from "./shape.js";

const MOST_ROWS = 30;

export function portfolioSummary({ portfolio, input }: PortfolioResult): PortfolioSummary {
  const { assets, weights, covariance, correlation, contributions, value } = portfolio;
  const percent = PERCENT_PER_UNIT[input.unit];
  const [{ es }] = contributions;
  const rest = [...assets.keys()].sort((a, b) => Math.abs(es[b]) - Math.abs(es[a]));
  const shown = rest.splice(0, assets.length > MOST_ROWS ? MOST_ROWS - 1 : MOST_ROWS);
  const holding = (name: string, members: number[]): Holding => {
    const total = (values: number[]): number => sum(members.map((i) => values[i]));
    return {
      name,
      weight: total(weights),
      var: contributions.map((level) => percent * total(level.var)),
      es: contributions.map((level) => percent * total(level.es)),
    };
  };
  return {
    assets: assets.length,
    rows: [
      ...shown.map((i) => ({ ...holding(assets[i], [i]), volatility: percent * Math.sqrt(covariance[i][i]) })),
      ...(rest.length > 0 ? [holding(`${rest.length} others`, rest)] : []),
    ],
    correlation: shown.map((i) => shown.map((j) => Number(correlation[i][j].toFixed(4)))),
    value,
  };
}
