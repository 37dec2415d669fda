// What the studies return, and write as JSON.
import type { Period, Series, Unit } from "../data/series.js";
import type { Evaluation, NextRisk } from "../evaluate/result.js";
import type { Forecasts } from "../rolling/forecasts.js";
import type { StudyOptions } from "./options.js";

export interface ResultHead {
  schemaVersion: 1;
  input: {
    name: string | null;
    observations: number;
    /** The dates of the first and the last return. */
    first: string | null;
    last: string | null;
    unit: Unit;
    /** Set if nothing but the size of the returns told their unit. */
    unitGuessed?: boolean;
    /** What one row stands for, where the dates tell. */
    period?: Period;
    /** Whether they are log returns, as those taken from prices are: 100 × ln(today/yesterday). */
    logReturns: boolean;
    /** What was read, in sentences. */
    notes: string[];
  };
  /** In full: passing them again repeats the study. */
  options: StudyOptions;
  /** Chosen before the evaluation, not by it. */
  recommended: string;
  /** The annualised sd of the return on the horizon's last day, in the unit of the returns. Not for outside forecasts. */
  volatility?: number;
  /** Where a value was given: the recommended method's next VaR and ES as a change in it, negative for a loss. */
  money?: ({ alpha: number } & NextRisk)[];
  warnings: string[];
}

export interface Result extends ResultHead, Evaluation {}

/** The forecast for the days after the series, alone. */
export interface ForecastResult extends ResultHead {
  methods: {
    name: string;
    /** Among the rows that this forecast needed. */
    failedFits: number;
    risk: { alpha: number; next: NextRisk; nextSimple?: NextRisk; nextLastDay?: NextRisk }[];
    /** A combination's weight on each member, where it has one set of them. */
    weights?: Record<string, number>;
  }[];
}

/** A result with the daily forecasts behind it. */
export interface Study<R extends Result = Result> {
  result: R;
  forecasts: Forecasts[];
  /** Where a portfolio study chose them: by asset, the weights of each day from `first` to the day after the last. */
  chosen?: { assets: string[]; first: number; weights: Float64Array[] };
}

export function describeInput(series: Series): ResultHead["input"] {
  const { name, returns, dates, unit, unitGuessed, period, compounding, notes } = series;
  return {
    name: name ?? null,
    observations: returns.length,
    first: dates?.[0] ?? null,
    last: dates?.at(-1) ?? null,
    unit,
    ...(unitGuessed && { unitGuessed }),
    ...(period && { period }),
    logReturns: compounding === "log",
    notes,
  };
}
