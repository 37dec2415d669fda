import { expect, test } from "vitest";
import { option } from "../../src/common/mentions.js";
import { readSeries } from "../../src/data/read-series.js";
import { inFlags } from "../../src/report/command.js";
import { inFormTerms } from "../../src/web/form.js";

test("each front end words an option its own way", () => {
  const message = `Give ${option("dateOrder", "dmy")}, ${option("unit", "basis points")} or ${option("alpha", 1e-7)}.`;
  expect(message).toBe('Give `dateOrder: "dmy"`, `unit: "basis points"` or `alpha: 1e-7`.');
  expect(inFlags(message)).toBe("Give --date-order dmy, --unit 'basis points' or --alpha 1e-7.");
  expect(inFormTerms(message)).toBe("Give “Date order: dmy”, “Unit: basis points” or “Tail probability: 1e-7”.");
  expect(inFlags(option("expanding", false))).toBe("--no-expanding");
});

test("a user's text stays as it is, though it looks like an option", () => {
  let message;
  try {
    readSeries("`from`,a --to b\n1,2\n2,3\n3,5\n4,4\n", { column: "`unit`" });
  } catch (error) {
    message = error.message;
  }
  expect(inFlags(message)).toMatch(/^Unknown --column "`unit`".*The file has: `from`, a --to b\.$/);
  expect(inFormTerms(message)).toMatch(/^Unknown “Column” "`unit`".*The file has: `from`, a --to b\.$/);
});
