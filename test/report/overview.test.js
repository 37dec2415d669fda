// The top of a report, against the forecast of the day before and against the prices themselves.
import { renderToString } from "preact-render-to-string";
import { h } from "preact";
import { expect, test } from "vitest";
import { byKind, distinct, note } from "../../src/common/notes.js";
import { demoBars } from "../../src/data/demo.js";
import { backtest, forecast, readSeries } from "../../src/index.js";
import { unpack } from "../../src/report/html/data/packed.js";
import { studyReport } from "../../src/report/html/data/study.js";
import { Answer } from "../../src/report/html/views/answer.js";
import { studyText } from "../../src/report/text.js";

const LINES = demoBars().trim().split("\n");
const ALONE = { models: ["multiscale"], workers: 1 };
const first = (returns) => readSeries(LINES.slice(0, returns + 2).join("\n"));
const answerOf = (report) => renderToString(h(Answer, { report })).replace(/<[^>]+>/g, "");

async function reportOn(returns, options) {
  const result = await backtest(first(returns), options);
  return studyReport({ result, forecasts: result.forecasts }, { command: "" });
}

test.each(["long", "short"])("%s: the day before's figures are those that were given then", async (side) => {
  const report = await reportOn(1400, { ...ALONE, side, value: 2e6 });
  const then = await forecast(first(1399), { ...ALONE, side });
  then.methods[0].risk.forEach(({ nextSimple }, level) => {
    expect(report.before[level].var).toBeCloseTo(nextSimple.var, 6);
    expect(report.before[level].es).toBeCloseTo(nextSimple.es, 6);
  });
  const [now, before] = [report.result, then].map(({ methods }) => -methods[0].risk[0].nextSimple.var);
  const money = Math.round(-report.result.money[0].var).toLocaleString("en");
  expect(answerOf(report)).toContain(`A ${side} position worth 2,000,000`);
  expect(answerOf(report)).toContain(
    `losing ${money} (${now.toPrecision(3)}%) or more. That is ${now > before ? "up" : "down"} from ${before.toPrecision(3)}%`,
  );
  expect(studyText(report.result, report.before)).toContain(
    `The 1% VaR is ${now > before ? "up" : "down"} from ${before.toPrecision(3)}% the day before.`,
  );

  const { days, values } = report.volatility;
  expect(days.at(-1)).toBe(report.result.input.last);
  expect(unpack(values).at(-1) / report.result.volatility).toBeCloseTo(1, 3);
  expect(unpack(values).at(-2) / then.volatility).toBeCloseTo(1, 3);
});

test.each([
  ["long", 1],
  ["short", 10],
])("%s over %i days: each breach has the loss that the prices show", async (side, horizon) => {
  const { breaches, result } = await reportOn(1400, { ...ALONE, side, horizon, alpha: 0.05 });
  const column = LINES[0].split(",").indexOf("close");
  const close = (line) => Number(LINES[line].split(",")[column]);
  expect(breaches[0].length).toBeGreaterThan(5);
  expect(breaches[0]).toHaveLength(result.methods[0].risk[0].violations);
  for (const { day, outcome, var: atRisk } of breaches[0]) {
    const line = LINES.findIndex((text) => text.startsWith(day));
    expect(outcome).toBeCloseTo((side === "long" ? 100 : -100) * (close(line) / close(line - horizon) - 1), 8);
    expect(outcome).toBeLessThan(atRisk);
  }
});

test("a short history cannot be judged, and its derived measure is only a note", async () => {
  const report = await reportOn(61, { workers: 1 });
  const { notes, warnings } = byKind(report.result.warnings);
  expect(notes.join()).toMatch(/derived from high and low/);
  expect(warnings.join()).toMatch(/cannot judge/);
  for (const text of [answerOf(report), studyText(report.result)]) {
    expect(text).toContain("cannot be judged yet, with a backtest of only 1 day");
  }
  expect(answerOf(report)).not.toMatch(/derived|multiscale/);
});

test("a remark is a warning where it concerns the recommended method, and else a note", async () => {
  const options = { models: ["multiscale", "hs(50)"], combine: "none", workers: 1 };
  const kinds = async (recommended) => byKind((await backtest(first(1400), { ...options, recommended })).warnings);
  expect((await kinds("hs(50)")).warnings.join()).toMatch(/sees 50 days/);
  expect(await kinds("multiscale")).toEqual({ warnings: [], notes: [expect.stringMatching(/sees 50 days/)] });
  expect(distinct([note("A."), "A.", note(note("B.")), note("B.")])).toEqual(["A.", "Note: B."]);
});
