// Several fits to one series, by their information criteria.
import type { Fit } from "./fit-result.js";

export interface Ranked extends Pick<Fit, "model" | "converged" | "logLikelihood" | "aic" | "bic"> {
  /** From 1. */
  aicRank: number;
  bicRank: number;
}

/** Both lists have the lowest AIC first. */
export interface Ranking {
  schemaVersion: 1;
  observations: number;
  ranking: Ranked[];
  fits: Fit[];
  warnings: string[];
}

export function rank(unsorted: Fit[]): Ranking {
  const fits = unsorted.toSorted((a, b) => a.aic - b.aic);
  const byBic = fits.toSorted((a, b) => a.bic - b.bic);
  return {
    schemaVersion: 1,
    observations: fits[0].observations,
    ranking: fits.map((fit, i) => {
      const { model, converged, logLikelihood, aic, bic } = fit;
      return { model, converged, logLikelihood, aic, bic, aicRank: i + 1, bicRank: byBic.indexOf(fit) + 1 };
    }),
    fits,
    warnings: fits.flatMap(({ model, warnings }) => warnings.map((warning) => `${model}: ${warning}`)),
  };
}
