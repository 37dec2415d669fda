import { expect, test } from "vitest";
import { TailpoolError } from "../../src/common/errors.js";
import { allocate, copyIn, copyOut, scope } from "../../src/wasm/memory.js";

test.each([2 ** 28 - 1, 2 ** 29 + 5])("room for %i numbers is refused in words, and the kernels go on", (length) => {
  expect(() => scope(() => allocate(length))).toThrow(TailpoolError);
  expect([...scope(() => copyOut(copyIn([1, 2]), 2))]).toEqual([1, 2]);
});
