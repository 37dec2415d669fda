// The extreme-value GARCH and the one-factor GAS, against their papers' equations.
import { expect, test } from "vitest";
import { fit } from "../../../src/index.js";
import { total } from "../../reference/quantiles.js";
import { expectRelative } from "../../support/expect.js";
import { realMarket } from "../../support/markets.js";

const { returns } = realMarket(500, 2500);

test("garch-evt is McNeil and Frey's two steps", () => {
  const { parameters, next } = fit(returns, { model: "garch-evt", mean: "zero", alpha: 0.01 });
  const { omega, alpha, beta } = fit(returns, { model: "garch-normal", mean: "zero" }).parameters;
  let variance = omega + ((alpha + beta) * total(returns.map((value) => value * value))) / returns.length;
  const losses = returns.map((value) => {
    const loss = -value / Math.sqrt(variance);
    variance = omega + alpha * value * value + beta * variance;
    return loss;
  });
  const [threshold, ...beyond] = losses.sort((a, b) => a - b).slice(-201);
  const likelihood = (b, xi) =>
    -total(beyond.map((x) => Math.log(b) + (1 + 1 / xi) * Math.log(1 + (xi * (x - threshold)) / b)));
  const { scale, shape } = parameters;
  for (const step of [-0.003, 0.003]) {
    expect(Math.max(likelihood(scale + step, shape), likelihood(scale, shape + step))).toBeLessThan(
      likelihood(scale, shape),
    );
  }
  const quantile = threshold + (scale / shape) * (0.1 ** -shape - 1);
  expectRelative(next.var, -Math.sqrt(variance) * quantile, 1e-3);
  expectRelative(next.es, (-Math.sqrt(variance) * (quantile + scale - shape * threshold)) / (1 - shape), 1e-3);
});

test("fzgas has the least smoothed FZ0 loss, and forecasts by its recursion", () => {
  const level = 0.05;
  const run = ({ a, b, beta, gamma }) => {
    let [kappa, loss] = [0, 0];
    for (const y of returns) {
      const [v, e] = [a * Math.exp(kappa), b * Math.exp(kappa)];
      const beyond = (y / v - 1) / 0.05;
      loss += (0.05 * Math.log1p(Math.exp(beyond)) * v) / (level * e) + v / e + Math.log(-e) - 1;
      kappa = beta * kappa + gamma * (y / (1 + Math.exp(-beyond)) / (level * e) - 1);
    }
    return { loss, var: a * Math.exp(kappa), es: b * Math.exp(kappa) };
  };
  const { parameters, next, converged } = fit(returns, { model: "fzgas", mean: "zero", alpha: level });
  const best = run(parameters);
  expect(converged).toBe(true);
  expectRelative(next.var, best.var, 1e-9);
  expectRelative(next.es, best.es, 1e-9);
  for (const [name, value] of Object.entries(parameters)) {
    for (const step of name === "beta" ? [0.999, 1.001] : [0.98, 1.02]) {
      expect(run({ ...parameters, [name]: value * step }).loss).toBeGreaterThan(best.loss);
    }
  }
});
