// npx tsx bench/prior.js FOLDER: learns the multi-scale model's prior from the histories in FOLDER/CLASS/NAME.csv, from
// their days before 2012 only, and writes src/models/multiscale/prior.ts.
import { writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import { choleskyInPlace, dot, solveCholesky } from "../src/common/matrix.ts";
import { moments, sum } from "../src/common/statistics.ts";
import { historyOf, mapColumns } from "../src/data/columns.ts";
import { multiscaleData, withinTailIndices } from "../src/models/multiscale/filter.ts";
import { autoregression, tailAhead } from "../src/models/multiscale/horizon.ts";
import { multiscale } from "../src/rolling/forecasters/multiscale.ts";
import { FittedDays } from "../src/rolling/zeros.ts";
import {
  MultiscaleDay as Day,
  MultiscaleTail as Tail,
  MultiscaleTerm as Term,
  SHAPE_TERMS,
} from "../src/wasm/generated.ts";
import { scope } from "../src/wasm/memory.ts";
import { MultiscaleKernel, scoreMoves } from "../src/wasm/multiscale.ts";
import { marketsIn } from "./markets.js";

const BEFORE = "2012";
/** No forecast is made from fewer days. */
const FIRST_DAY = 60;
/**
 * Set, not learned: markets' tail indices run from about 0 to 0.35. The likelihood would choose less, since it is ruled by
 * the days just beyond the threshold, and the ES of heavy-tailed stocks would then stay too mild for years.
 */
const XI_VARIANCE = 0.01;
const HORIZONS = [5, 10, 20];
const TARGET = new URL("../src/models/multiscale/prior.ts", import.meta.url).pathname;

const histories = marketsIn(process.argv[2]).flatMap(({ series }) => {
  const days = series.dates.filter((date) => date < BEFORE).length;
  if (days <= FIRST_DAY) return [];
  const { returns, columns } = historyOf(series);
  const fitted = new FittedDays(returns.subarray(0, days), days, multiscale.zeros);
  const data = multiscaleData({
    returns: fitted.returns,
    columns: mapColumns(columns, (values) => fitted.kept(values.subarray(0, days))),
  });
  const kernel = new MultiscaleKernel(data);
  return [{ returns: data.returns, kernel, days: kernel.days(), terms: kernel.terms() }];
});

/** `pick` of every history's every day that is forecast and has so many days after it. */
function everyDay(pick, ahead = 0) {
  return histories.flatMap((history, index) => {
    const day = (t) => (column) => history.days[t * Day.count + Day[column]];
    const days = Array.from(
      { length: Math.max(0, history.returns.length - FIRST_DAY - ahead) },
      (_, i) => FIRST_DAY + i,
    );
    return days
      .filter((t) => day(t)("base") > 0)
      .map((t) => pick({ returns: history.returns, terms: history.terms, index, t, day: day(t) }));
  });
}

/** The coefficients that suit all markets at once, by Fisher scoring. */
function commonFit(side) {
  const moves = Float64Array.from(everyDay(({ day }) => (side * day("residual")) / day("base")));
  const rows = everyDay(({ terms, t }) =>
    terms
      .slice(t * Term.count, (t + 1) * Term.count)
      .map((x, k) => (k >= Term.trends && k < Term.trendSizes ? -side * x : x)),
  );
  const parts = [Term.count, SHAPE_TERMS].map((size) => regression(rows.map((row) => row.subarray(0, size))));
  parts[1].coefficients[0] = 0.15;
  for (let round = 0; round < 200; round++) {
    const { byEta, byXi } = scope(() => scoreMoves(moves, parts[0].fitted(), parts[1].fitted().map(withinTailIndices)));
    const information = [byEta, byXi].map((scores) => dot(scores, scores) / scores.length);
    const steps = [byEta, byXi].map((scores, part) => parts[part].step(scores, information[part]));
    if (Math.max(...steps) > 1e-5) continue;
    const spreads = Array.from(rows[0], (_, k) => moments(rows.map((row) => row[k])).variance || 1);
    return { means: parts.flatMap(({ coefficients }) => [...coefficients]), information, spreads };
  }
  throw new Error("The common fit did not converge.");
}

/** Coefficients of these rows. `step` moves them most of the way that the scores ask for, and says how far that is. */
function regression(rows) {
  const size = rows[0].length;
  const [coefficients, products] = [new Float64Array(size), new Float64Array(size * size)];
  for (const row of rows) {
    for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) products[i * size + j] += row[i] * row[j];
  }
  if (!choleskyInPlace(products, size)) throw new Error("These histories do not tell the terms apart.");
  return {
    coefficients,
    fitted: () => Float64Array.from(rows, (row) => dot(row, coefficients)),
    step(scores, information) {
      const step = new Float64Array(size);
      rows.forEach((row, t) => row.forEach((x, k) => (step[k] += (x * scores[t]) / information)));
      solveCholesky(products, size, step);
      step.forEach((change, k) => (coefficients[k] += 0.7 * change));
      return Math.max(...step.map(Math.abs));
    },
  };
}

/** Moves one value at a time by its step, for as long as that raises the score. */
function climb(start, move, score) {
  let [best, highest] = [start, score(start)];
  for (let improved = true; improved;) {
    improved = false;
    for (const key of Object.keys(start)) {
      for (const direction of [1, -1]) {
        for (;;) {
          const trial = { ...best, [key]: move(best[key], direction, key) };
          const value = score(trial);
          // Less than one unit of log-likelihood is no evidence.
          if (!(value > highest + 1)) break;
          [best, highest, improved] = [trial, value, true];
        }
      }
    }
  }
  return best;
}

/**
 * How far markets differ: the variance that each group of terms adds to η. It is chosen by the likelihood of each day
 * under what was learned before it.
 */
function priorOf(side) {
  const { means, information, spreads } = commonFit(side);
  const groupOf = (k) => (k === 0 ? "constant" : k < Term.echoes ? "moves" : "calendar");
  const priorWith = (groups) => ({
    means,
    variances: [...spreads.map((spread, k) => groups[groupOf(k)] / spread), XI_VARIANCE, 0],
    information,
  });
  const tailsWith = (prior) => histories.map(({ kernel }) => scope(() => kernel.tail(side, prior)));
  const groups = climb(
    { constant: 0.002, moves: 0.0003, calendar: 0.0006 },
    (variance, direction) => variance * 2 ** direction,
    (trial) => {
      let total = 0;
      for (const tail of tailsWith(priorWith(trial))) {
        for (let at = FIRST_DAY * Tail.count + Tail.logLikelihood; at < tail.length; at += Tail.count)
          total += tail[at];
      }
      return total;
    },
  );
  const prior = priorWith(groups);
  console.log(side < 0 ? "falls" : "rises", groups);
  return { ...prior, ...farTail(side, tailsWith(prior)) };
}

/** By the likelihood of the sums over several horizons, each weighted as if they did not overlap. */
function farTail(side, tails) {
  const samples = HORIZONS.map((horizon) => {
    const days = everyDay(({ returns, index, t, day }) => {
      const { carry, sd } = autoregression(day("autocorrelation"), horizon, "sum");
      const expected = horizon * day("drift") + carry * (day("mean") - day("drift"));
      const [xi, lasting, longRun] = ["xi", "lasting", "longRun"].map(
        (key) => tails[index][t * Tail.count + Tail[key]],
      );
      return {
        xi,
        lasting,
        longRun,
        move: (side * (sum(returns.subarray(t, t + horizon)) - expected)) / (sd * day("base")),
      };
    }, horizon - 1);
    return { horizon, days, moves: Float64Array.from(days, ({ move }) => move) };
  });
  const score = (far) =>
    samples.map(({ horizon, days, moves }) => {
      const { today, added } = tailAhead(far, horizon, "sum");
      const eta = moves.map((_, t) => today * days[t].lasting + (1 - today) * days[t].longRun);
      const xi = moves.map((_, t) => withinTailIndices(days[t].xi + added));
      return sum(scope(() => scoreMoves(moves, eta, xi)).logLikelihood) / horizon;
    });
  const steps = { reversion: 0.05, heavier: 0.02 };
  return climb(
    { reversion: 0.3, heavier: 0 },
    (value, direction, key) => value + direction * steps[key],
    (far) => sum(score(far)),
  );
}

const prior = { falls: priorOf(-1), rises: priorOf(1) };
const json = JSON.stringify(prior, (_, value) => (typeof value === "number" ? Number(value.toPrecision(4)) : value));
const source = `// Written by bench/prior.js, from ${everyDay(() => 1).length} days before ${BEFORE} of ${histories.length} markets.
import type { TailPrior } from "../../wasm/multiscale.js";
import type { FarTail } from "./horizon.js";

export const PRIOR: Record<"falls" | "rises", TailPrior & FarTail> = ${json};
`;
writeFileSync(TARGET, await format(source, { ...(await resolveConfig(TARGET)), filepath: TARGET }));
