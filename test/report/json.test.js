import fc from "fast-check";
import { expect, test } from "vitest";
import { jsonPieces } from "../../src/report/json.js";

const textOf = (value) => [...jsonPieces(value)].join("");

test("the pieces are what JSON.stringify writes", () => {
  const result = fc.record({ a: fc.jsonValue(), gone: fc.constant(undefined), b: fc.array(fc.array(fc.jsonValue())) });
  fc.assert(fc.property(result, (value) => textOf(value) === `${JSON.stringify(value, null, 2)}\n`));
});

test("no piece holds more than a row of a matrix", () => {
  const covariance = Array.from({ length: 50 }, () => Array(50).fill(0.5));
  const counts = [...jsonPieces({ portfolio: { covariance } })].map((piece) => piece.split("0.5").length - 1);
  expect(Math.max(...counts)).toBe(50);
});

test("control codes go, and text that only looks like them stays", () => {
  expect(JSON.parse(textOf({ "a\u202e\x1b": "C:\\u001b\\bin\r\x9b" }))).toEqual({ "a�": "C:\\u001b\\bin��" });
});
