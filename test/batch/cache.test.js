// The nightly run: what it keeps, and that it never shows in the result.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { batch } from "../../dist/node/index.js";
import { Cache } from "../../src/batch/node/cache.js";
import { pack, unpack } from "../../src/batch/node/packing.js";
import { inlineExecutor } from "../../src/run/inline.js";
import { Runner } from "../../src/study/runner.js";
import { runStudy } from "../../src/study/study.js";
import { inUnit } from "../support/series.js";
import { contentsOf, returnsOf, scratch } from "./support.js";

const STUDY = {
  models: ["garch-normal", "ewma-normal"],
  combine: ["pool-log", "average"],
  window: 100,
  weightWindow: 50,
  refitEvery: 50,
  alpha: [0.05],
  confidenceSets: [],
  draws: 20,
};
const RETURNS = returnsOf(0, 1200);

/** One night's study. `redone` has the first day of each kind of lasting work that it had to do. */
async function night(returns, earlier = new Uint8Array(), { engine = "one", ...options } = {}) {
  const [cache, redone] = [new Cache(earlier, engine), new Set()];
  const remember = (label, work, input) => {
    const day = label === "combine" ? input[1][0].first : input[3][label === "roll" ? "from" : "to"];
    return cache.remember(label, (...same) => (redone.add(`${label} ${day}`), work(...same)), input);
  };
  const memory = { remember, recall: (label, input) => cache.recall(label, input) };
  const { result } = await runStudy(
    inUnit(returns),
    { ...STUDY, ...options },
    new Runner(() => inlineExecutor(memory)),
  );
  return {
    json: JSON.stringify(result),
    bytes: Buffer.from(cache.changedBytes() ?? earlier),
    redone: [...redone].sort(),
  };
}

async function expectAsFresh(returns, earlier, options) {
  const [kept, fresh] = [await night(returns, earlier, options), await night(returns, undefined, options)];
  expect(kept.json).toBe(fresh.json);
  expect(kept.bytes.equals(fresh.bytes)).toBe(true);
  return { ...kept, all: fresh.redone };
}

describe("a study from the cache is a fresh one's to the byte", () => {
  test("night after night across a stretch's end", async () => {
    let { bytes } = await night(RETURNS.slice(0, 598));
    const redone = [];
    for (const days of [599, 600, 601]) {
      const tonight = await expectAsFresh(RETURNS.slice(0, days), bytes);
      bytes = tonight.bytes;
      redone.push(tonight.redone);
    }
    expect(redone).toEqual([[], ["roll 100"], []]);
  });

  test("beyond one day, where a stretch's last outcomes come later", async () => {
    const options = { horizon: 3, paths: 100 };
    let { bytes } = await night(RETURNS.slice(0, 600), undefined, options);
    for (const days of [601, 602, 603]) ({ bytes } = await expectAsFresh(RETURNS.slice(0, days), bytes, options));
  });

  test("after a correction, which costs only what comes after it", async () => {
    const { redone } = await expectAsFresh(RETURNS.with(700, -3), (await night(RETURNS)).bytes);
    expect(redone).toEqual(["checkpoint 1200", "combine 600", "combine 850", "roll 600"]);
  });

  test("after damage, or a change of engine or options, which cost all", async () => {
    const returns = RETURNS.slice(0, 610);
    const { bytes } = await night(returns);
    const flipped = Buffer.from(bytes).fill(bytes.at(-9) ^ 1, bytes.length - 9, bytes.length - 8);
    const cases = [
      [flipped],
      [bytes.subarray(0, 5000)],
      [Buffer.from("{}")],
      [bytes, { engine: "two" }],
      [bytes, { mean: "zero" }],
    ];
    for (const [earlier, options] of cases) {
      const { redone, all } = await expectAsFresh(returns, earlier, options);
      expect([redone, all.length]).toEqual([all, 2]);
    }
  });
});

test("the second night's folder is a fresh run's, and a damaged cache is made again", async () => {
  const at = scratch();
  const run = (days, out, workers) =>
    batch({ a: RETURNS.slice(0, days) }, { ...STUDY, workers, out: at(out) }).result();
  await run(700, "kept", 1);
  cpSync(at("kept"), at("damaged"), { recursive: true });
  writeFileSync(at("damaged/cache/a.tailpool"), readFileSync(at("kept/cache/a.tailpool")).reverse());
  await Promise.all([run(701, "kept", 2), run(701, "damaged", 1), run(701, "fresh", 1)]);
  expect(contentsOf(at("kept"))).toEqual(contentsOf(at("fresh")));
  expect(contentsOf(at("damaged"))).toEqual(contentsOf(at("fresh")));
});

test("two equally long parts of one array are different inputs", () => {
  const [cache, values] = [new Cache(new Uint8Array(), "one"), Float64Array.of(1, 2, 30, 40)];
  const sumFrom = (from) => cache.remember("sum", ([a, b]) => ({ sum: a + b }), [values.subarray(from, from + 2)]).sum;
  expect([sumFrom(0), sumFrom(2)]).toEqual([3, 70]);
});

test("packing keeps every number, and stores no view of its context", () => {
  const column = fc.oneof(
    fc.float64Array(),
    fc.uint8Array(),
    fc.double().map((x) => Float64Array.of(x, x)),
  );
  fc.assert(
    fc.property(fc.array(fc.record({ column, number: fc.double(), text: fc.string() })), (value) => {
      expect(unpack(pack(value))).toEqual(value);
    }),
  );
  const context = Float64Array.from(RETURNS);
  const bytes = pack({ part: context.subarray(5, 1000) }, [context]);
  expect([bytes.length < 100, unpack(bytes, [context]).part]).toEqual([true, context.subarray(5, 1000)]);
});
