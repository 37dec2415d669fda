// The multi-scale model on one series: its two tails, updated day by day from the prior, as a law for each day.
import type { History } from "../../data/columns.js";
import { exp } from "../../wasm/elementary.js";
import {
  LEAST_TAIL_INDEX,
  MOST_TAIL_INDEX,
  MultiscaleDay,
  MultiscaleTail,
  SCALE_PER_TAIL_INDEX,
} from "../../wasm/generated.js";
import { scope } from "../../wasm/memory.js";
import { type MultiscaleData, MultiscaleKernel } from "../../wasm/multiscale.js";
import { logGamma } from "../../wasm/special.js";
import { autoregression, tailAhead, type Target } from "./horizon.js";
import { PRIOR } from "./prior.js";

export const MULTISCALE = "multiscale";

/** Two halves of Student's t; see assembly/distributions/split-student.ts. */
export const SPLIT_T = { name: "splitt", size: 3 };

export interface SplitLaw {
  mean: number;
  sd: number;
  shape: number[];
}

export function multiscaleData({ returns, columns: { realized, range, date } }: History): MultiscaleData {
  return { returns, ranges: realized?.map(Math.sqrt) ?? range, dates: date };
}

/** Day t is forecast from the days before it; the last is the day after the data. */
export class MultiscaleFilter {
  private readonly days: Float64Array;
  /** The left one, then the right. */
  private readonly tails: Float64Array[];
  private readonly priors: (typeof PRIOR.falls)[];

  /** `mirrored` returns are a short position's, whose left tail holds the market's rises. */
  constructor(data: MultiscaleData, mirrored = false) {
    const priors = (this.priors = mirrored ? [PRIOR.rises, PRIOR.falls] : [PRIOR.falls, PRIOR.rises]);
    [this.days, ...this.tails] = scope(() => {
      const kernel = new MultiscaleKernel(data);
      return [kernel.days(), kernel.tail(-1, priors[0]), kernel.tail(1, priors[1])];
    });
  }

  /** False until a return has differed from its mean. */
  knows(t: number): boolean {
    return this.day(t, "base") > 0;
  }

  nextDay(t: number): SplitLaw {
    const [left, right] = [0, 1].map((side) => this.tail(t, side));
    return splitLaw(this.day(t, "mean"), this.day(t, "base"), left, right);
  }

  /** Of the sum over the days t … t + horizon − 1, or of the last of them. */
  ahead(t: number, horizon: number, of: Target): SplitLaw {
    const { carry, sd } = autoregression(this.day(t, "autocorrelation"), horizon, of);
    const [left, right] = this.priors.map((prior, side) => {
      const { today, added } = tailAhead(prior, horizon, of);
      const { lasting, longRun, xi } = this.tail(t, side);
      return { eta: today * lasting + (1 - today) * longRun, xi: withinTailIndices(xi + added) };
    });
    const drift = this.day(t, "drift");
    const median = (of === "sum" ? horizon : 1) * drift + carry * (this.day(t, "mean") - drift);
    return splitLaw(median, sd * this.day(t, "base"), left, right);
  }

  /** By how much the calendar multiplies the left tail of day t. */
  calendarFactor(t: number): number {
    const { eta, lasting } = this.tail(t, 0);
    return exp(eta - lasting);
  }

  private day(t: number, column: keyof typeof MultiscaleDay): number {
    return this.days[t * MultiscaleDay.count + MultiscaleDay[column]];
  }

  private tail(t: number, side: number): Record<"eta" | "xi" | "lasting" | "longRun", number> {
    const [table, at] = [this.tails[side], t * MultiscaleTail.count];
    return {
      eta: table[at + MultiscaleTail.eta],
      xi: table[at + MultiscaleTail.xi],
      lasting: table[at + MultiscaleTail.lasting],
      longRun: table[at + MultiscaleTail.longRun],
    };
  }
}

export function withinTailIndices(xi: number): number {
  return Math.min(Math.max(xi, LEAST_TAIL_INDEX), MOST_TAIL_INDEX);
}

function splitLaw(median: number, base: number, ...tails: { eta: number; xi: number }[]): SplitLaw {
  const [left, right] = tails.map(({ eta, xi }) => {
    const [nu, scale] = [1 / xi, base * exp(eta - SCALE_PER_TAIL_INDEX * xi)];
    // E|T| = 2√(ν/π)·Γ((ν + 1)/2)/((ν − 1)·Γ(ν/2)), and E T² = ν/(ν − 2).
    const meanSize = (2 * Math.sqrt(nu / Math.PI) * exp(logGamma((nu + 1) / 2) - logGamma(nu / 2))) / (nu - 1);
    return { nu, scale, first: scale * meanSize, second: (scale * scale * nu) / (nu - 2) };
  });
  const shift = (right.first - left.first) / 2;
  const sd = Math.sqrt((left.second + right.second) / 2 - shift * shift);
  return { mean: median + shift, sd, shape: [left.nu, right.nu, right.scale / left.scale] };
}
