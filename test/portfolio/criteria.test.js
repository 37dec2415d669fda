// The pools by information criteria, on forecasts of a single series.
import { expect, test } from "vitest";
import { backtest, combine, roll } from "../../src/index.js";
import { expectRelative, expectWithin } from "../support/expect.js";
import { simulateDcc } from "./simulate.js";

const [returns] = simulateDcc({ assets: 1, days: 260 });
const rolled = ["garch-normal", "gjr-normal", "garch-t", "ewma-normal"].map((model) =>
  roll(returns, { model, window: 250 }),
);

/** The same likelihoods on every row, of 100 observations. AIC: −103, −102, −105, −104. SBC: −106.9, −111.1, −110.2, −104. */
function members(failed = []) {
  return [
    [-100, 3],
    [-95, 7],
    [-101, 4],
    [-104, 0],
  ].map(([fit, parameters], i) => ({
    ...rolled[i],
    inSample: {
      logLikelihood: new Float64Array(11).fill(fit),
      observations: new Float64Array(11).fill(100),
      parameters,
    },
    failed: new Uint8Array(11).fill(Number(failed.includes(i))),
  }));
}

const weightsOf = (method, failed) => [...combine(members(failed), { method }).weights[0].values.subarray(0, 4)];

test.each([
  ["best-aic", [], [0, 1, 0, 0]],
  ["best-sbc", [], [0, 0, 0, 1]],
  ["best-aic", [1], [1, 0, 0, 0]],
  ["best-aic", [0, 1, 2, 3], [0, 1, 0, 0]],
  ["thick-aic50", [], [0.5, 0.5, 0, 0]],
  ["thick-sbc50", [], [0.5, 0, 0, 0.5]],
  ["thick-aic50", [0], [0, 0.5, 0, 0.5]],
  ["thick-aic1", [], [0, 1, 0, 0]],
  ["thick-aic100", [0, 2], [0, 0.5, 0, 0.5]],
  ["pool-equal", [0, 2], [0, 0.5, 0, 0.5]],
])("%s with the failed fits %j", (method, failed, expected) => {
  expect(weightsOf(method, failed)).toEqual(expected);
});

test("Akaike's and Schwarz's weights", () => {
  // The exponentials of −1, 0, −3, −2 over their sum; and 100^(−k/2)·exp(LL) over theirs.
  [0.236883, 0.643914, 0.032059, 0.087144].forEach((weight, i) => expectWithin(weightsOf("pool-aic")[i], weight, 1e-6));
  const schwarz = weightsOf("pool-sbc", [2]);
  expect(schwarz[2]).toBe(0);
  expectRelative(schwarz[0] / schwarz[3], Math.exp(4) / 1000, 1e-12);
});

test("the best model's pool is that model", () => {
  const best = combine(members(), { method: "best-aic" });
  best.risk[0].es.forEach((es, row) => expectRelative(es, rolled[1].risk[0].es[row], 1e-9));
});

test("a member with no likelihood is refused", () => {
  const pool = combine(rolled, { method: "pool-equal" });
  expect(() => combine([rolled[0], pool], { method: "pool-aic" })).toThrow(/"pool-equal" has none/);
});

test("a study of one series takes them, and needs no weight window", async () => {
  const combinations = ["best-sbc", "thick-aic25:*-normal"];
  const result = await backtest(returns, {
    models: rolled.map(({ name }) => name),
    combine: combinations,
    window: 250,
  });
  expect(result.evaluation.days).toBe(10);
  expect(result.forecasts.at(-1).weights[0].members).toEqual(["garch-normal", "gjr-normal", "ewma-normal"]);
});
