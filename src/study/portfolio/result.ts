import type { OptionsOf } from "../../options/options.js";
import type { Contributions, Matrices } from "../../portfolio/attribution.js";
import type { RunOptions } from "../options.js";
import type { Result } from "../result.js";

export type PortfolioStudyOptions = Omit<OptionsOf<"portfolio">, keyof RunOptions>;

/** `input` and `methods` are about the portfolio's return. */
export interface PortfolioResult extends Result {
  options: PortfolioStudyOptions;
  /** The next day by the recommended method, in the unit of returns. Every list is in the order of `assets`. */
  portfolio: Matrices & {
    assets: string[];
    weights: number[];
    contributions: Contributions[];
    /** Where a value was given: VaR and ES in money, negative for a loss, and the assets' parts in them. */
    value?: number;
    money?: { alpha: number; var: number; es: number; contributions: Omit<Contributions, "alpha"> }[];
  };
  /** Where a combination uses them: each model's criteria on the first and last evaluation day, and their means. */
  criteria?: { model: string; parameters: number; aic: CriterionPath; sbc: CriterionPath }[];
}

/** Larger is better. Null where the likelihood could not be computed. */
export type CriterionPath = Record<"first" | "last" | "mean", number | null>;
