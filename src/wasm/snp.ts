// The censored likelihood of the density P(v)²φ(v); see assembly/evaluation/snp.ts.
import { allocate, copyIn, copyOut, kernels, read, scope, write } from "./memory.js";

export interface SnpData {
  /** The `width` columns of the days that are seen, one after another. */
  seen: Float64Array;
  censored: Float64Array;
  width: number;
  order: number;
}

export interface SnpKernel {
  /** The parameters are the columns' coefficients, then P's from the constant up. */
  logLikelihood(parameters: Float64Array, gradient: Float64Array): number;
  /** The terms of the last likelihood: the days that are seen, then those that are censored. */
  dailyTerms(): Float64Array;
}

export function withSnp<T>({ seen, censored, width, order }: SnpData, use: (kernel: SnpKernel) => T): T {
  return scope(() => {
    const wasm = kernels();
    const [seenCount, censoredCount] = [seen.length / width, censored.length / width];
    const address = wasm.createSnp(copyIn(seen), seenCount, copyIn(censored), censoredCount, width, order);
    const [point, slope] = [allocate(width + order + 1), allocate(width + order + 1)];
    return use({
      logLikelihood(parameters, gradient) {
        write(point, parameters);
        const value = wasm.snpLogLikelihood(address, point, slope);
        read(slope, gradient);
        return value;
      },
      dailyTerms() {
        const out = allocate(seenCount + censoredCount);
        wasm.snpDailyTerms(address, out);
        return copyOut(out, seenCount + censoredCount);
      },
    });
  });
}
