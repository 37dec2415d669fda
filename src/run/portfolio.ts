import { type PanelInput, toPanel } from "../data/to-series.js";
import { checkOptions, type OptionsOf } from "../options/options.js";
import type { PortfolioResult } from "../study/portfolio/result.js";
import { runPortfolio } from "../study/portfolio/study.js";
import { type WithForecasts, withForecasts } from "./backtest.js";
import { withRunner } from "./run.js";

export type PortfolioOptions = OptionsOf<"portfolio">;

/** `backtest` for several assets: rolls covariance models, and gives each asset's part in the next VaR and ES. */
export async function portfolio(
  data: PanelInput,
  options: PortfolioOptions = {},
): Promise<WithForecasts<PortfolioResult>> {
  checkOptions("portfolio", options);
  const { workers, onProgress, signal, ...study } = options;
  const panel = toPanel(data);
  return withForecasts(
    await withRunner({ workers, onProgress, signal }, (runner) => runPortfolio(panel, study, runner)),
  );
}
