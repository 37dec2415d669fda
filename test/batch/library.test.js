import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { backtest, batch, readEachSeries, TailpoolError } from "../../dist/node/index.js";
import { FileNames, SERIES_FILE } from "../../src/batch/node/file-names.js";
import { decodeJob, encodeJob } from "../../src/batch/node/wire.js";
import { Names } from "../../src/batch/names.js";
import { CHEAP, contentsOf, readJson, returnsOf, scratch, universe, wideTable } from "./support.js";

const OPTIONS = { ...CHEAP, workers: 1 };
const [a, b, c] = [0, 1, 2].map((n) => returnsOf(n));

async function outcomesOf(run) {
  const outcomes = [];
  for await (const outcome of run) outcomes[outcome.index] = outcome;
  return outcomes;
}
const computed = async (run) => (await outcomesOf(run)).filter(({ reused }) => !reused).map(({ name }) => name);

describe("the iterator", () => {
  test("gives each series what backtest gives it", async () => {
    const outcomes = await outcomesOf(batch({ a, b }, { ...CHEAP, workers: 2 }));
    for (const [i, [name, returns]] of Object.entries({ a, b }).entries()) {
      const alone = JSON.parse(JSON.stringify(await backtest({ name, returns }, OPTIONS)));
      expect(outcomes[i]).toEqual({ index: i, name, file: null, reused: false, error: null, result: alone });
    }
  });

  test("takes regressors, and fails only the series that lacks one", async () => {
    const series = { fed: { returns: a, columns: { fear: b.map(Math.abs) } }, bare: c };
    const options = { ...OPTIONS, models: ["garch-normal"], refitEvery: 200, volRegressors: ["fear"] };
    const errors = (await outcomesOf(batch(series, options))).map(({ error }) => error);
    expect(errors).toEqual([null, expect.stringContaining('"fear"')]);
  });

  test("loses no series when its threads are renewed", async () => {
    const tooShort = Array.from({ length: 1100 }, () => a.slice(0, 50));
    const { series, counts } = await batch([...tooShort, b], { ...CHEAP, workers: 2 }).result();
    expect(counts).toEqual({ series: 1101, succeeded: 1, failed: 1100 });
    expect(series.filter(({ error }) => /There are 50 returns/.test(error))).toHaveLength(1100);
  });

  test("takes arrays, maps, panels, generators and files", async () => {
    async function* later() {
      yield { name: "x", returns: a };
      yield ["x", b];
    }
    const cases = [
      [[a, b], "series1 series2"],
      [new Map(Object.entries({ a, b })), "a b"],
      [{ assets: ["p", "q"], returns: [a, b] }, "p q"],
      [later(), "x x (2)"],
      [readEachSeries(wideTable(universe(2))), "s0 s1"],
    ];
    for (const [input, names] of cases) {
      const { series, counts } = await batch(input, OPTIONS).result();
      expect(series.map(({ name }) => name).join(" ")).toBe(names);
      expect(counts.succeeded).toBe(2);
    }
  });

  test("records bad series and goes on", async () => {
    const run = batch({ short: a.slice(0, 50), holed: [NaN, ...a], nothing: null, good: b }, OPTIONS);
    const errors = (await outcomesOf(run)).map(({ error }) => error);
    const reasons = [/There are 50 returns/, /returns\[0\] is NaN/, /Expected an array/].map((r) =>
      expect.stringMatching(r),
    );
    expect(errors).toEqual([...reasons, null]);
    expect((await run.result()).counts).toEqual({ series: 4, succeeded: 1, failed: 3 });
  });

  test.each([
    [{ a }, { models: ["garhc-t"] }, /Did you mean "garch/],
    [{ a }, { alpha: 0.99 }, /Did you mean 0.01/],
    [{ a }, { window: "long" }, /`window` must be/],
    [{ a }, { windw: 300 }, /Unknown option/],
    [{ a }, { workers: 0 }, /`workers` must be/],
    [a, {}, /For one, use backtest/],
    [{ returns: a }, {}, /For one, use backtest/],
    ["prices.csv", {}, /Expected several series/],
    [[], {}, /no series/],
  ])("refuses what is wrong for the whole batch (%#)", async (input, options, message) => {
    const error = await batch(input, options)
      .result()
      .catch((error) => error);
    expect(error).toBeInstanceOf(TailpoolError);
    expect(error.message).toMatch(message);
  });

  test("draws only the series that it is about to compute, and stops when left", async () => {
    let [drawn, closed] = [0, false];
    function* endless() {
      try {
        for (;;) yield returnsOf(drawn++);
      } finally {
        closed = true;
      }
    }
    const run = batch(endless(), OPTIONS);
    for await (const { index } of run) if (index === 1) break;
    expect([drawn, closed]).toEqual([2, true]);
    await expect(run.result()).rejects.toThrow(/stopped before its end/);
  });

  test("reports progress, and obeys a signal", async () => {
    const [controller, seen] = [new AbortController(), []];
    const onProgress = (progress) => seen.push(progress) === 2 && controller.abort(new Error("enough"));
    const run = batch([a, b, c, a, b], { ...OPTIONS, onProgress, signal: controller.signal });
    await expect(run.result()).rejects.toThrow("enough");
    expect(seen.map(({ done, total }) => `${done}/${total}`)).toEqual(["1/5", "2/5"]);
    expect(seen[1].secondsLeft).toBeCloseTo(3 / seen[1].perSecond);
  });

  test("gives the same in the browser's build, which has no folder", async () => {
    const browser = await import("../../dist/browser/index.js");
    expect(await browser.batch({ a, b }, OPTIONS).result()).toEqual(await batch({ a, b }, OPTIONS).result());
    await expect(browser.batch({ a }, { out: "results" }).result()).rejects.toThrow(/needs Node/);
  });
});

describe("the folder", () => {
  test("recomputes what changed or is damaged, and nothing else", async () => {
    const at = scratch();
    const options = { ...OPTIONS, out: at("out") };
    expect(await computed(batch({ a, b, c }, options))).toEqual(["a", "b", "c"]);
    const first = contentsOf(at("out"));
    const reordered = Object.fromEntries(Object.entries(options).reverse());
    expect(await computed(batch({ a, b, c }, reordered))).toEqual([]);
    truncateSync(at("out/series/b.json"), 500);
    expect(await computed(batch({ a, b, c }, options))).toEqual(["b"]);
    expect(contentsOf(at("out"))).toEqual(first);

    expect(await computed(batch({ d: a, a, b, c: c.with(7, c[7] * (1 + 2 ** -52)) }, options))).toEqual(["d", "c"]);
    expect(await computed(batch({ a, b }, { ...options, seed: 2 }))).toEqual(["a", "b"]);
  });

  test("never shows an earlier run's figures as current", async () => {
    const at = scratch();
    const options = { ...OPTIONS, out: at("out") };
    await batch({ a, b }, options).result();
    for await (const { name } of batch({ a: a.slice(0, 9), b }, options)) if (name === "a") break;
    expect(Object.keys(contentsOf(at("out")))).toEqual(["batch.json", "cache/b.tailpool", "series/b.json"]);
  });

  test("of a later format is refused and left alone", async () => {
    const at = scratch();
    await batch({ a }, { ...OPTIONS, out: at() }).result();
    expect(readJson(at("batch.json"))).toEqual({ format: "tailpool batch", formatVersion: 1 });
    writeFileSync(at("batch.json"), '{"format":"tailpool batch","formatVersion":2}');
    await expect(batch({ a }, { ...OPTIONS, out: at() }).result()).rejects.toThrow(/has format 2.*Upgrade/);
    expect(readFileSync(at("batch.json"), "utf8")).toContain('"formatVersion":2');
  });
});

test("any names give distinct names, and distinct files within series/", () => {
  const awkward = fc.constantFrom(..."a|A|a (2)|..|../a|/etc/a|a/b|a_b|C:\\a|NUL|con.x||.|a.|\ud800|\udc00".split("|"));
  const name = fc.oneof(awkward, fc.string({ unit: "binary" }), fc.string({ minLength: 300, maxLength: 310 }));
  fc.assert(
    fc.property(fc.array(name, { minLength: 20, maxLength: 40 }), (wanted) => {
      const [names, fileNames] = [new Names(), new FileNames()];
      const files = wanted.map((one) => fileNames.claim(names.claim(one)));
      expect(new Set(files.map((file) => file.toLowerCase())).size).toBe(wanted.length);
      const unsafe = (file) => !SERIES_FILE.test(file) || file.length > 100 || /\/(nul|con)\./i.test(file);
      expect(files.filter(unsafe)).toEqual([]);
    }),
  );
});

test("a job's numbers cross the wire bit for bit", () => {
  const returns = Float64Array.of(9, -0, 5e-324, 0.1 + 0.2, 9).subarray(1, 4);
  const job = { series: { name: "a", returns }, options: { alpha: [0.01] } };
  expect(decodeJob(encodeJob(job))).toEqual(job);
});
