import { expect, test } from "vitest";
import { lines, logReturns, prices, weekdays } from "../data/files.js";
import { tailpool } from "../support/command.js";

test("a table of assets gets a line for each, on its own days", () => {
  const [early, late] = [prices(40), prices(40, 50, 1)];
  const input = lines(
    "date,A,B,CASH",
    ...weekdays(40).map((day, t) => [day, early[t], t < 10 ? "" : late[t], 1].join()),
  );
  const { assets, unread } = JSON.parse(tailpool(["describe", "-", "--json"], { input }).stdout);
  expect(assets).toMatchObject([
    { name: "A", observations: 39 },
    { name: "B", observations: 29, first: weekdays(40)[11] },
  ]);
  expect(assets[0].median).toBeCloseTo(logReturns(early).sort((a, b) => a - b)[19], 10);
  expect(unread).toEqual([{ name: "CASH", error: expect.stringContaining("constant") }]);
  expect(tailpool(["describe", "-"], { input }).stdout).toMatch(/^Asset +Returns.*\nA +39 .*\nB +29 /m);
});
