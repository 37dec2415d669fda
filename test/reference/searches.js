// Brute-force searches, to hold the product's own against.
import { withSnpModel } from "../../src/evaluate/density/snp.js";
import { Minimiser } from "../../src/models/optimiser/minimiser.js";
import { normalQuantile } from "../../src/wasm/special.js";
import { draws } from "../support/markets.js";

/** The KLIC's highest likelihood ratio from random shifts and stretches of the normal fit, with random polynomials. */
export function bestOfRandomStarts(scores, region, { lags, order }, starts, seed) {
  const edge = region === "whole" ? Infinity : normalQuantile(Number(region));
  const { normal } = draws(seed);
  const climb = (model, start) => {
    const minimiser = new Minimiser(model).startAt(start);
    minimiser.minimise({ tolerance: 1e-3, maxSteps: 300 });
    return minimiser;
  };
  const linear = withSnpModel(scores, { lags, order: 0, edge }, (model) => climb(model, model.standard).x);
  return withSnpModel(scores, { lags, order, edge }, (model) => {
    const values = Array.from({ length: starts }, (_, i) => {
      const [shift, stretch, size] = [0.7 * normal(), Math.exp(0.35 * normal()), [0.03, 0.1, 0.3][i % 3]];
      const polynomial = Array.from({ length: order }, () => size * normal());
      return climb(model, [...linear.map((x, j) => stretch * x + (j === 0 ? shift : 0)), ...polynomial]).value;
    });
    return -2 * Math.min(...values);
  });
}

/**
 * For each alpha and every so many rows of a relative-score combination: by how much its mean AL score on the weight
 * window exceeds the least on a grid of 20 values of θ to each factor of e.
 */
export function thetaShortfalls(members, combined, every) {
  const { returns } = combined.series;
  const length = combined.first - members[0].first;
  const outcomes = returns.subarray(members[0].first);
  const thetas = [0, ...Array.from({ length: 320 }, (_, i) => Math.exp(i / 20 - 10))];
  return combined.risk.map(({ alpha }, level) => {
    const risks = members.map(({ risk }) => risk[level]);
    const summed = (weights, row) => {
      let total = 0;
      for (let t = row; t < row + length; t++) {
        let [q, es] = [0, 0];
        for (let i = 0; i < risks.length; i++) {
          q += weights[i] * risks[i].var[t];
          es += weights[i] * risks[i].es[t];
        }
        total += Math.log(-es) + q / es - Math.max(q - outcomes[t], 0) / (alpha * es);
      }
      return total;
    };
    return Array.from({ length: Math.floor(combined.risk[0].var.length / every) }, (_, k) => {
      const row = k * every;
      const alone = (i) => risks.map((_, j) => Number(i === j));
      const own = risks.map((_, i) => summed(alone(i), row));
      const at = (theta) => {
        const shares = own.map((score) => Math.exp(-theta * (score - Math.min(...own))));
        const total = shares.reduce((a, b) => a + b);
        return summed(
          shares.map((share) => share / total),
          row,
        );
      };
      const chosen = combined.weights[level].values.subarray(row * risks.length, (row + 1) * risks.length);
      return (summed(chosen, row) - Math.min(...thetas.map(at))) / length;
    });
  });
}
