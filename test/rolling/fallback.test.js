import { expect, test } from "vitest";
import { roll } from "../../src/index.js";
import { draws } from "../support/markets.js";

test.each(["garch-normal", "hs"])(
  "where %s has no fit, nine days carry three times the normal risk of one",
  (model) => {
    const { normal } = draws(3);
    const earlier = Array.from({ length: 100 }, normal);
    // The last window holds one value over and over, so the mean is 0.5 and no variance can be fitted.
    const returns = [...earlier, ...Array(100).fill(0.5)];
    const { risk, lastDayRisk, failed } = roll(returns, { model, window: 100, horizon: 9, alpha: 0.01, paths: 200 });
    const sd = (0.5 - lastDayRisk[0].var.at(-1)) / 2.326348;
    expect(failed.at(-1)).toBe(1);
    expect(sd).toBeGreaterThan(0.001);
    expect(risk[0].var.at(-1)).toBeCloseTo(4.5 - 3 * 2.326348 * sd, 5);
    expect(risk[0].es.at(-1)).toBeCloseTo(4.5 - 3 * 2.665214 * sd, 5);
  },
);
