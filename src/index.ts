// The public interface. Every export is a promise to keep.
export { TailpoolError } from "./common/errors.js";

export { readPanel } from "./data/read-panel.js";
export { readEachSeries, readSeries } from "./data/read-series.js";
export type { ReadPanelOptions, ReadSeriesOptions } from "./data/options.js";
export type { Panel, Series, Unit } from "./data/series.js";

export { type Distribution, distribution } from "./models/distribution.js";
export { type Fit, fit, type FitOptions } from "./models/fit.js";
export type { Ranking } from "./models/ranking.js";
export { simulate, type SimulateOptions, type Simulation } from "./models/simulate.js";
export type { TailFit } from "./models/quantile/fit.js";

export { roll, type RollOptions } from "./rolling/roll.js";
export type { Forecasts } from "./rolling/forecasts.js";
export type { OutsideForecasts } from "./rolling/outside.js";
export { combine, type CombineOptions } from "./combine/combine.js";

export { evaluate, type EvaluateOptions } from "./evaluate/library.js";
export type { Evaluation } from "./evaluate/result.js";
export {
  dieboldMariano,
  modelConfidenceSet,
  realityCheck,
  superiorPredictiveAbility,
} from "./evaluate/comparison/library.js";
export type { Losses } from "./evaluate/comparison/loss-matrix.js";

export { backtest, type BacktestOptions, forecast } from "./run/backtest.js";
export type { ForecastResult, Result } from "./study/result.js";
export type { Progress } from "./study/runner.js";

export { portfolio, type PortfolioOptions } from "./run/portfolio.js";
export { fitPortfolio, type PortfolioFit, type PortfolioFitOptions } from "./portfolio/fit.js";
export type { PortfolioResult } from "./study/portfolio/result.js";

export { type Batch, batch, type BatchOptions } from "./batch/batch.js";
export type { BatchProgress } from "./batch/progress.js";
export type { BatchOutcome } from "./batch/schedule.js";
export type { BatchResult } from "./study/batch/result.js";
