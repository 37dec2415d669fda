// Figures must stand under the right words.
import { h } from "preact";
import { renderToString } from "preact-render-to-string";
import { describe, expect, test } from "vitest";
import { fit, fitPortfolio, forecast, portfolio } from "../../src/index.js";
import { toSeries } from "../../src/data/to-series.js";
import { meaningInWords } from "../../src/report/answer.js";
import { fitReport } from "../../src/report/html/data/fit.js";
import { studyReport } from "../../src/report/html/data/study.js";
import { Answer } from "../../src/report/html/views/answer.js";
import { FitView } from "../../src/report/html/views/fit.js";
import { MorningCard } from "../../src/report/html/views/morning.js";
import { inMarkup } from "../../src/report/markup.js";
import { morningText } from "../../src/report/morning-text.js";
import { scenarioRows } from "../../src/report/portfolio-rows.js";
import { portfolioFitText, portfolioText } from "../../src/report/portfolio-text.js";
import { forecastText, studyText } from "../../src/report/text.js";
import { evaluateOutside } from "../../src/study/outside.js";
import { downloadsOf } from "../../src/web/engine/downloads.js";
import { simulateDcc, weekdays } from "../portfolio/simulate.js";

const DAYS = 400;
const panel = { assets: ["a", "b", "c"], returns: simulateDcc({ assets: 3, days: DAYS }), dates: weekdays(DAYS) };
const series = { returns: panel.returns[0], unit: "percent" };
const html = (view, props) => renderToString(h(view, props));

describe("a portfolio", () => {
  const QUICK = { models: ["eqma-normal"], window: 360, alpha: 0.01, value: 1e6, workers: 1 };
  const study = async (options) => {
    const result = await portfolio(panel, { ...QUICK, ...options });
    return { result, forecasts: result.forecasts };
  };

  test("has each scenario's causes in its own row, in every markup and in the app's tables", async () => {
    const outcome = await study();
    const texts = ["markdown", "latex"].map((markup) => inMarkup(markup, () => portfolioText(outcome.result)));
    const [markdown] = downloadsOf(outcome, { command: "" }).files["tables.md"]();
    for (const text of [...texts, markdown]) {
      for (const { name, causes } of scenarioRows(outcome.result)) {
        const row = text.split("\n").find((line) => line.includes(name));
        expect(row.replace(/ (\||\\\\)$/, "").slice(-causes.length)).toBe(causes);
      }
      expect(text).not.toContain("undefined");
    }
  });

  test("says that a VaR limit has scaled its positions", async () => {
    const [limited, free] = [await study({ varLimit: "1%" }), await study()];
    const texts = (one) => [portfolioText(one.result), html(Answer, { report: studyReport(one, { command: "" }) })];
    for (const text of texts(limited)) expect(text).toContain("scaled to a 1% VaR of 1%");
    for (const text of texts(free)) expect(text).not.toContain("scaled");
  });

  test("of weekly returns speaks of weeks", () => {
    const text = portfolioFitText(fitPortfolio(panel, { model: "eqma-normal" }), { unit: "percent", period: "week" });
    expect(text).toContain("next week has a mean");
  });
});

describe("forecasts made elsewhere", () => {
  const outside = (alpha, every) => {
    const returns = Float64Array.from({ length: 2000 }, (_, t) => (t % every === 7 ? -3 : 0.1));
    return evaluateOutside({ returns, var: returns.map(() => -2), alpha, notes: [], warnings: [] }, {}).result;
  };

  test("have a legend of their own columns alone", () => {
    expect(studyText(outside(0.01, 100))).not.toMatch(/\*|rivals|next losses|log score/);
  });

  test("a fault names its tail, unless every tail has it", () => {
    const [passed, failed] = [outside(0.01, 100), outside(0.025, 15)];
    const risk = [passed, failed].map(({ methods }) => methods[0].risk[0]);
    expect(meaningInWords(failed)[0]).toMatch(/^The VaR understates/);
    expect(meaningInWords({ ...failed, methods: [{ ...failed.methods[0], risk }] })[0]).toMatch(
      /^At 2.5%, the VaR understates/,
    );
  });
});

test("the volatility over a horizon is said to be that of its last day", async () => {
  const result = await forecast(series, { models: ["garch-normal"], horizon: 5, workers: 1 });
  expect(forecastText(result)).toMatch(/volatility is [\d.]+% on the last of those days/);
});

test("a ranking shows the data's warnings beside the estimates, and not another model's", () => {
  const ranking = fit(series, { models: ["garch-normal", "gjr-normal"] });
  const warnings = ["Of the data.", ...ranking.fits.map(({ model }, i) => `${model}: Of fit ${i}.`)];
  const report = fitReport({ ...ranking, warnings }, toSeries(series), { command: "" });
  const [shown] = html(FitView, { report, title: "" }).match(/<ul class="warnings">.*?<\/ul>/);
  expect(shown.match(/Of [^.]+/g)).toEqual(["Of the data", "Of fit 0"]);
});

describe("a batch", () => {
  const level = (alpha, violated) => ({
    ...{ alpha, violated, var: -3, es: -4, lastVar: -2, change: 0.1 },
    ...{ limit: null, exceeded: null, verdict: "pass" },
  });
  const latest = ["a", "b", "c"].map((name, i) => ({
    ...{ name, date: "2020-01-02", unit: "percent", return: -2.5, volatility: 20, stale: null },
    risk: [level(0.01, false), level(0.025, i === 0)],
  }));
  const texts = (options) => {
    const result = { latest, options, counts: { series: 3, succeeded: 3, failed: 0 } };
    return [html(MorningCard, { report: { result } }), morningText(result, "")];
  };

  test("leads with the VaR that was broken, and one breach is no alarm", () => {
    expect(texts({})[0]).toMatch(/class="outcome warn"><span><strong>1 of 3 series broke the 2.5% VaR/);
  });

  test("says when its returns are a short position's, or a horizon's", () => {
    for (const text of texts({ side: "short", horizon: 10 })) expect(text).toMatch(/are short.*over 10 rows/);
    for (const text of texts({})) expect(text).not.toMatch(/short|rows together/);
  });
});
