import fc from "fast-check";
import { expect, test } from "vitest";
import { readSeries } from "../../src/index.js";
import { expectValues, lines, prices, weekdays } from "./files.js";

const DAYS = weekdays(120);
const BARS = prices(120, 100).map((close, t, closes) => {
  const open = closes[t - 1] ?? close;
  return { open, high: Math.max(open, close) + 0.5, low: Math.min(open, close) - 0.5, close };
});
const widthOf = ({ high, low }) => 100 * Math.log(high / low);
const WIDTHS = BARS.slice(1).map(widthOf);
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

function read(bars) {
  const rows = bars.map((bar, t) => [DAYS[t], ...Object.values(bar)].join());
  return readSeries(lines(`date,${Object.keys(bars[0])}`, rows));
}
const changed = (when, change) => BARS.map((bar, t) => (when(t) ? { ...bar, ...change(bar) } : bar));

test("sound bars keep their ranges, with no warning", () => {
  const { range, warnings } = read(BARS);
  expectValues(range, WIDTHS);
  expect(warnings).toEqual([]);
});

test.each([
  ["a low without its decimal point", ({ low }) => ({ low: low / 100 })],
  ["a high a third too high", ({ high }) => ({ high: high * 1.33 })],
  ["a low of zero", () => ({ low: 0 })],
  ["an empty high", () => ({ high: "" })],
  ["swapped cells", ({ high, low }) => ({ high: low, low: high })],
  ["a flat bar", ({ close }) => ({ high: close, low: close })],
  ["the high and low of another asset", ({ high, low }) => ({ high: high / 2, low: low / 2.1 })],
])("%s is a missing range, and its row is named", (_, change) => {
  const { range, warnings } = read(changed((t) => t === 80, change));
  expect(warnings).toEqual([expect.stringContaining("in row 82.")]);
  expect(range[79] / mean(WIDTHS)).toBeGreaterThan(0.6);
  expect(range[79] / mean(WIDTHS)).toBeLessThan(1.6);
  expectValues([...range].toSpliced(79, 1), WIDTHS.toSpliced(79, 1));
});

test("a crash keeps its range, and a halt has none", () => {
  const crashed = changed(
    (t) => t >= 80,
    (bar) => Object.fromEntries(Object.entries(bar).map(([name, price]) => [name, 0.8 * price])),
  );
  crashed[80] = { ...crashed[80], high: BARS[80].high, low: 0.65 * BARS[80].low };
  const { close } = BARS[39];
  crashed[40] = { open: close, high: close, low: close, close };
  const { range, warnings } = read(crashed);
  expectValues(range, crashed.slice(1).map(widthOf));
  expect(warnings).toEqual([]);
});

test("an adjusted close does not speak against raw highs and lows", () => {
  const adjusted = BARS.map((bar, t) => bar.close * (0.7 + 0.001 * t));
  const both = BARS.map((bar, t) => ({ ...bar, "adj close": adjusted[t] }));
  for (const bars of [both, BARS.map((bar, t) => ({ ...bar, close: adjusted[t] }))]) {
    const { range, warnings } = read(bars);
    expectValues(range, WIDTHS);
    expect(warnings).toEqual([]);
  }
});

test.each([
  ["equal to the close", ({ close }) => ({ high: close, low: close })],
  [
    "made of the open and the close",
    ({ open, close }) => ({ high: Math.max(open, close), low: Math.min(open, close) }),
  ],
])("early highs and lows %s get stand-ins of the right size, and the later ones are kept", (_, change) => {
  const { range, returns, warnings } = read(changed((t) => t < 70, change));
  expectValues(range.slice(69), WIDTHS.slice(69));
  // A Brownian motion's mean range is twice the mean size of its move.
  expect(mean(range.slice(20, 69)) / mean(returns.slice(20, 69).map(Math.abs))).toBeCloseTo(2, 0);
  expect(warnings).toHaveLength(1);
});

test("highs and lows that never differ are left out", () => {
  const { range, warnings } = read(changed(Number.isFinite, ({ close }) => ({ high: close, low: close })));
  expect(range).toBeUndefined();
  expect(warnings).toEqual([expect.stringContaining("not used")]);
});

test("no later row changes a range", () => {
  const slips = fc.array(fc.tuple(fc.integer({ min: 3, max: 119 }), fc.constantFrom(0, 0.01, 0.9, 1.1)), {
    size: "medium",
  });
  fc.assert(
    fc.property(slips, fc.integer({ min: 5, max: 119 }), (faults, length) => {
      const bars = structuredClone(BARS);
      for (const [t, factor] of faults) bars[t].low = BARS[t].low * factor;
      expect(read(bars.slice(0, length)).range).toEqual(read(bars).range.slice(0, length - 1));
    }),
    { numRuns: 60 },
  );
});
