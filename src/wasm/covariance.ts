// The covariance recursions and their likelihoods. Use the classes inside a `scope`.
import { type Columns, copyColumnsIn, copyDaysIn, even, rowsOf } from "./columns.js";
import { MAX_LAG, type Pointer } from "./generated.js";
import { advance, allocate, copyIn, copyOut, heap, kernels, read, scope, write } from "./memory.js";

/** Each day's ln det Σ and x′Σ⁻¹x, from which the likelihood of any elliptical law follows. */
export interface DailyFit {
  logDeterminants: Float64Array;
  distances: Float64Array;
}

function dailyFit(days: number, fill: (logDeterminants: Pointer, distances: Pointer) => void): DailyFit {
  const [logDeterminants, distances] = [allocate(days), allocate(days)];
  fill(logDeterminants, distances);
  return { logDeterminants: copyOut(logDeterminants, days), distances: copyOut(distances, days) };
}

/** A table whose outer products, less their mean over the window, drive Q after `lag` more days. */
export interface News {
  columns: Columns;
  lag?: number;
}

export interface CorrelationLayout {
  /** The standardised returns. */
  z: Columns;
  /** The number of days in the window, which comes first. */
  count: number;
  /** The table whose mean product is Q̄; `floor` is added to its diagonal. */
  level: Columns;
  floor: number;
  /** What A reads, then what G reads. With neither, the correlations are constant. */
  news: News[];
}

/** The correlations of Qₜ = Q̄ + a·Aₜ + g·Gₜ, where A and G decay by b. */
export class CorrelationKernel {
  private readonly model: Pointer;
  private readonly gradient = allocate(3);

  constructor(private readonly layout: CorrelationLayout) {
    const { z, count, level, floor, news } = layout;
    const [size, stride] = [even(z.length), even(z[0].length)];
    const tables = new Map(
      [...new Set([z, level, ...news.map(({ columns }) => columns)])].map((x) => [x, copyColumnsIn(x)]),
    );
    const means = new Map<Columns, Pointer>();
    for (const columns of new Set([level, ...news.map(({ columns }) => columns)])) {
      means.set(columns, allocate(size * size));
      kernels().meanProducts(tables.get(columns)!, stride, size, count, means.get(columns)!);
    }
    const floored = copyOut(means.get(level)!, size * size);
    for (let i = 0; i < size; i++) floored[i * size + i] += floor;
    this.model = kernels().createCorrelation(tables.get(z)!, stride, size, copyIn(floored));
    for (const { columns, lag = 0 } of news) {
      kernels().correlationAddNews(this.model, tables.get(columns)!, means.get(columns)!, lag);
    }
  }

  /** ½·Σ(ln det R + z′R⁻¹z) over the window, with its gradient by a, b and g. */
  evaluate([a, b, g]: number[], gradient: Float64Array): number {
    const value = kernels().correlationEvaluate(this.model, a, b, g, this.layout.count, this.gradient);
    read(this.gradient, gradient);
    return value;
  }

  /**
   * v′Rv for the exposures v of each day after the window, and the last day's R, or if `daily` each one's. With `scored`, the fit of z to R too;
   * without, the recursion may begin on the day `from`.
   */
  run(
    [a, b, g]: number[],
    exposures: Columns,
    { scored, from, daily }: { scored: boolean; from: number; daily?: boolean },
  ): { variances: Float64Array; matrices: Float64Array[]; fit?: DailyFit } {
    const { z, count } = this.layout;
    const [size, days, rows] = [z.length, z[0].length, exposures[0].length];
    const [kept, area] = [daily ? rows : 1, even(size) ** 2];
    const [table, variances, squares] = [copyColumnsIn(exposures), allocate(rows), allocate(kept * area)];
    const span = [scored ? 0 : from, count, days] as const;
    const fit = dailyFit(days, (...out) =>
      kernels().correlationRun(
        this.model,
        a,
        b,
        g,
        ...span,
        table,
        even(rows),
        variances,
        +scored,
        ...out,
        kept,
        squares,
      ),
    );
    const matrices = Array.from({ length: kept }, (_, k) => {
      const matrix = new Float64Array(size * size);
      rowsOf(matrix, size).forEach((row, i) => read(advance(squares, k * area + i * even(size)), row));
      return matrix;
    });
    return { variances: copyOut(variances, rows), matrices, ...(scored && { fit }) };
  }
}

/** Each day's weighted mean of the `length` squares before it, with `before` for those before the first day. */
export function movingVariances(
  x: Float64Array,
  { length, weight, decay }: { length: number; weight: number; decay: number },
  before: number,
): Float64Array {
  return scope(() => {
    const out = allocate(x.length);
    kernels().movingVariances(copyIn(x), x.length, length, weight, decay, before, out);
    return copyOut(out, x.length);
  });
}

/** The fit of independent columns to their variances. */
export function independentFit(columns: Columns, variances: Columns): DailyFit {
  const [size, days] = [even(columns.length), columns[0].length];
  return scope(() =>
    dailyFit(days, (...out) =>
      kernels().independentScore(copyDaysIn(columns, 0), copyDaysIn(variances, 1), size, days, ...out),
    ),
  );
}

/** Σₜ = common[t]·bb′ + diag(own[t]), with the loadings b. */
export interface FactorPaths {
  loadings: Float64Array;
  common: Float64Array;
  own: Columns;
}

export function factorFit(columns: Columns, { loadings, common, own }: FactorPaths): DailyFit {
  const [size, days] = [even(columns.length), common.length];
  return scope(() => {
    const model = kernels().createOneFactor(copyDaysIn(columns, 0), size, days, copyIn(common), copyDaysIn(own, 1));
    return dailyFit(days, (...out) => kernels().factorScore(model, copyColumnsIn([loadings]), days, ...out));
  });
}

/** Harvey, Ruiz and Sentana's latent factor. Its parameters are all assets' b, ω, α and β, then the factor's α and β. */
export class LatentKernel {
  private readonly assets: number;
  private readonly size: number;
  private readonly days: number;
  private readonly model: Pointer;
  private readonly common: Pointer;
  private readonly own: Pointer;
  private readonly starts: Pointer;
  private readonly parameters: Pointer;
  private readonly gradient: Pointer;

  /** `starts` are the assets' own variances before the first day. */
  constructor(
    columns: Columns,
    starts: Float64Array,
    private readonly orders: [p: number, q: number],
  ) {
    const assets = (this.assets = columns.length);
    const size = (this.size = even(assets));
    const days = (this.days = columns[0].length);
    this.common = advance(allocate(MAX_LAG + days), MAX_LAG);
    this.own = allocate(size * (days + 1));
    this.model = kernels().createOneFactor(copyDaysIn(columns, 0), size, days, this.common, this.own);
    this.starts = copyIn(starts);
    this.parameters = allocate(4 * size + 2 * MAX_LAG);
    this.gradient = allocate(4 * size + 2 * MAX_LAG);
    // An added asset has ω = 1 and nothing else.
    if (size > assets) write(advance(this.parameters, size + assets), [1]);
  }

  /** ½·Σ(ln det Σ + x′Σ⁻¹x) over the first `count` days, with its gradient. */
  evaluate(parameters: Float64Array, count: number, gradient: Float64Array): number {
    const value = this.filter(parameters, count);
    kernels().latentGradient(this.model, this.parameters, ...this.orders, this.starts, count, this.gradient);
    this.byGroup(gradient, (group, at) => read(advance(this.gradient, at), group));
    return value;
  }

  /** The gradient by the assets' own parameters, with the factor held as the last `evaluate` found it. */
  ownGradient(parameters: Float64Array, count: number, gradient: Float64Array): void {
    this.byGroup(parameters, (group, at) => write(advance(this.parameters, at), group));
    kernels().latentOwnGradient(this.model, this.parameters, this.starts, count, this.gradient);
    this.byGroup(gradient, (group, at) => read(advance(this.gradient, at), group));
  }

  paths(parameters: Float64Array): FactorPaths {
    const { assets, size, days } = this;
    this.filter(parameters, days);
    const table = heap().subarray(this.own / 8);
    const own = Array.from({ length: assets }, (_, i) => new Float64Array(days).map((_, t) => table[t * size + i]));
    return { loadings: parameters.slice(0, assets), common: copyOut(this.common, days), own };
  }

  private filter(parameters: Float64Array, days: number): number {
    this.byGroup(parameters, (group, at) => write(advance(this.parameters, at), group));
    return kernels().latentFilter(this.model, this.parameters, ...this.orders, this.starts, days);
  }

  private byGroup(values: Float64Array, visit: (group: Float64Array, at: number) => void): void {
    for (let k = 0; k <= 4; k++) {
      visit(values.subarray(k * this.assets, k < 4 ? (k + 1) * this.assets : undefined), k * this.size);
    }
  }
}
