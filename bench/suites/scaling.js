// Time must grow no faster than the work: ten times the days, or ten times the models.
import { backtest } from "../../dist/node/index.js";
import { BARS_FILE, seriesOf } from "../markets.js";

const WINDOW = 750;
const STUDY = { window: WINDOW, weightWindow: 250, combine: ["pool-equal", "pool-log"], workers: 1 };
const MODELS = ["gjr-t", "garch-skewt", "gas-laplace"];

export default async function scaling({ report }) {
  const { returns } = seriesOf(BARS_FILE);
  const compare = async (label, studies) => {
    const [small, large] = await fastest(studies);
    report(label, large, { note: `${(large / small).toFixed(1)} times the time; target 11` });
  };

  // The same history over again, so that the days are no harder. Days are counted after the first window.
  const days = returns.length;
  const repeated = (times) => Float64Array.from({ length: WINDOW + times * days }, (_, day) => returns[day % days]);
  await compare(
    "ten times the days",
    [1, 10].map((times) => [repeated(times), { ...STUDY, models: MODELS }]),
  );

  // Orders may be written with leading zeros, which gives one model ten names.
  const copies = (times) =>
    Array.from({ length: times }, (_, copy) => `(${"0".repeat(copy)}1,1)`).flatMap((order) =>
      ["gjr-t", "garch-skewt", "garch-laplace"].map((model) => model.replace("-", `${order}-`)),
    );
  await compare(
    "ten times the models",
    [1, 10].map((times) => [returns, { ...STUDY, models: copies(times) }]),
  );
}

/** Each study's best time of three, in seconds, once the code is warm. */
async function fastest(studies) {
  const best = studies.map(() => Infinity);
  for (let round = 0; round < 3; round++) {
    for (const [i, [returns, options]] of studies.entries()) {
      const began = performance.now();
      await backtest(returns, options);
      best[i] = Math.min(best[i], (performance.now() - began) / 1000);
    }
  }
  return best;
}
