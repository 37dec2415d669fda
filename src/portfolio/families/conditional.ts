// GARCH margins, then the correlations of their standardised returns z: Bollerslev's CCC, Engle's DCC, and Cappiello,
// Engle and Sheppard's ADCC. With n the negative part of z, and Q₁ = Q̄,
// Qₜ₊₁ = (1 − a − b)·Q̄ − g·N̄ + a·zz′ + g·nn′ + b·Qₜ.
import { SHARE, sharesOf, stickOf, throughStick } from "../../models/coordinates.js";
import { type Columns, mixColumns, principalAxes } from "../../wasm/columns.js";
import { CorrelationKernel } from "../../wasm/covariance.js";
import { scope } from "../../wasm/memory.js";
import { factorisingCost, type Family, hasOneLag, ORDERS, pairsCost } from "../family.js";
import { FLOOR } from "../sample.js";
import { Search } from "../search.js";
import { scaledRun, standardise } from "./scaled.js";

/** With this few assets the likelihood can have a second hill, and looking for it is cheap. */
const FEW_ASSETS = 8;

/** `drivers` counts the tables that move Q: none, z, or z and n. */
function conditional(drivers: 0 | 1 | 2): Family {
  const asymmetric = drivers === 2;
  const volatility = ([p, q]: number[]): string => `${asymmetric ? "gjr" : "garch"}(${p},${q})`;
  return {
    options: ORDERS,
    create(orders, cache) {
      const margins = cache.margins("returns", volatility(orders));
      const moves = drivers > 0 && cache.assets > 1;
      const search = moves ? new Search(Array(drivers + 1).fill(SHARE), { tolerance: 1e-6 }) : undefined;
      return (sample) => {
        const { columns, count, scales } = sample;
        const { variances, parameters, recursions, failed, limited } = margins.fit(sample, columns, scales);
        const z = standardise(columns, variances);
        const tables = asymmetric ? [z, z.map(negativePart)] : search ? [z] : [];
        return scope(() => {
          const news = tables.map((columns) => ({ columns }));
          const kernel = new CorrelationKernel({ z, count, level: z, floor: FLOOR, news });
          const [a, b, g] = search
            ? estimate(search, kernel, z.length, asymmetric ? largestRatio(tables, count) : 0)
            : [0, 0, 0];
          return {
            ...scaledRun(sample, variances, kernel, [a, b, g], 0),
            failed: failed || search?.failed,
            limited,
            recursions,
            parameters: { ...(drivers > 0 && { a, b }), ...(asymmetric && { g }) },
            margins: parameters,
          };
        });
      };
    },
    parameters([p, q], assets) {
      const margins = assets * (1 + (asymmetric ? 2 : 1) * p + q);
      return margins + (drivers > 0 ? (assets * (assets + 1)) / 2 + drivers + 1 : (assets * (assets - 1)) / 2);
    },
    sharing: volatility,
    cost: (assets) => ({
      fit: 3 * assets + pairsCost(assets) + 10 * drivers * factorisingCost(assets),
      score: drivers > 0 ? factorisingCost(assets) : pairsCost(assets),
    }),
    fullRank: true,
    simulable: hasOneLag,
  };
}

export const ccc = conditional(0);
export const dcc = conditional(1);
export const adcc = conditional(2);

/**
 * Gives a, b and g. The intercept is positive semi-definite while a + δ·g + b ≤ 1, so the coordinates are a broken
 * stick of those three. Without asymmetry δ is 0, and there is no g.
 */
function estimate(search: Search, kernel: CorrelationKernel, assets: number, delta: number): number[] {
  const coefficients = (x: Float64Array): number[] => {
    const shares = sharesOf([...x]);
    return [shares[0], shares.at(-1)!, delta && shares[1] / delta];
  };
  const byCoefficient = new Float64Array(3);
  const objective = (x: Float64Array, gradient: Float64Array): number => {
    const value = kernel.evaluate(coefficients(x), byCoefficient);
    const [byA, byB, byG] = byCoefficient;
    gradient.set(delta ? [byA, byG / delta, byB] : [byA, byB]);
    throughStick(x, gradient);
    return value;
  };
  // The more assets, the less one day says about each correlation.
  const usual = Math.min(0.03, 0.2 / assets);
  const starts = [
    [usual, 0.98 - usual],
    [2 * usual, 0.5],
    [usual / 3, 0.998 - usual / 3],
  ].map(([news, b]) => stickOf(delta ? [0.8 * news, 0.2 * news, b] : [news, b]));
  // Without news, b has no effect, and a search can end anywhere.
  search.fit(objective, starts, (x) => assets <= FEW_ASSETS || x.subarray(0, -1).every((share) => share === 0));
  return coefficients(search.x);
}

function negativePart(column: Float64Array): Float64Array {
  const negatives = new Float64Array(column.length);
  for (let t = 0; t < column.length; t++) negatives[t] = Math.min(column[t], 0);
  return negatives;
}

/** δ, the largest eigenvalue of Q̄⁻¹N̄. */
function largestRatio([z, negatives]: Columns[], count: number): number {
  const { values, vectors } = principalAxes(z, count, FLOOR);
  const whitening = vectors.map((x, k) => x / Math.sqrt(values[Math.floor(k / z.length)]));
  return principalAxes(mixColumns(negatives, whitening), count, FLOOR).values[0];
}
