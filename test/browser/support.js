import { expect } from "vitest";
import { tailpool } from "../support/command.js";

/** The command's result in Node. */
export function inNode(...words) {
  const { status, stdout, stderr } = tailpool([...words, "--json"]);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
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
