// A volatility model's forecasts beyond one day, for one stretch.
import { type LawKernel, QuantileTable, TABULATED } from "../wasm/law.js";
import type { ModelKernel } from "../wasm/model.js";
import { type LastDay, type PathLimits, Paths } from "../wasm/paths.js";
import type { Prediction, Step, TailRisk } from "./contract.js";
import type { RollingSettings } from "./settings.js";

const UNREAD_LAW = { mean: NaN, sd: NaN, shape: new Float64Array(TABULATED.size) };

/** Use inside a `scope`. */
export class Horizon {
  private readonly table = new QuantileTable();
  private readonly paths: Paths;
  /** Of the latest forecast, if its sum is wanted. */
  private sums?: LawKernel;

  constructor(private readonly settings: RollingSettings) {
    this.paths = new Paths(settings.paths, settings.horizon, settings.seed);
  }

  /** Goes on from the model's `filter`. The last day's variance is exact where the model has a formula for it. */
  forecast(model: ModelKernel, { day, isFinal }: Step, limits: PathLimits, shocks?: LawKernel): LastDay {
    const { finalPaths, horizon, seed, finalSumOnly } = this.settings;
    const paths = isFinal && finalPaths !== this.settings.paths ? new Paths(finalPaths, horizon, seed) : this.paths;
    this.sums = isFinal || !finalSumOnly ? paths.sums : undefined;
    const exact = paths.begin(model, shocks);
    if (exact && !this.sums) return exact;
    const simulated = paths.simulate(model, day, limits);
    return exact ?? simulated;
  }

  /** Adds the latest forecast's sum to its prediction, whose last day has this sd. */
  addSum(prediction: Prediction, sd: number): void {
    const { sums } = this;
    const { alphas, horizon } = this.settings;
    const unit = Math.sqrt(horizon) * sd;
    prediction.sumRisk = sums ? tailsOf(sums, alphas, 0, 1) : alphas.map(() => ({ var: NaN, es: NaN }));
    prediction.sumLaw = sums ? { mean: 0, sd: unit, shape: this.table.of(sums, unit) } : UNREAD_LAW;
  }
}

/** Of shift + stretch × a draw from the law. */
export function tailsOf(law: LawKernel, alphas: number[], shift: number, stretch: number): TailRisk[] {
  return alphas.map((alpha) => ({
    var: shift + stretch * law.quantile(alpha),
    es: shift + stretch * law.expectedShortfall(alpha),
  }));
}
