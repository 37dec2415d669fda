// Programs written against a release keep working, and what it stored still opens. record.js writes the fixtures.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import Papa from "papaparse";
import { beforeAll, describe, expect, test } from "vitest";
import { scratchFolder } from "../support/command.js";
import { BATCH, commandOf, interfaceOf, writeInputs } from "./interface.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const RELEASES = join(ROOT, "test/fixtures/released");
const folder = scratchFolder();
const tailpool = commandOf(ROOT, folder);
const textOf = (...path) => readFileSync(join(...path), "utf8");
const jsonOf = (...path) => JSON.parse(textOf(...path));
const rowsOf = (...path) => Papa.parse(textOf(...path), { header: true, skipEmptyLines: true }).data;

let today;
beforeAll(async () => {
  writeInputs(folder);
  today = await interfaceOf(ROOT, folder);
}, 120_000);

describe.each(readdirSync(RELEASES))("of %s", (version) => {
  const stored = join(RELEASES, version);

  test.each(Object.entries(jsonOf(stored, "interface.json")))("nothing is gone from the %s", (kind, promised) => {
    // What was null may since have keys of its own.
    const isKept = (promise) => today[kind].some((found) => found === promise || found.startsWith(`${promise}.`));
    // Whether a test can be computed, and so has keys, depends on the day's violations.
    const isNull = (promise) => today[kind].includes(/^.*\.tests\.\w+/.exec(promise)?.[0]);
    expect(promised.filter((promise) => !isKept(promise) && !isNull(promise))).toEqual([]);
  });

  test("the shards merge into the figures that the release gave", async () => {
    const merged = join(folder, `merged by ${version}`);
    await tailpool(["merge", join(stored, "shard-1"), join(stored, "shard-2"), "--out", merged]);
    expect(jsonOf(merged, "result.json")).toMatchObject(jsonOf(stored, "batch/result.json"));
    for (const file of ["summary.csv", "ranking.csv"]) {
      expect(rowsOf(merged, file)).toMatchObject(rowsOf(stored, "batch", file));
    }
    expect(textOf(merged, "series/north.json")).toBe(textOf(stored, "batch/series/north.json"));
  });

  test("a batch goes on in the release's folder, with today's figures", async () => {
    const old = join(folder, `batch of ${version}`);
    cpSync(join(stored, "batch"), old, { recursive: true });
    const { stderr } = await tailpool(["batch", ...BATCH, "--workers", "1", "--out", old]);
    expect(stderr).toContain("2 series computed, 0 reused");
    for (const file of ["result.json", "summary.csv", "series/north.json"]) {
      expect(textOf(old, file)).toBe(textOf(folder, "batch", file));
    }
  });
});
