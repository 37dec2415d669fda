// Beyond one day: each asset's variance moves on by its own recursion, and the positions are held.
import type { Prediction, Step } from "../../rolling/contract.js";
import type { Columns } from "../../wasm/columns.js";
import { type Draws, HeldPaths, type HeldReturns, type Recursion } from "../../wasm/held-paths.js";
import { LawKernel, QuantileTable } from "../../wasm/law.js";
import { scope } from "../../wasm/memory.js";
import { decimalOf } from "../book.js";
import { tailsOfSample } from "../outlook.js";
import type { Sample } from "../sample.js";
import type { SharedRuns } from "../shared-runs.js";

/** Each asset's variance on the sample's days, and how it goes on. */
export interface Dynamics {
  variances: Columns;
  recursions: Recursion[];
}

/** The last forecast keeps every position's part in every path, up to so many numbers. */
const MOST_PARTS = 3_000_000;
/** On a path, a variance stays below this multiple of the window's or of its first, whichever is larger. */
const MOST_GROWTH = 100;

/** Use inside a `scope`. */
export class HeldHorizon {
  private readonly paths: HeldPaths;
  private readonly decimal: number;

  /** `rows` is the most that a table of shocks will have. */
  constructor(
    private readonly runs: SharedRuns,
    rows: number,
  ) {
    const { book, settings } = runs;
    this.decimal = decimalOf(book.series.unit);
    this.paths = new HeldPaths(book.returns.length, rows, settings.horizon, this.decimal > 0, settings.seed);
  }

  setShocks(shocks: Columns): void {
    this.paths.setShocks(shocks);
  }

  /** From the sample's day `row` after its window. The figures are in the unit of the returns. */
  simulate(
    { day, isFinal }: Step,
    { count, means, scales }: Sample,
    row: number,
    { variances, recursions }: Dynamics,
    draws: Pick<Draws, "from" | "to" | "radii">,
  ): HeldReturns {
    const { book, settings } = this.runs;
    const unit = this.decimal || 1;
    const positions = recursions.map(({ omega, alpha, gamma, beta }, i) => {
      const variance = variances[i][count + row];
      const [mean, scale, weight] = [unit * means[i], unit * scales[i], book.weights[i][day] / unit];
      const mostVariance = MOST_GROWTH * Math.max(1, variance);
      return { omega, alpha, gamma, beta, variance, mostVariance, mean, scale, weight };
    });
    const most = Math.min(settings.finalPaths, Math.floor(MOST_PARTS / positions.length));
    // A single series' paths lean towards its losses, and these do not.
    const paths = Math.max(3 * settings.paths, isFinal ? most : 0);
    return this.paths.simulate(positions, { ...draws, stream: day + 1, count: paths, keeps: isFinal });
  }
}

/** What a prediction says of the whole horizon. */
export function sumOf(paths: Float64Array, sd: number, alphas: number[]): Pick<Prediction, "sumRisk" | "sumLaw"> {
  return scope(() => {
    const law = LawKernel.empirical(paths);
    return {
      sumRisk: tailsOfSample(law, paths.length, alphas),
      sumLaw: { mean: 0, sd, shape: new QuantileTable().of(law, sd) },
    };
  });
}
