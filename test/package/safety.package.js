// The command harms no file of the user's, and its exit code and folder never claim more than there is.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { CHEAP_FLAGS, CLI, contentsOf, pricesOf, readJson, scratch, universe, wideTable } from "../batch/support.js";

const CHEAP = [...CHEAP_FLAGS, "--workers", "1"].join(" ");
const FILES = { "prices.csv": wideTable({ Close: pricesOf(0) }), "assets.csv": wideTable(universe(2)) };
const refusal = (message) => ({ status: 2, stdout: "", stderr: expect.stringMatching(message) });

/** A folder with some inputs, and a shell in it that has the command. */
function workplace(files = {}) {
  const at = scratch({ ...FILES, ...files });
  const env = { NODE: process.execPath, CLI, PATH: process.env.PATH };
  const shell = (script) =>
    spawnSync("sh", ["-c", `tailpool() { "$NODE" "$CLI" "$@"; }; ${script}`], { cwd: at(), env, encoding: "utf8" });
  return { at, shell };
}

function expectRefused({ at, shell }, script, message) {
  const before = contentsOf(at());
  expect(shell(script)).toMatchObject(refusal(message));
  expect(contentsOf(at())).toEqual(before);
}

describe("--out refuses before the work", () => {
  test.each([
    ["weights.csv", "asset,weight\ns0,0.5\ns1,0.5\n", "portfolio assets.csv --weights=weights.csv", /over its input/],
    ["forecasts.csv", FILES["prices.csv"], `backtest - ${CHEAP} < forecasts.csv`, /over its input/],
    ["report.html", "<p>Minutes</p>", `backtest prices.csv ${CHEAP}`, /tailpool did not write/],
    ["series/s0.json", "[1, 2]", `batch assets.csv ${CHEAP}`, /tailpool did not write/],
  ])("to replace the user's %s", (name, text, command, message) => {
    expectRefused(workplace({ [name]: text }), `tailpool ${command} --out .`, message);
  });

  test("to replace a result that is its input, or one of another kind", () => {
    const place = workplace();
    place.shell(`tailpool backtest prices.csv ${CHEAP} --out study; tailpool batch assets.csv ${CHEAP} --out many`);
    symlinkSync("study/forecasts.csv", place.at("link.csv"));
    expectRefused(place, "tailpool evaluate link.csv --alpha 0.05 --method hs --out study", /over its input/);
    expectRefused(place, `tailpool batch assets.csv ${CHEAP} --out study`, /holds a backtest/);
    expectRefused(place, `tailpool forecast prices.csv ${CHEAP} --out many`, /holds a batch/);
  });

  test("a folder that cannot take the files", () => {
    const place = workplace();
    mkdirSync(place.at("out/weights.csv"), { recursive: true });
    expectRefused(place, `tailpool backtest prices.csv ${CHEAP} --out out`, /weights.csv/);
    // A limit on the size of files stands in for a full disk, and binds root too.
    expectRefused(place, `ulimit -f 0; tailpool backtest prices.csv ${CHEAP} --out new`, /Cannot write/);
  });
});

test("a run that fails while it writes leaves the earlier result whole", () => {
  const { at, shell } = workplace();
  shell(`tailpool backtest prices.csv ${CHEAP} --out out`);
  const before = contentsOf(at("out"));
  // Room for every file but the report.
  const { status, stderr } = shell(`ulimit -f 200; tailpool backtest assets.csv --column s1 ${CHEAP} --out out`);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/Cannot write "out.report.html"/)]);
  expect(contentsOf(at("out"))).toEqual(before);
});

test("a result that the disk cuts short is an error", () => {
  const { shell } = workplace();
  const script = `ulimit -f 2; tailpool backtest prices.csv ${CHEAP} --json > result.json`;
  expect(shell(script)).toMatchObject(refusal(/Cannot write the result/));
});

test.each([
  ["closed", "2>&1 >/dev/null; echo $? > status; } | true"],
  ...(existsSync("/dev/full") ? [["full", "2>/dev/full; echo $? > status; }"]] : []),
])("a batch outlives a %s stderr", (_, redirection) => {
  const { at, shell } = workplace();
  shell(`{ tailpool batch assets.csv ${CHEAP} --out out ${redirection}`);
  expect([readJson(at("status")), readJson(at("out/result.json")).counts.succeeded]).toEqual([0, 2]);
});

test("a crash has an exit code of its own, and no stack trace", () => {
  const { shell } = workplace({ "fault.cjs": 'Number.prototype.toFixed = () => { throw new TypeError("a bug"); };' });
  const { status, stderr } = shell('"$NODE" --require ./fault.cjs "$CLI" describe prices.csv');
  expect([status, stderr]).toEqual([70, expect.stringMatching(/internal error.*a bug/)]);
  expect(stderr).not.toMatch(/\n +at /);
});

test("no name carries a terminal's escapes or direction marks into any output", () => {
  const names = ["a\x1b[2Jb", "c\x9b31md", "e\u202egnp.exe", "f\u200fg\u2066"];
  const { at, shell } = workplace({
    "odd.csv": wideTable(Object.fromEntries(names.map((name, n) => [name, pricesOf(n)]))),
    [`${names[0]}.csv`]: FILES["prices.csv"],
  });
  const portfolio = "tailpool portfolio odd.csv --models ewma-normal --combine none";
  const { status, stdout, stderr } = shell(
    `tailpool batch odd.csv a?[[]*.csv ${CHEAP} --out out && ${portfolio} --out held && ${portfolio} --fit --json`,
  );
  expect(status, stderr).toBe(0);
  const files = [at("out"), at("held")].flatMap((folder) => Object.entries(contentsOf(folder)));
  for (const [name, text] of [...files, ["stdout", stdout], ["stderr", stderr]]) {
    const shown = text.replace(/<script>.*/s, "");
    expect(/[^\P{Cc}\n]|\p{Bidi_Control}|\\u001b/u.exec(shown)?.[0], name).toBeUndefined();
  }
});

test("the report's command runs on a file whose name starts with a dash", () => {
  const { at, shell } = workplace({ "-x.csv": FILES["prices.csv"] });
  shell(`tailpool backtest ${CHEAP} --out first -- -x.csv`);
  const { command } = JSON.parse(
    /<script id="data".*?>(.*?)<\/script>/s.exec(readFileSync(at("first/report.html"), "utf8"))[1],
  );
  expect(shell(command).status).toBe(0);
  expect(readJson(at("report/result.json"))).toEqual(readJson(at("first/result.json")));
});
