// One model's likelihood and forecasts on a series, in the kernels' memory. Use inside a `scope`.
import { FilteredAt, InMean, MAX_PARAMETERS, type Pointer } from "./generated.js";
import { LawKernel } from "./law.js";
import { advance, allocate, copyIn, copyOut, heap, kernels, read, write } from "./memory.js";

export interface ModelLayout {
  volatility: { kernel: number; p: number; q: number };
  regressors: { columns: readonly string[] };
  law: { kernel: number };
  mean: { constant: boolean; p: number; q: number; inMean?: "sd" | "variance"; columns: readonly string[] };
}

export interface ModelData {
  returns: Float64Array;
  /** A realized variance or a range, for the models that read one. */
  measure?: Float64Array;
  /** The mean's, then the recursion's. */
  regressors?: Float64Array[];
}

/** A window's mean, and the sizes of the deviations from it. */
export interface Spread {
  mean: number;
  sd: number;
  meanSize: number;
  largest: number;
}

/** What a model says once its parameters are fixed. */
export interface Filtered {
  /** Of the day after the window. */
  mean: number;
  variance: number;
  persistence: number;
  measureLogLikelihood: number;
  /** The law's parameters, the mean's, the regressors' and the volatility's. Overwritten by the next call. */
  parameters: Float64Array;
}

export interface Sensitivity {
  /** By coordinate i: the derivatives of the objective's gradient, and of the parameters. Call it once for each. */
  probe(i: number, step: number): { curvature: Float64Array; slopes: Float64Array };
  /** Σ over the days of the product of two probed coordinates' scores. */
  outer(i: number, j: number): number;
}

export class ModelKernel {
  /** With the parameters of the latest evaluation. */
  readonly law: LawKernel;
  private readonly calls = kernels();
  readonly pointer: Pointer;
  private readonly returns: Pointer;
  private readonly measure: Pointer;
  /** One column after another, each of `days`. */
  private readonly regressors: Pointer;
  private readonly days: number;
  private readonly x = allocate(MAX_PARAMETERS);
  private readonly out = allocate(FilteredAt.parameters + MAX_PARAMETERS);
  private readonly byDay: Pointer;
  private readonly parameters: Float64Array;
  private empirical?: LawKernel;
  private start = 0;
  private count = 0;

  /** `capacity` is the longest window plus the longest horizon. */
  constructor(
    { volatility, regressors, law, mean }: ModelLayout,
    parameterCount: number,
    data: ModelData,
    private readonly capacity: number,
  ) {
    this.pointer = this.calls.createModel(
      ...([volatility.kernel, volatility.p, volatility.q, regressors.columns.length] as const),
      law.kernel,
      ...([+mean.constant, mean.p, mean.q, InMean[mean.inMean ?? "none"], mean.columns.length] as const),
      capacity,
    );
    this.law = new LawKernel(this.calls.modelLaw(this.pointer));
    this.returns = copyIn(data.returns);
    this.measure = data.measure ? copyIn(data.measure) : this.returns;
    this.days = data.returns.length;
    this.regressors = allocate((data.regressors?.length ?? 0) * this.days);
    data.regressors?.forEach((column, j) => heap().set(column, this.regressors / 8 + j * this.days));
    this.byDay = allocate(capacity);
    this.parameters = new Float64Array(parameterCount);
  }

  /** The days start … end − 1. Without `refit`, what the model estimates apart from the optimiser stays as it is. */
  setWindow(start: number, end: number, refit: boolean): void {
    this.start = start;
    this.count = end - start;
    this.calls.modelSetWindow(
      this.pointer,
      advance(this.returns, start),
      advance(this.measure, start),
      advance(this.regressors, start),
      this.days,
      this.count,
      +refit,
    );
  }

  /** Overwrites the returns from the day `start` on. */
  setReturns(start: number, returns: Float64Array): void {
    heap().set(returns, this.returns / 8 + start);
  }

  /** A number stands for that regressor. */
  spread(of: "returns" | "measure" | number): Spread {
    const values = typeof of === "number" ? advance(this.regressors, of * this.days) : this[of];
    this.calls.measureSpread(advance(values, this.start), this.count, this.out);
    const memory = heap();
    const at = this.out >>> 3;
    return { mean: memory[at], sd: memory[at + 1], meanSize: memory[at + 2], largest: memory[at + 3] };
  }

  /** The units of the coordinates: a return's, the measure's, and each regressor's mean and sd. */
  setScales([scale, measureScale, ...units]: number[]): void {
    heap().fill(0, this.out / 8, this.out / 8 + MAX_PARAMETERS);
    write(this.out, units);
    this.calls.modelSetScales(this.pointer, scale, measureScale, this.out);
  }

  /** Minus the log-likelihood, with kinks rounded over `rounding` standard deviations, and its gradient. */
  evaluate(x: Float64Array, rounding: number, gradient: Float64Array): number {
    write(this.x, x);
    const value = this.calls.modelEvaluate(this.pointer, this.x, rounding, this.out);
    read(this.out, gradient);
    return value;
  }

  /** Derivatives at x along one coordinate at a time, for standard errors. */
  sensitivity(x: Float64Array, rounding: number): Sensitivity {
    write(this.x, x);
    const sensitivity = this.calls.createSensitivity(this.pointer, this.x, rounding);
    const reported = this.parameters.length;
    return {
      probe: (i, step) => {
        this.calls.sensitivityProbe(sensitivity, i, step, this.x, reported, this.out);
        return { curvature: copyOut(this.x, x.length), slopes: copyOut(this.out, reported) };
      },
      outer: (i, j) => this.calls.sensitivityOuter(sensitivity, i, j),
    };
  }

  /** The parameters at x. Those of a measure's likelihood need the whole recursion: `filters`. */
  parametersAt(x: Float64Array, filters: boolean): Float64Array {
    write(this.x, x);
    this.calls.modelParameters(this.pointer, this.x, +filters, this.out);
    return copyOut(this.out, this.parameters.length);
  }

  /** Runs the model at x, with nothing rounded. The methods below it read the state that this leaves. */
  filter(x: Float64Array): Filtered {
    write(this.x, x);
    this.calls.modelFilter(this.pointer, this.x, this.out);
    read(advance(this.out, FilteredAt.parameters), this.parameters);
    const memory = heap();
    const at = this.out >>> 3;
    return {
      mean: memory[at + FilteredAt.mean],
      variance: memory[at + FilteredAt.variance],
      persistence: memory[at + FilteredAt.persistence],
      measureLogLikelihood: memory[at + FilteredAt.measureLikelihood],
      parameters: this.parameters,
    };
  }

  /** Of the returns alone. */
  logLikelihood(): number {
    return this.calls.modelLogLikelihood(this.pointer);
  }

  /** The standardised residuals. */
  residuals(): Float64Array {
    this.calls.modelResiduals(this.pointer, this.byDay);
    return copyOut(this.byDay, this.count);
  }

  /** The window's e and h. */
  daily(): { residuals: Float64Array; variances: Float64Array } {
    const variances = allocate(this.count);
    this.calls.modelDays(this.pointer, this.byDay, variances);
    return { residuals: copyOut(this.byDay, this.count), variances: copyOut(variances, this.count) };
  }

  /** With a zero mean: the variances of `days` days from the window's first, which may reach beyond its last. */
  variances(days: number): Float64Array {
    this.calls.modelCarryOn(this.pointer, days, this.byDay);
    return copyOut(this.byDay, days);
  }

  /** The empirical law of the standardised residuals; the next call overwrites it. */
  residualLaw(): LawKernel {
    this.empirical ??= new LawKernel(this.calls.createEmpirical(this.capacity));
    this.calls.modelResiduals(this.pointer, this.byDay);
    this.calls.empiricalSetSample(this.empirical.pointer, this.byDay, this.count);
    return this.empirical;
  }

  /** Gives each parameter that the kernel concentrates out a coordinate after the volatility's, 0 at its estimate. */
  unconcentrate(): void {
    this.calls.modelUnconcentrate(this.pointer);
  }

  /** The parameters of the model's `measureEquation`, or of its `firstStep`. */
  setMeasureEquation(...parameters: number[]): void {
    write(this.out, parameters);
    this.calls.modelSetMeasureEquation(this.pointer, this.out);
  }
}
