import { expect, test } from "vitest";
import { fit } from "../../src/index.js";
import { market } from "./catalogue.js";

/** Parkinson (1980): the variance is 0.361 times the mean squared range. */
const PARKINSON = 0.360674;

test.each([
  ["heavy-normal", "realized", "range"],
  ["har-normal", "range", "realized"],
])("%s has the same estimates from its %s as from the %s that stands in", (model, own, other) => {
  const { returns, range } = market(500, 300);
  const measures = { range, realized: range.map((width) => PARKINSON * width * width) };
  const [expected, found] = [own, other].map((key) => fit({ returns, [key]: measures[key] }, { model }).parameters);
  for (const [name, value] of Object.entries(expected)) expect(found[name], name).toBeCloseTo(value, 3);
});
