// The default against its rivals, out of sample, on the long histories in DIR/CLASS/NAME.csv: the table of
// docs/default.md. It takes about a quarter of an hour; CACHE=FOLDER keeps the rivals' forecasts from one run to the next.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { mean, quantileOfSorted, sum } from "../../src/common/statistics.ts";
import { historyOf, mapColumns } from "../../src/data/columns.ts";
import { combine, evaluate, roll } from "../../src/index.ts";
import { multiscaleData, MultiscaleFilter, SPLIT_T } from "../../src/models/multiscale/filter.ts";
import { table } from "../../src/report/format.ts";
import { riskOf } from "../../src/rolling/density.ts";
import { startingAt } from "../../src/rolling/rows.ts";
import { planStudy } from "../../src/study/plan.ts";
import { draws } from "../../test/support/markets.js";
import { marketsIn } from "../markets.js";

const ALPHAS = [0.01, 0.025];
const FIRST = 1000;
const SINCE = "2012";
const BASELINE = "gjr-skewt";
const HORIZONS = [5, 10, 20];

export default function compareDefault({ dataFile }) {
  const folder = dataFile("");
  if (!folder) return console.log("  No data. Give --data DIR.");
  const markets = marketsIn(folder).map((market) => ({ ...market, ...measure(market) }));
  const rows = (label, chosen, method = "multiscale", days = since) => [label, ...figures(chosen, method, days)];
  const header = ["Gain 1%", "Gain 2.5%", "Joint 1%", "Joint 2.5%", "Kupiec 1%", "Kupiec 2.5%", "ES test"];
  const kinds = [...new Set(markets.map(({ kind }) => kind))];
  const half = (parity) => markets.filter((_, i) => i % 2 === parity);
  const inYear = (year) => (date) => date.startsWith(year);
  const isCalm = (date) => /^201[3479]/.test(date);
  console.log(
    table([
      ["One day", ...header],
      ...Object.keys(markets[0].daily).map((method) => rows(method, markets, method)),
      rows("choosing half", half(0)),
      rows("confirming half", half(1)),
      ...kinds.map((kind) =>
        rows(
          kind,
          markets.filter((market) => market.kind === kind),
        ),
      ),
      ...["2008", "2020"].map((year) => rows(year, markets, "multiscale", inYear(year)).slice(0, 5)),
      rows("2013, 2014, 2017, 2019", markets, "multiscale", isCalm).slice(0, 5),
    ]),
  );
  for (const horizon of HORIZONS) {
    const ahead = markets.map(({ sums }) => ({ daily: sums[horizon] }));
    const methods = Object.keys(ahead[0].daily).filter((method) => method !== "scaled");
    const row = (method) => [
      method,
      ...gains(ahead, method, "scaled", since),
      ...ALPHAS.map((_, k) => rate(ahead, method, k)),
    ];
    console.log(table([[`${horizon} days, over √h`, ...header.slice(0, 4), "Broken 1%", "2.5%"], ...methods.map(row)]));
  }
}

const since = (date) => date >= SINCE;

/** Each method's losses by month, at one day and beyond, and its tests over the whole history. */
function measure({ kind, name, series }) {
  const rolled = (model, more = {}) => {
    const make = () => startingAt(roll(series, { model, mean: "zero", alpha: ALPHAS, tails: [], ...more }), FIRST);
    if (model === "multiscale") return make();
    return { ...cached([kind, name, model, ...Object.entries(more).flat()].join(" "), make), series };
  };
  const members = planStudy(series, {})
    .options.models.filter((model) => model !== "multiscale")
    .map((model) => rolled(model));
  const own = rolled("multiscale");
  const methods = [
    own,
    { ...own, name: "multiscale, 90 returns", risk: fromLast(90, series), density: undefined, normalScores: undefined },
    members.find((member) => member.name === BASELINE),
    { ...rolled(BASELINE, { expanding: true, refitEvery: 5 }), name: `${BASELINE}, expanding` },
    ...["hs", "garch-evt", "gjr-evt", "gjr-historical"].map((model) => rolled(model)),
    rolled("fzgas", { window: FIRST, refitEvery: 20 }),
    ...["pool-equal", "average", "median", "trimmed-mean"].map((method) => combine(members, { method })),
  ];
  const pool = methods.find((method) => method.name === "pool-equal");
  methods.push({ ...combine([own, pool], { method: "average" }), name: "multiscale and pool-equal" });
  const tested = evaluate(methods, { confidenceSets: [], tails: [], draws: 500 }).methods;
  const daily = Object.fromEntries(
    methods.map(({ name, risk }, i) => [name, { losses: losses(series, risk, 1), tested: tested[i].risk }]),
  );

  const sums = HORIZONS.map((horizon) => {
    const scaled = own.risk.map((risk) => mixed([risk], Math.sqrt(horizon)));
    const direct = rolled("multiscale", { horizon }).risk;
    const paths = rolled("tgarch-skewt", { horizon, refitEvery: 5 }).risk;
    const blend = (other) => other.map((risk, k) => mixed([risk, paths[k]], 1 / 2));
    const risks = {
      scaled,
      multiscale: direct,
      paths,
      "paths and √h": blend(scaled),
      "paths and multiscale": blend(direct),
    };
    return [
      horizon,
      Object.fromEntries(Object.entries(risks).map(([key, risk]) => [key, { losses: losses(series, risk, horizon) }])),
    ];
  });
  return { daily, sums: Object.fromEntries(sums) };
}

function cached(key, make) {
  if (!process.env.CACHE) return make();
  const path = join(process.env.CACHE, key);
  mkdirSync(process.env.CACHE, { recursive: true });
  if (!existsSync(path)) writeFileSync(path, serialize({ ...make(), series: undefined, sumLaws: undefined }));
  return structuredClone(deserialize(readFileSync(path)));
}

/** `factor` times the sum of the risks. */
function mixed(risks, factor) {
  const [own, es] = ["var", "es"].map((key) =>
    risks[0][key].map((_, row) => factor * sum(risks.map((risk) => risk[key][row]))),
  );
  return { alpha: risks[0].alpha, var: own, es };
}

/** Each day's forecast as if the series had been listed so many returns before. */
function fromLast(days, series) {
  const { returns, columns } = historyOf(series);
  const laws = Array.from({ length: returns.length + 1 - FIRST }, (_, row) => {
    const cut = (values) => values.subarray(FIRST + row - days, FIRST + row);
    return new MultiscaleFilter(multiscaleData({ returns: cut(returns), columns: mapColumns(columns, cut) })).nextDay(
      days,
    );
  });
  const column = (key) => Float64Array.from(laws.flatMap((law) => law[key]));
  return riskOf(
    { components: [{ law: SPLIT_T.name, mean: column("mean"), sd: column("sd"), shape: column("shape") }] },
    ALPHAS,
  );
}

/** By level and quarter: the sums of the tick loss, of Patton, Ziegel and Chen's FZ0, of the violations and of the days. */
function losses({ returns, dates }, risks, horizon) {
  return risks.map(({ alpha, var: vars, es }) => {
    const quarters = new Map();
    for (let t = FIRST; t + horizon <= returns.length; t++) {
      const [y, q, e] = [sum(returns.subarray(t, t + horizon)), vars[t - FIRST], es[t - FIRST]];
      const quarter = `${dates[t].slice(0, 4)}-${Math.ceil(dates[t].slice(5, 7) / 3)}`;
      const day = [
        (alpha - (y < q)) * (y - q),
        Math.log(-e) + q / e - ((y < q) * (q - y)) / (alpha * e),
        Number(y < q),
        1,
      ];
      quarters.set(
        quarter,
        day.map((value, i) => value + (quarters.get(quarter)?.[i] ?? 0)),
      );
    }
    return quarters;
  });
}

const totalOver = (quarters, chosen, part) => sum(chosen.map((quarter) => quarters.get(quarter)?.[part] ?? 0));
const quartersOf = (markets, method, within) =>
  [...new Set(markets.flatMap(({ daily }) => [...daily[method].losses[0].keys()]))].filter(within).sort();

/**
 * The mean over the series of ln(the baseline's tick loss ÷ the method's), and of the fall in FZ0, in percent. The 90%
 * interval draws whole quarters, the same for all series, and then series.
 */
function gains(markets, method, baseline, within) {
  const quarters = quartersOf(markets, method, within);
  return [0, 1].flatMap((part) =>
    ALPHAS.map((_, k) => {
      const gain = (series, chosen) => {
        const each = series.map(({ daily }) => {
          const [own, other] = [method, baseline].map((name) => totalOver(daily[name].losses[k], chosen, part));
          return part === 0 ? Math.log(other / own) : (other - own) / totalOver(daily[method].losses[k], chosen, 3);
        });
        return 100 * mean(each.filter(Number.isFinite));
      };
      const figure = gain(markets, quarters).toFixed(1);
      if (part === 1 || quarters.length < 12) return figure;
      const { uniform } = draws(1);
      const resampled = (list) => list.map(() => list[Math.floor(uniform() * list.length)]);
      const sample = Float64Array.from({ length: 400 }, () => gain(resampled(markets), resampled(quarters))).sort();
      return `${figure} (${[0.05, 0.95].map((p) => quantileOfSorted(sample, p).toFixed(1)).join(" to ")})`;
    }),
  );
}

function rate(markets, method, k) {
  const quarters = quartersOf(markets, method, since);
  const shares = markets.map(({ daily }) => [2, 3].map((part) => totalOver(daily[method].losses[k], quarters, part)));
  return `${(100 * mean(shares.map(([broken, days]) => broken / days))).toFixed(2)}%`;
}

function figures(markets, method, within) {
  const rejected = (k, test) =>
    `${Math.round(100 * mean(markets.map(({ daily }) => Number(daily[method].tested[k].tests[test]?.pValue < 0.05))))}%`;
  return [
    ...gains(markets, method, BASELINE, within),
    rejected(0, "kupiec"),
    rejected(1, "kupiec"),
    rejected(1, "mcNeilFrey"),
  ];
}
