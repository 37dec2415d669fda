import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect } from "vitest";
import { CLI } from "./chromium.js";

export const BARS = fileURLToPath(new URL("../../node_modules/vega-datasets/data/sp500-2000.csv", import.meta.url));

/** A folder that lasts as long as the test file. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "tailpool-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}

export function tailpool(...words) {
  return execFileSync(process.execPath, [CLI, ...words], { encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 28 });
}

/** The same keys and text, and numbers equal to 1e-9 of their size. */
export function expectSame(actual, expected, path = "") {
  if (typeof expected === "number" && typeof actual === "number") {
    expect(Math.abs(actual - expected), path).toBeLessThanOrEqual(1e-9 * Math.abs(expected));
  } else if (typeof expected === "object" && expected !== null) {
    expect(Object.keys(actual).sort(), path).toEqual(Object.keys(expected).sort());
    for (const key of Object.keys(expected)) expectSame(actual[key], expected[key], `${path}.${key}`);
  } else {
    expect(actual, path).toBe(expected);
  }
}
