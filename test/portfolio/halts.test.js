// Zero returns in a table of assets.
import { expect, test } from "vitest";
import { portfolio } from "../../src/index.js";
import { simulateDcc } from "./simulate.js";

const returns = simulateDcc({ assets: 3, days: 700, seed: 4 }).map((column) => Array.from(column));
const OPTIONS = { combine: "none", window: 300, expanding: true, confidenceSets: [], draws: 20, workers: 1 };
const nextVar = async (columns, options) =>
  (await portfolio({ returns: columns }, { ...OPTIONS, ...options })).methods.map(({ risk }) => risk[0].next.var);

test("a market that was closed for months is forecast as one that was closed for four days", async () => {
  const closed = (days) => returns.map((column) => column.toSpliced(690, 0, ...Array(days).fill(0)));
  const options = { models: ["ewma-normal", "eqma-normal"], refitEvery: 1 };
  const [long, short] = [await nextVar(closed(104), options), await nextVar(closed(4), options)];
  long.forEach((figure, model) => expect(figure).toBeCloseTo(short[model], 12));
});

test("an asset that is halted keeps its risk", async () => {
  const halted = [returns[0].map((value, day) => (day < 600 ? value : 0)), ...returns.slice(1)];
  const options = { models: ["ewma-normal", "dcc-normal"], weights: [0.9, 0.05, 0.05] };
  const [during, trading] = [await nextVar(halted, options), await nextVar(returns, options)];
  during.forEach((figure, model) => expect(Math.abs(Math.log(figure / trading[model]))).toBeLessThan(0.5));
});
