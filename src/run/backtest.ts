// The library's asynchronous jobs.
import { type SeriesInput, toSeries } from "../data/to-series.js";
import { checkOptions, type OptionsOf } from "../options/options.js";
import type { Forecasts } from "../rolling/forecasts.js";
import { runForecast } from "../study/forecast.js";
import type { ForecastResult, Result, Study } from "../study/result.js";
import { runStudy } from "../study/study.js";
import { withRunner } from "./run.js";

export type BacktestOptions = OptionsOf<"backtest">;

/** `forecasts` is not enumerable, so that `JSON.stringify` gives what the command prints as JSON. */
export type WithForecasts<R extends Result> = R & { readonly forecasts: Forecasts[] };

/** Rolls the models, combines them, evaluates every method, and gives the next VaR and ES. */
export async function backtest(data: SeriesInput, options: BacktestOptions = {}): Promise<WithForecasts<Result>> {
  checkOptions("backtest", options);
  const { workers, onProgress, signal, ...study } = options;
  const series = toSeries(data);
  return withForecasts(await withRunner({ workers, onProgress, signal }, (runner) => runStudy(series, study, runner)));
}

/** The next VaR and ES of `backtest`, without the history that only the evaluation needs. */
export async function forecast(data: SeriesInput, options: BacktestOptions = {}): Promise<ForecastResult> {
  checkOptions("forecast", options);
  const { workers, onProgress, signal, ...study } = options;
  const series = toSeries(data);
  return withRunner({ workers, onProgress, signal }, (runner) => runForecast(series, study, runner));
}

export function withForecasts<R extends Result>({ result, forecasts }: Study<R>): WithForecasts<R> {
  return Object.defineProperty(result, "forecasts", { value: forecasts }) as WithForecasts<R>;
}
