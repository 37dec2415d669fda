import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { resolve } from "node:path";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { progressText } from "../../src/cli/batch-progress.js";
import { CHEAP_FLAGS, CLI, contentsOf, finishedIn, launch, longTable, pricesOf, readJson } from "./support.js";
import { scratch, silentPort, start, tailpool, universe, until, wideTable } from "./support.js";

const command = (inputs, out, ...more) => ["batch", ...inputs, "--out", out, ...CHEAP_FLAGS, "--workers", "1", ...more];
const batch = (...args) => tailpool(command(...args));
const rowsOf = (path) => Papa.parse(readFileSync(path, "utf8"), { header: true, skipEmptyLines: true }).data;
const bars = (n) => wideTable({ Close: pricesOf(n) });

test("files, folders and tables give a result for each series, and bad ones stop nothing", async () => {
  const at = scratch({
    "in/IBM.csv": bars(0),
    "in/london/IBM.csv": bars(1),
    "in/empty.csv": "",
    "in/notes.md": "Not a table.",
    "in/.hidden.csv": "",
    "wide.csv": wideTable({ aaa: pricesOf(2), young: pricesOf(3, 60) }),
    "long.csv": longTable({ "../../up": pricesOf(4), AAA: pricesOf(5), "=1+1\x1b[2J": pricesOf(6, 9) }),
  });
  const args = [["in", "wide.csv", "long.csv", "wide.csv", "gone.csv"].map(at), at("in/out")];
  const { status, stdout, stderr } = await batch(...args);
  expect(status).toBe(1);
  expect(stdout).toMatch(/5 of 9 series backtested; 4 failed:[^]*young: There are 59 returns[^]*Mean skill[^]*of hs/);
  expect(stdout + stderr).not.toContain("\x1b");
  expect(stderr).toMatch(/ of \d+ series, [\d.]+ a (second|minute), .* left/);

  const files = contentsOf(at("in/out"));
  expect(JSON.stringify(files)).not.toContain(at().split("/").at(-1));
  expect(readdirSync(at()).sort()).toEqual(["in", "long.csv", "wide.csv"]);
  const { series } = readJson(at("in/out/result.json"));
  expect(series.map(({ name, file, error }) => [name, file?.replace(/~\w{20}/, "~") ?? error])).toEqual([
    ["IBM", "series/IBM.json"],
    ["empty", expect.stringMatching(/^empty.csv: /)],
    ["IBM (london/IBM.csv)", "series/IBM_london_IBM_csv_~.json"],
    ["aaa", "series/aaa.json"],
    ["young", expect.stringContaining("59 returns")],
    ["../../up", "series/_up~.json"],
    ["AAA", "series/AAA~.json"],
    [expect.stringMatching(/^=1\+1/), expect.stringContaining("8 returns")],
    ["gone", expect.stringContaining("no such file")],
  ]);

  expect(files["report.html"]).toContain("5 of 9 series ran");

  const rows = rowsOf(at("in/out/summary.csv"));
  const alone = await tailpool(["backtest", at("wide.csv"), "--column", "aaa", ...CHEAP_FLAGS, "--json"]);
  const { methods, recommended } = JSON.parse(alone.stdout);
  const [{ next, tests, violations }] = methods.find(({ name }) => name === recommended).risk;
  const figures = { ...next, violations, kupiec: tests.kupiec.pValue, method: recommended, status: "ok" };
  for (const [column, value] of Object.entries(figures)) expect(rows[3][column]).toBe(String(value));
  expect(rows[7]).toMatchObject({ series: expect.stringMatching(/^'=1\+1/), status: "failed", var: "" });

  // The folder of results lies within the input, and is not taken for more of it.
  expect((await batch(...args)).stderr).toContain("0 series computed, 5 reused, 4 failed");
  expect(contentsOf(at("in/out"))).toEqual(files);
});

test("one thread, two threads and shards give the same bytes", async () => {
  const table = wideTable({ ...universe(4), young: pricesOf(9, 60) });
  const at = scratch({ "wide.csv": table, "elsewhere/wide.csv": table });
  const study = ["--models", "gjr-t,garch-normal,hs", "--combine", "pool-log", "--weight-window", "60"];
  const run = (out, ...more) => batch([at("wide.csv")], at(out), ...study, ...more);
  await Promise.all([
    run("one"),
    batch([at("elsewhere")], at("two"), "--workers", "2", ...study),
    run("shared", "--shard", "0/2"),
    run("shared", "--shard", "1/2"),
  ]);
  const expected = contentsOf(at("one"));
  expect(finishedIn(at("one"))).toHaveLength(4);
  expect(contentsOf(at("two"))).toEqual(expected);
  expect(existsSync(at("shared/result.json"))).toBe(false);
  expect((await tailpool(["merge", at("shared")])).status).toBe(1);
  expect(contentsOf(at("shared"))).toEqual(expected);
});

test("merge joins separate folders, and refuses shards that are missing, stale or damaged", async () => {
  const at = scratch({
    "wide.csv": wideTable(universe(3)),
    "later.csv": wideTable({ ...universe(3), s0: pricesOf(7) }),
  });
  const shard = (file, out, which) => batch([at(file)], at(out), "--shard", which);
  const merge = (...folders) => tailpool(["merge", ...folders.map(at), "--out", at("all")]);
  const refusal = (message) => ({ status: 2, stderr: expect.stringMatching(message) });
  await Promise.all([shard("wide.csv", "a", "1/2"), shard("wide.csv", "b", "2/2"), shard("later.csv", "c", "2/2")]);
  expect([finishedIn(at("a")), finishedIn(at("b"))]).toEqual([["s0.json", "s2.json"], ["s1.json"]]);

  expect(await merge("a")).toMatchObject(refusal(/Run 2\/2, then merge again/));
  expect(await merge("a", "c")).toMatchObject(refusal(/different runs/));
  expect((await merge("b", "a")).status).toBe(0);
  await batch([at("wide.csv")], at("whole"));
  expect(contentsOf(at("all"))).toEqual(contentsOf(at("whole")));

  rmSync(at("a/series/s2.json"));
  expect(await merge("a", "b")).toMatchObject(refusal(/"s2".*is missing/));
  const list = at("b/shards/2-of-2.json");
  writeFileSync(list, readFileSync(list, "utf8").replace("series/s1", "../s1"));
  expect(await merge("a", "b")).toMatchObject(refusal(/is damaged/));
});

test("after a full disk, Ctrl-C and kill -9, the same command does only what is missing", async () => {
  const at = scratch({ "wide.csv": wideTable(universe(40)) });
  const args = command([at("wide.csv")], at("out"));
  for (const [signal, status] of [
    ["SIGINT", 130],
    ["SIGKILL", null],
  ]) {
    const [before, run] = [finishedIn(at("out")).length, start(args)];
    await until(() => finishedIn(at("out")).length > before);
    run.kill(signal);
    expect((await run.ended).status).toBe(status);
  }
  const kept = finishedIn(at("out"));
  const inodes = () => kept.map((name) => statSync(at(`out/series/${name}`)).ino);
  const before = inodes();

  // A limit on the size of files fails a write halfway, as a full disk does.
  const limited = await launch("sh", ["-c", 'ulimit -f 2; exec "$@"', "sh", process.execPath, CLI, ...args]).ended;
  expect(limited).toMatchObject({ status: 2, stderr: expect.stringMatching(/^tailpool: Cannot write/m) });
  expect(finishedIn(at("out"))).toEqual(kept);

  writeFileSync(at("out/series/s39.json.1-1.partial"), "{");
  expect((await tailpool(args)).stderr).toContain(`${40 - kept.length} series computed, ${kept.length} reused`);
  expect(inodes()).toEqual(before);
  await batch([at("wide.csv")], at("unbroken"));
  expect(contentsOf(at("out"))).toEqual(contentsOf(at("unbroken")));
});

describe("bad usage exits 2", () => {
  test.each([
    [["batch", "a.csv"], /--out/],
    [["batch", "a.csv", "--out", "out", "--models", "garhc-t"], /Did you mean/],
    [["batch", "a.csv", "--out", "out", "--shard", "3/2"], /--shard must be/],
    [["batch", "a.csv", "--out", "out", "--column", "zzz"], /a.csv: Unknown --column/],
    [["batch", ".", "--out", "."], /write over its input/],
    [["batch", "a.csv", "--out", "a.csv/out"], /Cannot make the folder/],
    [["batch", "redis://:secret@127.0.0.1", "--out", "out"], /after --queue/],
    [["worker", "--qeue=redis://:secret@127.0.0.1"], /unknown option/],
    [["worker", "--queue", "redis://user:1/secret@127.0.0.1"], /%2F/],
  ])("%j", async (args, message) => {
    const { status, stdout, stderr } = await tailpool(args, { cwd: scratch({ "a.csv": bars(0) })() });
    expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
    expect(stderr).not.toMatch(/secret|\n +at /);
  });
});

test("only --queue needs BullMQ", async () => {
  const { dependencies, type } = readJson("package.json");
  const at = scratch({ "package.json": JSON.stringify({ type }), "a.csv": bars(0) });
  cpSync("dist/node", at("dist"), { recursive: true });
  for (const name of Object.keys(dependencies)) {
    mkdirSync(resolve(at(`node_modules/${name}`), ".."), { recursive: true });
    symlinkSync(resolve("node_modules", name), at(`node_modules/${name}`));
  }
  const run = (...args) => launch(process.execPath, [at("dist/cli.js"), ...args]).ended;
  expect((await run(...command([at("a.csv")], at("out")))).status).toBe(0);
  const { status, stderr } = await run("worker", "--queue", `redis://127.0.0.1:${(await silentPort()).port}`);
  expect([status, stderr]).toEqual([2, expect.stringContaining("npm install bullmq")]);
});

test("progress gives the rate and the time left", () => {
  const text = (perSecond, secondsLeft) => progressText({ done: 1200, failed: 0, total: 4710, perSecond, secondsLeft });
  expect(text(6.24, 562.5)).toBe("1,200 of 4,710 series, 6.2 a second, 9 min left");
  expect(text(0.05, 70_200)).toBe("1,200 of 4,710 series, 3.0 a minute, 19 h 30 min left");
});
