// The public interface. Every export is a promise to keep.
export { TailpoolError } from "./common/errors.js";
export type { Panel, Series, Unit } from "./data/series.js";
export type { Forecasts } from "./rolling/forecasts.js";
export {
  dieboldMariano,
  modelConfidenceSet,
  realityCheck,
  superiorPredictiveAbility,
} from "./evaluate/comparison/library.js";
export type { Losses } from "./evaluate/comparison/loss-matrix.js";
export { readPanel } from "./data/read-panel.js";
export { readSeries } from "./data/read-series.js";
export type { ReadPanelOptions, ReadSeriesOptions } from "./data/options.js";
