import { checkOptionNames } from "../common/options.js";
import { type PanelInput, toPanel } from "../data/to-series.js";
import { STUDY_OPTIONS } from "../study/options.js";
import type { PortfolioResult, PortfolioStudyOptions } from "../study/portfolio/result.js";
import { runPortfolio } from "../study/portfolio/study.js";
import { type WithForecasts, withForecasts } from "./backtest.js";
import { RUN_OPTIONS, type RunOptions, withRunner } from "./run.js";

export interface PortfolioOptions extends PortfolioStudyOptions, RunOptions {}

/** `backtest` for several assets: rolls covariance models, and gives each asset's part in the next VaR and ES. */
export async function portfolio(
  data: PanelInput,
  options: PortfolioOptions = {},
): Promise<WithForecasts<PortfolioResult>> {
  checkOptionNames(options, [...STUDY_OPTIONS, "weights", "value", ...RUN_OPTIONS]);
  const { workers, onProgress, signal, ...study } = options;
  const panel = toPanel(data);
  return withForecasts(
    await withRunner({ workers, onProgress, signal }, (runner) => runPortfolio(panel, study, runner)),
  );
}
