// Alexander's orthogonal GARCH: each principal component of the standardised returns has a GARCH variance of its own.
// With a number of components, only the largest have; the others keep their variance over the window.
import { sum } from "../../common/statistics.js";
import { meanProducts, mixColumns, principalAxes } from "../../wasm/columns.js";
import { independentFit } from "../../wasm/covariance.js";
import { type Family, ORDERS, pairsCost } from "../family.js";
import { FLOOR } from "../sample.js";

const movingOf = (components: number, assets: number): number => Math.min(components || assets, assets);

export const ogarch: Family = {
  options: [...ORDERS, ["components", 0]],
  create([p, q, wanted], cache) {
    const moving = movingOf(wanted, cache.assets);
    const margins = cache.margins("components", `garch(${p},${q})`, moving);
    return (sample) => {
      const { columns, count, scored } = sample;
      const size = columns.length;
      const { values, vectors } = principalAxes(columns, count, FLOOR);
      const sds = values.map(Math.sqrt);
      const components = mixColumns(columns, vectors);
      const whitened = components.slice(0, moving).map((component, k) => component.map((x) => x / sds[k]));
      const { variances: relative, parameters, failed, limited } = margins.fit(sample, whitened, sds);
      const own = components.map((column, k) =>
        column.map((_, t) => (k < moving ? relative[k][t] : 1) * values[k] + FLOOR),
      );
      const exposures = mixColumns(sample.exposures, vectors);
      return {
        variances: exposures[0].map((_, row) => sum(exposures.map((v, k) => v[row] ** 2 * own[k][count + row]))),
        covariance(row) {
          const loadings = columns.map((_, i) =>
            Float64Array.from(own, (h, k) => vectors[k * size + i] * Math.sqrt(size * h[count + row])),
          );
          return meanProducts(loadings, size);
        },
        ...(scored && { fit: independentFit(components, own) }),
        failed,
        limited,
        margins: parameters,
      };
    };
  },
  parameters: ([p, q, wanted], assets) => movingOf(wanted, assets) * (1 + p + q),
  sharing: (orders) => `components ${orders}`,
  cost: (assets) => ({ fit: 6 * assets + pairsCost(assets) * (2 + assets / 50), score: 0 }),
  fullRank: true,
};
