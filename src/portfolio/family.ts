// What a family of covariance models is. A model sees only standardised returns, which makes it free of their unit.
import type { Columns } from "../wasm/columns.js";
import type { DailyFit } from "../wasm/covariance.js";
import type { Recursion } from "../wasm/held-paths.js";
import type { MarginCache } from "./margins.js";
import type { Sample } from "./sample.js";

/** A model fitted to a sample's window and run over all its days. */
export interface Run {
  /** The portfolio's variance on each day to forecast. */
  variances: Float64Array;
  /** The covariance matrix of the sample's columns on a day to forecast: the last, unless the sample is `daily`. */
  covariance(row: number): Float64Array;
  /** If the family is `simulable`: each column's variance on all days, and how it goes on. */
  own?: Columns;
  recursions?: Recursion[];
  /** If the sample is scored. */
  fit?: DailyFit;
  /** Whether any part of the fit failed, so that it rests on earlier parameters. */
  failed?: boolean;
  /** By day to forecast: 1 where a variance was moved to its limit. */
  limited?: Uint8Array;
  /** The estimates that belong to no one asset. */
  parameters?: Record<string, number>;
  /** Those of each asset, or of each principal component, in the unit of the returns. */
  margins?: Record<string, number>[];
}

/** It may remember one window's estimates, to start the next from. */
export type CovarianceModel = (sample: Sample) => Run;

export interface Family {
  /** What goes in the brackets after its name, with the defaults. */
  options: [kind: "p" | "q" | "days" | "decay" | "components", usual: number][];
  /** Call inside the `scope` in which the model is used. */
  create(options: number[], cache: MarginCache): CovarianceModel;
  /** The number of estimated parameters, without the means. */
  parameters(options: number[], assets: number): number;
  /** Models with the same key fit the same margins, and so run in one task. */
  sharing(options: number[]): string;
  /** The time of one refit on 750 days, in daily GARCH refits; and what its likelihood adds. */
  cost(assets: number): { fit: number; score: number };
  /** Whether it needs a window with more days than there are assets. */
  fullRank?: boolean;
  leastAssets?: number;
  /** Whether it forecasts beyond one day, for which each asset needs a variance of its own with one lag. */
  simulable?(options: number[]): boolean;
  /** The number of days that its matrix effectively rests on, if that is fixed. */
  memory?(options: number[]): number;
}

export const ORDERS: Family["options"] = [
  ["p", 1],
  ["q", 1],
];

export const hasOneLag = ([p, q]: number[]): boolean => p === 1 && q <= 1;

/** The cost of one pass over 750 days that touches each pair of assets, and of one that factorises each day's matrix. */
export const pairsCost = (assets: number): number => (assets * assets) / 100;
export const factorisingCost = (assets: number): number => pairsCost(assets) * (2 + assets / 20);
