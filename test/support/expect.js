import { expect } from "vitest";

export function expectRelative(actual, expected, tolerance, label = "value") {
  const error = actual === expected ? 0 : Math.abs(actual / expected - 1);
  expect(error, `${label}: ${actual} against ${expected}`).toBeLessThanOrEqual(tolerance);
}

export function expectWithin(actual, expected, tolerance, label = "value") {
  expect(Math.abs(actual - expected), `${label}: ${actual} against ${expected}`).toBeLessThanOrEqual(tolerance);
}

/** Every number in a result must be finite. */
export function expectNoNaN(value, path = "result") {
  if (typeof value === "number") {
    if (!Number.isFinite(value)) expect.fail(`${path} is ${value}`);
  } else if (typeof value === "object" && value !== null) {
    for (const [key, inner] of Object.entries(value)) expectNoNaN(inner, `${path}.${key}`);
  }
}
