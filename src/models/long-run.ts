// The variance that a recursion reverts to. Where it runs in σ, σ^δ or ln h, it is that quantity's mean, as a variance.
import { exp, pow } from "../wasm/elementary.js";

export interface LongRunTerms {
  /** The volatility model's own. */
  parameters: Record<string, number>;
  persistence: number;
  /** What the regressors add to the recursion at their means. */
  added: number;
  /** E[z²; z < 0] */
  lowerShare: number;
  meanMeasure: number;
}

/** NaN where there is none. */
export type LongRun = (terms: LongRunTerms) => number;

function level({ parameters, added, persistence }: LongRunTerms, more = 0): number {
  return Math.abs(persistence) < 1 - 1e-12 ? (parameters.omega + added + more) / (1 - persistence) : NaN;
}

export const LONG_RUN = {
  linear: (terms) => level(terms),
  /** Falls count by the law's own share of the variance. */
  threshold(terms) {
    const gammas = Object.entries(terms.parameters).filter(([name]) => name.startsWith("gamma"));
    const excess = gammas.reduce((total, [, gamma]) => total + gamma * (terms.lowerShare - 0.5), 0);
    return level({ ...terms, persistence: terms.persistence + excess });
  },
  power: (terms) => pow(level(terms), 2 / (terms.parameters.delta ?? 1)),
  log: (terms) => exp(level(terms)),
  heavy: (terms) => level(terms, terms.parameters.alpha * terms.meanMeasure),
  realized: (terms) => level(terms, terms.parameters.alpha * terms.parameters.delta),
  logRealized: (terms) => exp(level(terms, terms.parameters.alpha * terms.parameters.delta)),
  har({ parameters: { delta0, delta1, b0 }, added, persistence }) {
    const range = persistence < 1 ? b0 / (1 - persistence) : NaN;
    return delta0 + added + delta1 * range * range;
  },
} satisfies Record<string, LongRun>;
