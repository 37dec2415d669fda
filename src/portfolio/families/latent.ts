// Harvey, Ruiz and Sentana's factor model: the factor is latent, and everything is estimated at once. The coordinates
// are all loadings, all ω, all α and all β/(1 − α), then a broken stick of the factor's α and β.
import { type Bounds, SHARE, sharesOf, stickOf, throughStick } from "../../models/coordinates.js";
import { modelNamed } from "../../models/model.js";
import { estimate } from "../../models/nested.js";
import { standardised } from "../../models/standard-unit.js";
import type { Objective } from "../../models/optimiser/objective.js";
import { INTERCEPT, repeat } from "../../models/orders.js";
import { LatentKernel } from "../../wasm/covariance.js";
import { scope } from "../../wasm/memory.js";
import { BlockMinimiser } from "../block-minimiser.js";
import { type Family, ORDERS, type Run } from "../family.js";
import type { Sample } from "../sample.js";
import { Search } from "../search.js";
import { factorRun, type Regression, regressOnMean } from "./factor.js";

const LOADING: Bounds = [-100, 100];
/** With more assets than this, no one of them sways the factor, and their coordinates are nearly independent. */
const MOST_FOR_HESSIAN = 12;

class LatentFactor {
  private readonly search: Search;
  /** Of the current window. */
  private window!: { kernel: LatentKernel; count: number };

  constructor(
    private readonly assets: number,
    private readonly p: number,
    private readonly q: number,
  ) {
    const each = [...repeat(assets, 0).keys()];
    const apart = (x: Float64Array, gradient: Float64Array): void => {
      this.window.kernel.ownGradient(this.parametersAt(x), this.window.count, gradient);
      this.toCoordinates(x, gradient);
    };
    const groups = [
      { blocks: each.map((i) => [i]), differentiate: apart },
      { blocks: each.map((i) => [assets + i, 2 * assets + i, 3 * assets + i]), differentiate: apart },
      { blocks: [repeat(p + q, 4 * assets).map((first, k) => first + k)], differentiate: this.evaluate },
    ];
    this.search = new Search(
      [...repeat(assets, LOADING), ...repeat(assets, INTERCEPT), ...repeat(2 * assets + p + q, SHARE)],
      { tolerance: 1e-7 * assets, maxSteps: 600 },
      assets > MOST_FOR_HESSIAN ? (objective) => new BlockMinimiser(objective, groups) : undefined,
    );
  }

  run(sample: Sample): Run {
    const { assets, p, q, search } = this;
    const { columns, count, scales } = sample;
    const rounded = this.prepare({ ...sample, columns: columns.map((column) => standardised(column, 1)) });
    this.window = { kernel: rounded.kernel, count };
    search.fit(this.evaluate, this.starts(rounded.regression, count));
    const estimates = this.parametersAt(search.x);
    const lagName = (k: number): string =>
      (k < p ? "alpha" : "beta") + (p === 1 && q <= 1 ? "" : k < p ? k + 1 : k - p + 1);
    return {
      ...factorRun(sample, this.prepare(sample).kernel.paths(estimates)),
      failed: search.failed,
      parameters: Object.fromEntries([...estimates.subarray(4 * assets)].map((value, k) => [lagName(k), value])),
      margins: [...scales].map((scale, i) => ({
        loading: estimates[i] * scale,
        omega: estimates[assets + i] * scale * scale,
        alpha: estimates[2 * assets + i],
        beta: estimates[3 * assets + i],
      })),
    };
  }

  private prepare(sample: Sample): { regression: Regression; kernel: LatentKernel } {
    const regression = regressOnMean(sample, new Float64Array(this.assets).fill(1));
    return { regression, kernel: new LatentKernel(sample.columns, regression.unexplained, [this.p, this.q]) };
  }

  private parametersAt(x: Float64Array): Float64Array {
    const { assets } = this;
    const parameters = x.slice();
    for (let alpha = 2 * assets; alpha < 3 * assets; alpha++) parameters[alpha + assets] *= 1 - x[alpha];
    parameters.set(sharesOf([...x.subarray(4 * assets)]), 4 * assets);
    return parameters;
  }

  private readonly evaluate: Objective["evaluate"] = (x, gradient) => {
    const value = this.window.kernel.evaluate(this.parametersAt(x), this.window.count, gradient);
    this.toCoordinates(x, gradient);
    return value;
  };

  /** Turns a gradient by the parameters into that by the coordinates. */
  private toCoordinates(x: Float64Array, gradient: Float64Array): void {
    const { assets } = this;
    for (let alpha = 2 * assets, beta = 3 * assets; alpha < 3 * assets; alpha++, beta++) {
      gradient[alpha] -= x[beta] * gradient[beta];
      gradient[beta] *= 1 - x[alpha];
    }
    throughStick(x.subarray(4 * assets), gradient.subarray(4 * assets));
  }

  /** An asset's own GARCH often has several hills. The first start has each on the highest, judging by its residuals. */
  private *starts({ loadings, residuals, unexplained }: Regression, count: number): Generator<number[]> {
    const { assets, p, q } = this;
    const lags = stickOf([...repeat(p, 0.08 / p), ...repeat(q, 0.9 / q)]);
    const startAt = (own: number[][]): number[] => [
      ...loadings,
      ...own.map(([omega], i) => omega * unexplained[i]),
      ...own.map(([, alpha]) => alpha),
      ...own.map(([, , beta]) => beta),
      ...lags,
    ];
    const usual = [0.02, ...stickOf([0.06, 0.92])];
    const fitted = (returns: Float64Array): number[] => {
      const { best } = estimate(modelNamed("garch-normal", "zero"), { returns });
      return best.converged ? [...best.x] : usual;
    };
    yield startAt(residuals.map((column) => scope(() => fitted(column.subarray(0, count)))));
    yield startAt(repeat(assets, usual));
  }
}

export const latentFactor: Family = {
  options: ORDERS,
  create([p, q], { assets }) {
    const model = new LatentFactor(assets, p, q);
    return (sample) => scope(() => model.run(sample));
  },
  parameters: ([p, q], assets) => 4 * assets + p + q,
  sharing: (orders) => `latent ${orders}`,
  cost: (assets) => ({ fit: 25 * assets, score: 0 }),
  leastAssets: 2,
};
