import { PERCENT_PER_UNIT, type Series } from "../../../data/series.js";
import { distribution } from "../../../models/distribution.js";
import { type Fit, fit } from "../../../models/fit.js";
import { modelNamed, parameterNames } from "../../../models/model.js";
import type { Ranking } from "../../../models/ranking.js";
import { describeInput } from "../../../study/result.js";
import { laggedProducts } from "../../../wasm/lagged.js";
import { estimateRows, nextInWords, rankingInWords, rankingRows, summaryRows, testRows } from "../../fit-text.js";
import { plottedRanks } from "./densities.js";
import type { FitCharts, FitReport } from "./fit-shape.js";
import { type Packed, pack } from "./packed.js";
import type { Origin } from "./shape.js";

const MOST_DAYS = 50_000;
const MOST_FITS = 12;
const LAGS = 25;
/** How far the term structure reaches where no horizon was asked for. */
const AHEAD = 120;

export function fitReport(result: Fit | Ranking, series: Series, origin: Origin): FitReport {
  const fits = "ranking" in result ? result.fits : [result];
  const from = Math.max(0, series.returns.length - MOST_DAYS);
  const { mean, inMean, meanRegressors, volRegressors, fixed } = fits[0];
  return {
    kind: "fit",
    ...origin,
    input: describeInput(series),
    options: { models: fits.map(({ model }) => model), mean, inMean, meanRegressors, volRegressors, fixed },
    warnings: result.warnings,
    ...("ranking" in result && { ranking: { sentence: rankingInWords(result), rows: rankingRows(result) } }),
    days: Array.from(series.returns.subarray(from), (_, i) => series.dates?.[from + i] ?? from + i + 1),
    returns: pack(series.returns.subarray(from).map((value) => PERCENT_PER_UNIT[series.unit] * value)),
    fits: fits.slice(0, MOST_FITS).map((one) => chartsOf(one, series, from)),
  };
}

function chartsOf(one: Fit, series: Series, from: number): FitCharts {
  const { fitted, newsImpact, longRunVolatility } = one;
  const input = describeInput(series);
  const percent = PERCENT_PER_UNIT[series.unit];
  const sds = (variances: number[]): Packed => pack(variances.map((variance) => percent * Math.sqrt(variance)));
  const { variance: ahead } =
    one.path && one.path.mean.length > 1 ? one.path : fit(series, { fixed: one, horizon: AHEAD }).path!;
  let total = 0;
  return {
    model: one.model,
    sentence: `${one.converged ? "" : "The fit did not converge. "}${nextInWords(one, input)}`,
    estimates: estimateRows(one),
    summary: summaryRows(one, input),
    tests: testRows(one),
    volatility: sds(fitted.variance.slice(from)),
    ahead: {
      daily: sds(ahead),
      average: sds(ahead.map((variance, day) => (total += variance) / (day + 1))),
      longRun: longRunVolatility && percent * longRunVolatility,
    },
    ...(newsImpact && {
      news: {
        from: percent * Math.sqrt(newsImpact.from),
        shocks: pack(newsImpact.shocks.map((shock) => percent * shock)),
        volatilities: sds(newsImpact.variances),
      },
    }),
    quantiles: quantilesOf(one),
    autocorrelations: {
      residuals: autocorrelationsOf(fitted.residuals),
      squares: autocorrelationsOf(fitted.residuals.map((z) => z * z)),
    },
  };
}

/** A law that is the residuals' own is drawn against the normal one. */
function quantilesOf({ model: name, parameters, fitted }: Fit): FitCharts["quantiles"] {
  const model = modelNamed(name);
  const names = parameterNames(model);
  const lawName = model.law.empirical ? "normal" : model.law.name;
  const law = distribution(
    lawName,
    Object.fromEntries(model.law.parameters.map((key, i) => [key, parameters[names[i]]])),
  );
  const sorted = Float64Array.from(fitted.residuals).sort();
  const ranks = plottedRanks(sorted.length);
  return {
    law: lawName,
    expected: pack(ranks.map((rank) => law.quantile((rank + 0.5) / sorted.length))),
    observed: pack(ranks.map((rank) => sorted[rank])),
  };
}

function autocorrelationsOf(values: number[]): Packed {
  const { covariances } = laggedProducts(Float64Array.from(values), Math.min(LAGS, values.length >> 2));
  return pack(covariances.subarray(1).map((covariance) => covariance / covariances[0]));
}
