import { expect, test } from "vitest";
import { combine } from "../../src/index.js";

const returns = [0.3, -0.2, 0.1];
const members = (sizes) =>
  sizes.map((size, i) => ({
    name: `m${i}`,
    returns,
    alpha: 0.05,
    var: returns.map(() => -size),
    es: returns.map(() => -2 * size),
  }));

test.each([
  ["average", [1, 9, 2], 4],
  ["median", [1, 9, 2], 2],
  ["median", [1, 9, 2, 4], 3],
  ["median", [1, 9], 5],
  ["trimmed-mean", [1, 9], 5],
  ["trimmed-mean", [1, 90, 2, 4, 9], 5],
  ["trimmed-mean", [0.1, 0.2, 1, 2, 3, 4, 5, 9, 80, 90], 4],
])("%s of %j is %d", (method, sizes, middle) => {
  const [risk] = combine(members(sizes), { method }).risk;
  expect([...risk.var]).toEqual([-middle, -middle, -middle, NaN]);
  expect(risk.es[0]).toBe(-2 * middle);
});
