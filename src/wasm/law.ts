// A law's scalar functions.
import { LAW_KERNELS, type Pointer, TABLE_KNOTS } from "./generated.js";
import { allocate, copyIn, copyOut, kernels, read, scope } from "./memory.js";

/** A law in the kernels' memory; it lives as long as the scope that it was made in. */
export class LawKernel {
  constructor(readonly pointer: Pointer) {}

  static parametric(kernel: number, parameters: ArrayLike<number>): LawKernel {
    const pointer = kernels().createLaw(kernel);
    kernels().lawConfigure(pointer, copyIn(parameters));
    return new LawKernel(pointer);
  }

  static empirical(sample: ArrayLike<number>): LawKernel {
    const pointer = kernels().createEmpirical(sample.length);
    kernels().empiricalSetSample(pointer, copyIn(sample), sample.length);
    return new LawKernel(pointer);
  }

  logPdf(z: number): number {
    return kernels().lawLogPdf(this.pointer, z);
  }

  cdf(z: number): number {
    return kernels().lawCdf(this.pointer, z);
  }

  quantile(p: number): number {
    return kernels().lawQuantile(this.pointer, p);
  }

  /** E[z²; z < 0] */
  lowerShare(): number {
    return kernels().lawLowerMoment(this.pointer, 2, 0);
  }

  expectedShortfall(p: number): number {
    return kernels().lawShortfall(this.pointer, p);
  }

  /** Only straight after the law was made. */
  moments(): { meanAbs: number; skewness: number; kurtosis: number } {
    const { lawMeanAbs, lawSkewness, lawKurtosis } = kernels();
    return {
      meanAbs: lawMeanAbs(this.pointer),
      skewness: lawSkewness(this.pointer),
      kurtosis: lawKurtosis(this.pointer),
    };
  }
}

/** A law's skewness (NaN where it has none) and kurtosis (∞ likewise) for each row of parameters. */
export function momentsByRow(
  kernel: number,
  shapes: Float64Array,
  rows: number,
): { skewness: Float64Array; kurtosis: Float64Array } {
  return scope(() => {
    const [skewness, kurtosis] = [allocate(rows), allocate(rows)];
    kernels().lawMomentsByRow(kernels().createLaw(kernel), copyIn(shapes), rows, skewness, kurtosis);
    return { skewness: copyOut(skewness, rows), kurtosis: copyOut(kurtosis, rows) };
  });
}

/** The largest skewness that keeps a Gram-Charlier density positive. */
export function gramCharlierLimit(excess: number): number {
  return kernels().gramCharlierLimit(excess);
}

/** The law that keeps a simulated sample as a table of quantiles. */
export const TABULATED = { name: "tabulated", kernel: LAW_KERNELS.tabulated, size: TABLE_KNOTS };

/** Makes the parameters of the TABULATED law that stands for another. Use inside a `scope`. */
export class QuantileTable {
  private readonly table = kernels().createLaw(TABULATED.kernel);
  private readonly out = allocate(TABULATED.size);
  private readonly knots = new Float64Array(TABULATED.size);

  /** In units of `unit`. The next call overwrites them. */
  of(law: LawKernel, unit = 1): Float64Array {
    kernels().tabulateLaw(this.table, law.pointer, unit, this.out);
    read(this.out, this.knots);
    return this.knots;
  }
}
