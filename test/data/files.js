// Small files for the reader's tests, written without the reader's own code.
import { strToU8, zipSync } from "fflate";
import { expect } from "vitest";
import { TailpoolError } from "../../src/common/errors.js";

/** ISO dates of `count` weekdays from `start` on. */
export function weekdays(count, start = "2019-12-02") {
  const days = [];
  for (let time = Date.parse(start); days.length < count; time += 86_400_000) {
    if (new Date(time).getUTCDay() % 6 !== 0) days.push(new Date(time).toISOString().slice(0, 10));
  }
  return days;
}

/** Prices with two decimals that wander about `level`. */
export function prices(count, level = 1000, phase = 0) {
  return Array.from(
    { length: count },
    (_, t) => Math.round(level * (100 + 8 * Math.sin(t / 9) + Math.sin(t * t + phase))) / 100,
  );
}

export const logReturns = (values) => values.slice(1).map((value, t) => 100 * Math.log(value / values[t]));

export const lines = (...rows) => rows.flat().join("\n");

export function expectValues(actual, expected) {
  expect(actual.length).toBe(expected.length);
  expect(Math.max(...expected.map((value, t) => Math.abs(actual[t] - value)))).toBeLessThan(1e-10);
}

export function expectRefusal(work, message) {
  expect(work).toThrow(TailpoolError);
  expect(work).toThrow(message);
}

/** An xlsx file from { name: rows }. A cell is a number, a string, { serial } for a date or { share } for a percentage. */
export function workbook(sheets, { date1904 = false } = {}) {
  const strings = [];
  const cell = (value, j, i) => {
    const at = `r="${String.fromCharCode(65 + j)}${i + 1}"`;
    if (value === null) return "";
    if (typeof value === "string") return `<c ${at} t="s"><v>${strings.push(value) - 1}</v></c>`;
    if (value.share !== undefined) return `<c ${at} s="2"><v>${value.share}</v></c>`;
    return typeof value === "number" ? `<c ${at}><v>${value}</v></c>` : `<c ${at} s="1"><v>${value.serial}</v></c>`;
  };
  const each = (items, write) => items.map(write).join("");
  const names = Object.keys(sheets);
  const parts = {};
  names.forEach((name, k) => {
    const rows = each(
      sheets[name],
      (row, i) => `<row r="${i + 1}">${each(row, (value, j) => cell(value, j, i))}</row>`,
    );
    parts[`xl/worksheets/sheet${k}.xml`] = `<worksheet><sheetData>${rows}</sheetData></worksheet>`;
  });
  const list = each(names, (name, k) => `<sheet name="${name}" r:id="id${k}"/>`);
  const links = each(names, (_, k) => `<Relationship Id="id${k}" Target="worksheets/sheet${k}.xml"/>`);
  parts["xl/workbook.xml"] = `<workbook><workbookPr date1904="${+date1904}"/><sheets>${list}</sheets></workbook>`;
  parts["xl/_rels/workbook.xml.rels"] = `<Relationships>${links}</Relationships>`;
  parts["xl/styles.xml"] =
    `<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="10"/></cellXfs></styleSheet>`;
  parts["xl/sharedStrings.xml"] =
    `<sst>${each(strings, (text) => `<si><t>${text.replace(/&/g, "&amp;")}</t></si>`)}</sst>`;
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])), {
    mtime: "2020-06-01",
  });
}

export const serialOf = (iso) => (Date.parse(iso) - Date.parse("1899-12-30")) / 86_400_000;

const codeTables = new Map();

/** The text's bytes in a legacy code page, by turning the platform's decoder round. */
export function encoded(text, encoding) {
  if (!codeTables.has(encoding)) {
    const decoder = new TextDecoder(encoding);
    const table = new Map();
    for (let lead = 255; lead >= 0; lead--) {
      const alone = decoder.decode(Uint8Array.of(lead));
      if (alone !== "\ufffd") table.set(alone, [lead]);
      for (let trail = 64; alone === "\ufffd" && trail < 255; trail++) {
        table.set(decoder.decode(Uint8Array.of(lead, trail)), [lead, trail]);
      }
    }
    codeTables.set(encoding, table);
  }
  return Uint8Array.from([...text].flatMap((character) => codeTables.get(encoding).get(character) ?? [63]));
}
