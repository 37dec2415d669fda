import { expect, test } from "vitest";
import { readSeries } from "../../src/index.js";
import { describeSeries } from "../../src/models/describe.js";

test("the moments of a worked example", () => {
  // Deviations −3, −1, 0, 4: their powers add up to 26, 36 and 338.
  const description = describeSeries(readSeries("return\n-2\n0\n1\n5"));
  expect(description).toMatchObject({ observations: 4, mean: 1, median: 0.5, sd: Math.sqrt(26 / 3), min: -2, max: 5 });
  expect(description).toMatchObject({ zeros: 1, kurtosis: 2, ljungBox: null });
  expect(description.skewness).toBeCloseTo(9 / 6.5 ** 1.5, 12);
});

test("the tests agree with their formulas in NumPy", () => {
  const returns = Array.from({ length: 60 }, (_, t) => Math.sin(t * t) * (1 + (t % 7)));
  const { median, jarqueBera, ljungBox, ljungBoxSquared } = describeSeries(readSeries(returns));
  const found = [median, jarqueBera.statistic, jarqueBera.pValue, ljungBox.statistic, ljungBoxSquared.statistic];
  [-0.464353072, 0.923283596, 0.630248056, 9.738072154, 5.02764775].forEach((value, k) => {
    expect(found[k]).toBeCloseTo(value, 8);
  });
});
