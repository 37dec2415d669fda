import { type PanelInput, toPanel } from "../data/to-series.js";
import { checkOptions, type OptionsOf } from "../options/options.js";
import type { PortfolioResult } from "../study/portfolio/result.js";
import { runPortfolio } from "../study/portfolio/study.js";
import type { Study } from "../study/result.js";
import { type WithForecasts, withForecasts } from "./backtest.js";
import { withRunner } from "./run.js";

export type PortfolioOptions = OptionsOf<"portfolio">;

/** `backtest` for several assets: gives each position's part in the next VaR and ES, and what the past would do to it. */
export async function portfolio(
  data: PanelInput,
  options: PortfolioOptions = {},
): Promise<WithForecasts<PortfolioResult>> {
  return withForecasts(await portfolioStudy(data, options, true));
}

export async function portfolioStudy(
  data: PanelInput,
  options: PortfolioOptions,
  getsForecasts = false,
): Promise<Study<PortfolioResult>> {
  checkOptions("portfolio", options);
  const { workers, onProgress, signal, ...study } = options;
  const panel = toPanel(data);
  return withRunner({ workers, onProgress, signal }, (runner) => runPortfolio(panel, study, runner, getsForecasts));
}
