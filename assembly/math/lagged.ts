import { F64s } from "../memory";
import { affine, dot, sum } from "./vector";

/**
 * Centres x, then writes Σₜ x[t]·x[t − k] for k = 0 … lags to `covariances`. To `products`, (lags + 1)², it writes the
 * sums of products about their own means of the columns x[t − k] over the days t ≥ lags.
 */
export function laggedProducts(x: F64s, count: i32, lags: i32, covariances: F64s, products: F64s): void {
  const size = lags + 1, rows = count - lags, sums = F64s.zeros(size);
  affine(x, 1, x, -sum(x, count) / count, count);
  for (let k = 0; k < size; k++) {
    covariances[k] = dot(x.from(k), x, count - k);
    sums[k] = sum(x.from(lags - k), rows);
    for (let j = 0; j <= k; j++) {
      const centred = dot(x.from(lags - k), x.from(lags - j), rows) - (sums[k] * sums[j]) / rows;
      products[k * size + j] = products[j * size + k] = centred;
    }
  }
}
