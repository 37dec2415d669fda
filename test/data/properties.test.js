import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { zipSync } from "fflate";
import { parquetWriteBuffer } from "hyparquet-writer";
import { expect, test } from "vitest";
import { readRiskForecasts } from "../../src/data/read-risk-forecasts.js";
import { readWeights } from "../../src/data/read-weights.js";
import { readPanel, readSeries, TailpoolError } from "../../src/index.js";
import { encoded, expectValues, lines, logReturns, prices, serialOf, weekdays, workbook } from "./files.js";

function named(locale, month) {
  const format = new Intl.DateTimeFormat(locale, { day: "numeric", month, year: "numeric", timeZone: "UTC" });
  return (iso) => format.format(new Date(iso));
}
const pattern = (form) => (iso) => iso.replace(/(\d\d)(\d\d)-(\d\d)-(\d\d)/, form);
const DATE_FORMS = [
  ...[
    "$&",
    "$&T16:00:00Z",
    "$& 23:30:00-05:00",
    "$1$2/$3/$4",
    "$1$2$3$4",
    "$4.$3.$1$2",
    "$4/$3/$1$2",
    "$3/$4/$1$2",
    "$3/$4/$2",
    "$4-$3-$2",
    "$3/$4/$1$2 4:00 PM",
  ].map(pattern),
  ...["en-US", "en-GB", "de", "fr", "es", "it", "nl"].flatMap((locale) => [
    named(locale, "short"),
    named(locale, "long"),
  ]),
  serialOf,
  (iso) => Date.parse(iso) / 1000,
  (iso) => Date.parse(iso),
];
const ENCODINGS = [
  (text) => text,
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  (text) => Buffer.from(text, "utf16le"),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  (text) => Buffer.from(text.replaceAll("€", "\x80").replaceAll("−", "-"), "latin1"),
];

const dialects = fc.record({
  delimiter: fc.constantFrom(",", ";", "\t", "|", " ", ", "),
  marks: fc.constantFrom([".", ""], [".", ","], [".", "'"], [",", ""], [",", "."], [",", "\u00a0"]),
  money: fc.constantFrom("#", "$#", "# €"),
  minus: fc.constantFrom("-", "−"),
  date: fc.constantFrom(...DATE_FORMS),
  header: fc.constantFrom(
    ["Date", "Close"],
    ["DATUM", "SCHLUSSKURS"],
    ["date", "Clôture"],
    ["Fecha", "Último"],
    ["Data", "XYZ"],
    null,
  ),
  title: fc.constantFrom([], ["Daily history"], ["Export 7 of 2021", ""]),
  footer: fc.constantFrom([], [""], ["", "Source: our own books"]),
  newline: fc.constantFrom("\n", "\r\n", "\r"),
  encode: fc.constantFrom(...ENCODINGS),
  quoteAll: fc.boolean(),
  newestFirst: fc.boolean(),
});

function write(days, values, dialect, isPrice) {
  const { delimiter, marks, header, quoteAll } = dialect;
  const number = (value) => {
    const [whole, fraction] = Math.abs(value).toFixed(2).split(".");
    const digits = whole.replace(/\B(?=(\d{3})+$)/g, marks[1]) + marks[0] + fraction;
    return isPrice ? dialect.money.split("#").join(digits) : (value < 0 ? dialect.minus : "") + digits;
  };
  const quote = (cell) =>
    quoteAll || cell.includes(delimiter[0]) || (delimiter === " " && /\s/.test(cell)) ? `"${cell}"` : cell;
  const rows = days.map((day, t) => [`${dialect.date(day)}`, number(values[t])]);
  if (dialect.newestFirst) rows.reverse();
  if (header) rows.unshift(isPrice ? header : [header[0], "Return"]);
  const table = rows.map((row) => row.map(quote).join(delimiter));
  return dialect.encode([...(header ? dialect.title : []), ...table, ...dialect.footer].join(dialect.newline));
}

test("a table in any dialect reads back the same", () => {
  const moves = fc.array(fc.integer({ min: -300, max: 300 }), { minLength: 30, maxLength: 90 });
  const start = fc.integer({ min: 1975, max: 2035 });
  fc.assert(
    fc.property(dialects, moves, start, fc.constantFrom(20, 1000, 2e6, null), (dialect, steps, year, level) => {
      const days = weekdays(steps.length, `${year}-${String((year % 12) + 1).padStart(2, "0")}-01`);
      const values = steps.map(
        (step, t) =>
          (level ? Math.round(level * (100 + t + step / 100)) : (t % 2 ? -1 : 1) * (Math.abs(step) + 1)) / 100,
      );
      const series = readSeries(write(days, values, dialect, level !== null));
      expectValues(series.returns, level ? logReturns(values) : values);
      expect(series.dates).toEqual(days.slice(level ? 1 : 0));
    }),
    { numRuns: 1000, endOnFailure: true },
  );
});

test("a table of many blocks keeps every bit of its numbers", () => {
  const short = fc
    .tuple(fc.integer(), fc.integer({ min: 0, max: 9 }))
    .map(([digits, decimals]) => Number(`${digits >> 4}e-${decimals}`));
  const values = fc.sample(fc.oneof(short, short, fc.double({ min: -90, max: 1e9, noNaN: true })), 80_000);
  expect(readSeries(values, { input: "returns" }).returns).toEqual(Float64Array.from(values));
});

const COUNTRIES = [
  ["zh", "gbk", "日期 开盘 最高 最低 收盘 成交量"],
  ["zh-TW", "big5", "日期 開盤價 最高價 最低價 收盤價 成交股數"],
  ["ja", "shift_jis", "日付 始値 高値 安値 終値 出来高"],
  ["ko", "euc-kr", "일자 시가 고가 저가 종가 거래량"],
  ["ru", "windows-1251", "Дата Открытие Максимум Минимум Закрытие Объём"],
  ["tr", "windows-1254", "Tarih Açılış Yüksek Düşük Kapanış Hacim"],
  ["pl", "windows-1250", "Data Otwarcie Najwyższy Najniższy Zamknięcie Wolumen"],
].flatMap(([locale, encoding, names]) =>
  ["medium", "long", "full"].map((dateStyle) => {
    const format = new Intl.DateTimeFormat(locale, { dateStyle, timeZone: "UTC" });
    return { encoding, names: names.split(" "), date: (iso) => format.format(new Date(iso)).replace(/\s/g, " ") };
  }),
);
const WRAPPINGS = [(bytes) => bytes, gzipSync, (bytes) => zipSync({ "prices.csv": bytes })];

test("bars from any country, in any order of columns, code page and archive, read back the same", () => {
  const form = fc.record({
    country: fc.constantFrom(...COUNTRIES),
    order: fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 6 }),
    delimiter: fc.constantFrom(";", "\t"),
    legacy: fc.boolean(),
    wrap: fc.constantFrom(...WRAPPINGS),
    newestFirst: fc.boolean(),
    month: fc.integer({ min: 1, max: 12 }),
  });
  fc.assert(
    fc.property(form, ({ country, order, delimiter, legacy, wrap, newestFirst, month }) => {
      const [days, closes] = [weekdays(40, `2021-${String(month).padStart(2, "0")}-01`), prices(40, 100, month)];
      const rows = closes.map((close, t) => [country.date(days[t]), close + 0.5, close + 1, close - 1, close, 500]);
      const table = [country.names, ...(newestFirst ? rows.reverse() : rows)];
      const text = lines(table.map((row) => order.map((j) => row[j]).join(delimiter)));
      const series = readSeries(wrap(legacy ? encoded(text, country.encoding) : Buffer.from(text)));
      expectValues(series.returns, logReturns(closes));
      expectValues(
        series.range,
        closes.slice(1).map((close) => 100 * Math.log((close + 1) / (close - 1))),
      );
      expect(series).toMatchObject({ name: country.names[4], dates: days.slice(1) });
    }),
    { numRuns: 250, endOnFailure: true },
  );
});

test("a newest-first file is never read backwards, however its dates are spelt", () => {
  const gap = fc.constantFrom("", " ", "-", ".", "/", "_", "|", "'", " de ", "x");
  const order = fc.constantFrom([0, 1, 2], [2, 1, 0], [1, 2, 0]);
  const [days, closes] = [weekdays(40, "2021-03-01"), prices(40)];
  fc.assert(
    fc.property(order, gap, gap, fc.constantFrom("date", "when", ""), ([a, b, c], first, second, name) => {
      const date = (parts) => parts[a] + first + parts[b] + second + parts[c];
      const rows = days.map((day, t) => `${date(day.split("-"))};${closes[t]}`).reverse();
      let series;
      try {
        series = readSeries(lines(`${name};close`, rows));
      } catch (error) {
        return void expect(error).toBeInstanceOf(TailpoolError);
      }
      expectValues(series.returns, logReturns(closes));
    }),
    { numRuns: 400 },
  );
});

function expectResultOrOwnError(input) {
  for (const read of [readSeries, readPanel, readRiskForecasts, readWeights]) {
    let result;
    try {
      result = read(input);
    } catch (error) {
      if (error instanceof TailpoolError) continue;
      throw error;
    }
    const arrays = [result.returns, result.weights, result.var, result.es, result.range, result.realized].flat();
    expect(arrays.every((values) => values === undefined || values.every(Number.isFinite))).toBe(true);
    expect((result.dates ?? []).every((date, t, all) => /^\d{4}-\d\d-\d\d/.test(date) && !(date <= all[t - 1]))).toBe(
      true,
    );
  }
}

test("any bytes, any JSON and any jumble of cells give a result or a TailpoolError", () => {
  const cell = fc.constantFrom(
    ...'date|close|return|var|symbol|high|low|rv||NA|A|#|"|0|1|-2.5|1,234|1e308|1e-320|5%|2020-01-02|2020-01-03|01/02/03|00/00/00|20200106|43831|9:30'.split(
      "|",
    ),
  );
  const table = fc.array(fc.array(cell, { maxLength: 4 }), { maxLength: 8 });
  const text = fc
    .tuple(table, fc.constantFrom(",", ";", " "))
    .map(([rows, delimiter]) => lines(rows.map((row) => row.join(delimiter))));
  fc.assert(
    fc.property(
      fc.oneof(fc.uint8Array({ maxLength: 300 }), fc.json(), fc.array(fc.anything()), table, text),
      expectResultOrOwnError,
    ),
    { numRuns: 2500 },
  );
});

test("a damaged file gives a result or a TailpoolError", () => {
  const rows = [
    ["date", "high", "low", "return", "var"],
    ...weekdays(8).map((day, t) => [day, prices(8)[t], 900, t - 3.5, -2]),
  ];
  const files = [Buffer.from(lines(rows.map(String))), Buffer.from(JSON.stringify(rows)), workbook({ S: rows })];
  const columnData = rows[0].map((name, j) => ({
    name,
    data: rows.slice(1).map((row) => String(row[j])),
    type: "STRING",
  }));
  files.push(
    gzipSync(files[0]),
    zipSync({ "a.csv": files[0] }, { mtime: "2020-06-01" }),
    new Uint8Array(parquetWriteBuffer({ columnData })),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 });
  fc.assert(
    fc.property(fc.constantFrom(...files), edits, (file, changes) => {
      const bytes = Uint8Array.from(file);
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      expectResultOrOwnError(bytes);
    }),
    { numRuns: 600 },
  );
});
