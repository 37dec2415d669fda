// How often two searches miss their optimum: the KLIC's, against 100 random starts, and relative-score's, against a
// dense grid. It takes the series in DIR/markets/CLASS/ if there are any, and else periods of the S&P 500.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fitKlic } from "../../src/evaluate/density/klic.ts";
import { combine, roll } from "../../src/index.ts";
import { table } from "../../src/report/format.ts";
import { bestOfRandomStarts, thetaShortfalls } from "../../test/reference/searches.js";
import { BARS_FILE, seriesOf } from "../markets.js";

const DENSITIES = ["garch-t", "gjr-normal", "ewma-t", "egarch-skewt", "ewma-normal", "gjr-laplace", "aparch-ged"];
const MEMBERS = ["hs", "gjr-t", "garch-normal", "ewma-normal", "caviar", "alewma"];
const [WINDOW, DAYS, WEIGHT_WINDOW] = [750, 1700, 1000];
const SHAPE = { lags: 3, order: 8 };

export default function searches({ dataFile }) {
  const histories = historiesIn(dataFile("markets"));
  const options = { window: WINDOW, refitEvery: 25 };
  const scores = histories.map((returns, i) => roll(returns, { model: DENSITIES[i % DENSITIES.length], ...options }));
  const klicRows = ["whole", "0.1", "0.05", "0.01"].map((region) => {
    const gaps = scores.map(
      ({ normalScores }, i) =>
        bestOfRandomStarts(normalScores, region, SHAPE, 100, i + 1) -
        fitKlic(normalScores, region, 1, SHAPE).statistics[0],
    );
    const share = (holds) => percent(gaps.filter(holds).length / gaps.length);
    return [region, `${gaps.length}`, share((gap) => gap <= 0.5), share((gap) => gap < -0.5), largest(gaps, 1)];
  });
  console.log(
    table([["KLIC's likelihood ratio", "Cases", "Within 0.5", "Over 0.5 higher", "Largest miss"], ...klicRows]),
  );

  const gaps = histories
    .filter((_, i) => i % 6 === 0)
    .map((returns) => {
      const members = MEMBERS.map((model) => roll(returns, { model, ...options, alpha: [0.01, 0.05] }));
      return thetaShortfalls(members, combine(members, { method: "relative-score", weightWindow: WEIGHT_WINDOW }), 5);
    });
  const thetaRows = ["1%", "5%"].map((alpha, level) => {
    const all = gaps.flatMap((levels) => levels[level]);
    const share = (limit) => percent(all.filter((gap) => gap > limit).length / all.length);
    return [alpha, `${all.length}`, share(1e-7), share(1e-5), largest(all, 7)];
  });
  console.log(
    table([["relative-score's mean score", "Days", "Over 1e-7 short", "Over 1e-5", "Largest"], ...thetaRows]),
  );
}

const percent = (share) => `${(100 * share).toFixed(1)}%`;
const largest = (gaps, digits) => Math.max(0, ...gaps).toFixed(digits);

/** The first years of each market. */
function historiesIn(folder) {
  const length = WINDOW + DAYS;
  if (!folder) {
    const { returns } = seriesOf(BARS_FILE);
    return Array.from({ length: 21 }, (_, i) => returns.slice(130 * i, 130 * i + length));
  }
  return readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith(".csv"))
    .sort()
    .map((file) => seriesOf(join(folder, file)).returns.slice(0, length))
    .filter((returns) => returns.length === length);
}
