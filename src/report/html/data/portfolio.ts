import { PERCENT_PER_UNIT } from "../../../data/series.js";
import { choosesWeights } from "../../../portfolio/holdings.js";
import type { PortfolioResult } from "../../../study/portfolio/result.js";
import {
  diversificationInWords,
  moneyPerPercent,
  positionRows,
  scalingInWords,
  scenarioRows,
  stressInWords,
  worthInWords,
} from "../../portfolio-rows.js";
import type { PortfolioSummary } from "./shape.js";

const MOST_ROWS = 30;

export function portfolioSummary(result: PortfolioResult): PortfolioSummary {
  const { weights, correlation, scenarios } = result.portfolio;
  const rows = positionRows(result, MOST_ROWS);
  const shown = rows.flatMap(({ asset }) => asset ?? []);
  const percent = PERCENT_PER_UNIT[result.input.unit];
  return {
    assets: weights.filter((weight) => weight !== 0).length,
    rows,
    correlation: shown.map((i) => shown.map((j) => Number(correlation[i][j].toFixed(4)))),
    perPercent: moneyPerPercent(result),
    isChosen: choosesWeights(result.options),
    worth: worthInWords(result),
    scaling: scalingInWords(result),
    diversification: diversificationInWords(result),
    scenarios: scenarioRows(result).map((row, k) => {
      const parts = shown.map((i) => percent * scenarios[k].contributions[i]);
      return { ...row, parts: [...parts, parts.reduce((rest, part) => rest - part, row.return)].slice(0, rows.length) };
    }),
    stress: stressInWords(result),
  };
}
