// report.html and the app's server, through the command.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { demoBars } from "../../src/data/demo.js";
import { startApp } from "../browser/servers.js";
import { CLI, scratchFolder, tailpool } from "../support/command.js";

const folder = scratchFolder();
const NAME = "it's </script><b>$x";

describe("report.html", () => {
  let page, data;
  beforeAll(() => {
    const file = join(folder, "my prices.csv");
    writeFileSync(file, demoBars().replace("close", NAME));
    const flags = ["--column", NAME, "--models", "garch(1,1)-t", "--refit-every", "500", "--workers=1"];
    tailpool(["backtest", file, ...flags, "--out", join(folder, "first")]);
    page = readFileSync(join(folder, "first/report.html"), "utf8");
    data = JSON.parse(/<script id="data".*?>(.*?)<\/script>/s.exec(page)[1]);
  });

  test("is one file that refers to no other, and carries its libraries' licences", () => {
    const markup = page.replace(/<script.*?<\/script>/gs, "");
    expect(markup.match(/\b(src|href)="[^"]*"|url\(|@import/g)).toEqual(['href="data:,"']);
    expect(page).toMatch(/@observablehq\/plot\s+Copyright/);
  });

  test("keeps a column's name as text", () => {
    expect(data.result.input.name).toBe(NAME);
    expect(page.match(/<\/script/g)).toHaveLength(2);
    expect(page).not.toContain("<b>");
  });

  test("has a command that gives the same report in a shell", () => {
    const script = `tailpool() { "$NODE" "$CLI" "$@"; }; ${data.command}`;
    execFileSync("sh", ["-c", script], { cwd: folder, env: { NODE: process.execPath, CLI }, stdio: "ignore" });
    expect(readFileSync(join(folder, "report/report.html"), "utf8") === page).toBe(true);
  });
});

describe("tailpool ui", () => {
  let app;
  beforeAll(async () => void (app = await startApp()));
  afterAll(() => app.close());

  test("serves the app's files on loopback, and nothing else", async () => {
    expect(new URL(app.url).hostname).toBe("127.0.0.1");
    const status = async (path, init) => (await fetch(app.url + path, init)).status;
    for (const path of ["", "?from=mail", "app.js", "app.css"]) expect(await status(path)).toBe(200);
    for (const path of ["package.json", "..%2Fnode%2Fcli.js", "%"]) expect(await status(path)).toBe(404);
    expect(await status("", { method: "POST" })).toBe(405);
  });

  test("refuses a port that is taken or is no port", () => {
    for (const [port, message] of [
      [new URL(app.url).port, /in use/],
      ["http", /must be a number/],
      ["70000", /--port must be a whole number/],
    ]) {
      const { status, stderr } = tailpool(["ui", "--port", port]);
      expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
    }
  });
});
