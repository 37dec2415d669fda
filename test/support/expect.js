import { expect } from "vitest";

export function expectRelative(actual, expected, tolerance, label = "value") {
  const error = actual === expected ? 0 : Math.abs(actual / expected - 1);
  expect(error, `${label}: ${actual} against ${expected}`).toBeLessThanOrEqual(tolerance);
}

export function expectWithin(actual, expected, tolerance, label = "value") {
  expect(Math.abs(actual - expected), `${label}: ${actual} against ${expected}`).toBeLessThanOrEqual(tolerance);
}
