import { expect, test } from "vitest";
import { backtest, forecast } from "../../src/index.js";
import { studyText } from "../../src/report/text.js";
import { expectRelative } from "../support/expect.js";
import { market } from "../support/series.js";

const named = ({ methods }, name) => methods.find((method) => method.name === name);

test("koomen beats hs through the crisis of 2008, and prints its tables", async () => {
  const series = market(700, 1900);
  const options = { preset: "koomen", window: 1000, weightWindow: 300, refitEvery: 5, workers: 1 };
  const result = await backtest(series, options);
  expect(result.methods).toHaveLength(12);
  for (const { name, risk, failedFits } of result.methods.slice(1)) {
    expect(failedFits, name).toBe(0);
    for (const { skill } of risk) expect(Math.min(skill.quantile, skill.al), name).toBeGreaterThan(0);
  }
  const text = studyText(result);
  expect(text).toMatch(/by relative-score:no-hs/);
  expect(text).toMatch(/Calibration[^]*Skill[^]*Confidence sets/);
  expect(text).toMatch(new RegExp(`\\ncare +${named(result, "care").risk[0].skill.quantile.toFixed(1)} `));

  const alone = await forecast(series, options);
  for (const { name, risk } of alone.methods)
    expectRelative(risk[0].next.es, named(result, name).risk[0].next.es, 1e-3, name);
});

test("pauwels reports every pool's moments, and the days on which bounds were missed", async () => {
  const result = await backtest(market(800, 1300), { preset: "pauwels", window: 750, refitEvery: 50, workers: 1 });
  expect(result.methods.filter(({ moments }) => moments)).toHaveLength(8);
  const [bounded, free] = ["pool-hmck", "pool-log"].map((name) => named(result, name).moments);
  expect(bounded.kurtosis.mean).toBeGreaterThan(free.kurtosis.mean);
  expect(named(result, "pool-equal").moments.sampleKurtosis).toEqual(free.sampleKurtosis);
  const missed = named(result, "pool-hmcs").moments.boundsMissedDays;
  expect(result.warnings).toContain(
    `Note: On ${missed} of 300 days no weights could meet the bounds of "pool-hmcs", and the nearest were used.`,
  );
  expect(studyText(result)).toMatch(/Kurtosis: min[^]*Violations at 2.5%/);
});

test("a density pool takes alewma, and names the models that it leaves out", async () => {
  const result = await backtest(market(0, 700), {
    models: ["hs", "caviar", "alewma", "garch-t"],
    combine: ["pool-log", "pool-aic"],
    window: 400,
    weightWindow: 100,
    workers: 1,
  });
  expect(result.warnings).toContain("Note: Left out of pool-log, pool-aic for want of a density: hs, caviar.");
  expect(named(result, "alewma").logScore).toBeLessThan(0);
  expect(named(result, "caviar").logScore).toBeNull();
});
