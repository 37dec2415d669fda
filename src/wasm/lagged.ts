import { allocate, copyIn, copyOut, kernels, scope } from "./memory.js";

export interface LaggedProducts {
  /** n times the autocovariance at each lag from 0. */
  covariances: Float64Array;
  /** The centred cross products of the values and their lags, as a regression on them needs. */
  products: Float64Array;
}

export function laggedProducts(values: Float64Array, lags: number): LaggedProducts {
  return scope(() => {
    const size = lags + 1;
    const [covariances, products] = [allocate(size), allocate(size * size)];
    kernels().laggedProducts(copyIn(values), values.length, lags, covariances, products);
    return { covariances: copyOut(covariances, size), products: copyOut(products, size * size) };
  });
}
