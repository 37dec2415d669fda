import type { OptionsOf } from "../../options/options.js";
import type { Contributions, Matrices } from "../../portfolio/attribution.js";
import type { Unpriced } from "../../portfolio/positions.js";
import type { RunOptions } from "../options.js";
import type { Result } from "../result.js";

export type PortfolioStudyOptions = Omit<OptionsOf<"portfolio">, keyof RunOptions>;

/** `input` and `methods` are about the portfolio's return. */
export interface PortfolioResult extends Result {
  options: PortfolioStudyOptions;
  portfolio: PortfolioAnswer;
  /** Where a combination uses them: each model's criteria on the first and last evaluation day, and their means. */
  criteria?: { model: string; parameters: number; aic: CriterionPath; sbc: CriterionPath }[];
}

/**
 * The horizon after the data by the recommended method, in the unit of returns and negative for a loss. Every list by
 * asset is in the order of `assets`. The matrices are of the next day.
 */
export interface PortfolioAnswer extends Matrices {
  assets: string[];
  weights: number[];
  contributions: Contributions[];
  /** Each position's risk by itself. */
  standAlone: Contributions[];
  /** What selling it would add to the portfolio's figure: positive if the loss would shrink. */
  ifSold: Contributions[];
  /** The portfolio's figure less the sum of the stand-alone ones. */
  diversification: { alpha: number; var: number; es: number }[];
  /** What the portfolio is worth, net. */
  value?: number;
  /** Only if that is small or negative: the sum of the positions' sizes, of which weights and returns are then shares. */
  gross?: number;
  /** With a value: VaR and ES in money, and the assets' parts in them. */
  money?: { alpha: number; var: number; es: number; contributions: Omit<Contributions, "alpha"> }[];
  /** With a list of holdings: those that are left out for want of prices. */
  unpriced?: Unpriced[];
  scenarios: Scenario[];
  /** The ES of today's positions in the 250 days in which it was worst. Empty if there are not so many. */
  stressed: { alpha: number; from: string | null; to: string | null; es: number; money: number | null }[];
}

/** Today's positions under each asset's move from the close of one day to the close of another. */
export interface Scenario {
  /** Of those that were found, not given. */
  worst?: "day" | "ten days" | "drawdown";
  /** Null where the data do not tell the date. */
  from: string | null;
  to: string | null;
  return: number;
  money: number | null;
  /** Each position's part in the return. */
  contributions: number[];
  /** The assets that had no prices of their own on some of those days. */
  standIns: string[];
}

/** Larger is better. Null where the likelihood could not be computed. */
export type CriterionPath = Record<"first" | "last" | "mean", number | null>;
