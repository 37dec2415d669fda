// Alexander's orthogonal GARCH: each principal component of the standardised returns has a GARCH variance of its own.
import { sum } from "../../common/statistics.js";
import { meanProducts, mixColumns, principalAxes } from "../../wasm/columns.js";
import { independentFit } from "../../wasm/covariance.js";
import { type Family, ORDERS, pairsCost } from "../family.js";
import { FLOOR } from "../sample.js";

export const ogarch: Family = {
  options: ORDERS,
  create([p, q], cache) {
    const margins = cache.margins("components", `garch(${p},${q})`);
    return (sample) => {
      const { columns, count, scored } = sample;
      const size = columns.length;
      const { values, vectors } = principalAxes(columns, count, FLOOR);
      const sds = values.map(Math.sqrt);
      const components = mixColumns(columns, vectors);
      const whitened = components.map((component, k) => component.map((x) => x / sds[k]));
      const { variances: relative, parameters, ...state } = margins.fit(sample, whitened, sds);
      const own = relative.map((column, k) => column.map((variance) => variance * values[k] + FLOOR));
      const exposures = mixColumns(sample.exposures, vectors);
      return {
        variances: exposures[0].map((_, row) => sum(exposures.map((v, k) => v[row] ** 2 * own[k][count + row]))),
        last() {
          const loadings = columns.map((_, i) =>
            Float64Array.from(own, (h, k) => vectors[k * size + i] * Math.sqrt(size * h.at(-1)!)),
          );
          return meanProducts(loadings, size);
        },
        ...(scored && { fit: independentFit(components, own) }),
        ...state,
        margins: parameters,
      };
    };
  },
  parameters: ([p, q], assets) => assets * (1 + p + q),
  sharing: (orders) => `components ${orders}`,
  cost: (assets) => ({ fit: 6 * assets + pairsCost(assets) * (2 + assets / 50), score: 0 }),
  fullRank: true,
};
