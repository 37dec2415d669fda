// What the report of a fit shows. Returns and volatilities are in percent.
import type { ResultHead } from "../../../study/result.js";
import type { Packed } from "./packed.js";
import type { Day, Origin } from "./shape.js";

export interface FitReport extends Origin {
  kind: "fit";
  input: ResultHead["input"];
  options: object;
  warnings: string[];
  /** Where several models were fitted. A table's first row has its titles. */
  ranking?: { sentence: string; rows: string[][] };
  /** The last days, if they are very many. */
  days: Day[];
  returns: Packed;
  /** The best few by AIC. */
  fits: FitCharts[];
}

export interface FitCharts {
  model: string;
  sentence: string;
  estimates: string[][];
  /** Labels and figures. */
  summary: string[][];
  tests: string[][];
  volatility: Packed;
  /** The root of each coming day's expected variance, and of the mean of those up to it. */
  ahead: { daily: Packed; average: Packed; longRun: number | null };
  news?: { from: number; shocks: Packed; volatilities: Packed };
  /** Some of the sorted residuals, and where the fitted law would put them. */
  quantiles: { law: string; expected: Packed; observed: Packed };
  /** From lag 1. */
  autocorrelations: { residuals: Packed; squares: Packed };
}
