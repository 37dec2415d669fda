// Exports as vendors and exchanges around the world write them, with made-up prices.
import { expect, test } from "vitest";
import { readRiskForecasts } from "../../src/data/read-risk-forecasts.js";
import { readWeights } from "../../src/data/read-weights.js";
import { readPanel, readSeries } from "../../src/index.js";
import { encoded, expectRefusal, expectValues, lines, logReturns, prices, weekdays } from "./files.js";

const DAYS = weekdays(45, "2019-04-01");
const CLOSES = prices(45, 200);
const BARS = DAYS.map((iso, t) => {
  const [y, m, d] = iso.split("-");
  const c = CLOSES[t];
  return {
    iso,
    y,
    m,
    d,
    t,
    c,
    o: c + 0.5,
    h: c + 1 + (t % 3),
    l: c - 1,
    last: c + 0.25 * (t % 2),
    ms: Date.parse(iso),
  };
});
/** Each $name in the row is the bar's field. */
function file(header, row, bars = BARS.toReversed()) {
  const write = (bar) => (typeof row === "function" ? row(bar) : row).replace(/\$([a-z]+)/g, (_, key) => bar[key]);
  return lines(header ?? [], bars.map(write));
}

function expectCloses(series, hasRange) {
  expectValues(series.returns, logReturns(CLOSES));
  expect(series.dates).toEqual(DAYS.slice(1));
  if (hasRange) expect(series.range[0]).toBeCloseTo(100 * Math.log(BARS[1].h / BARS[1].l), 10);
}

test.each([
  ["gbk", "日期,股票代码,名称,收盘价,最高价,最低价,开盘价,前收盘,成交量", "$iso,'600999,示例,$c,$h,$l,$o,$last,100"],
  ["gbk", "交易日期,开盘,收盘,最高,最低,振幅,涨跌幅", "$y年$m月$d日 星期一,$o,$c,$h,$l,1.2,0.3"],
  ["big5", "日期,成交股數,開盤價,最高價,最低價,收盤價,漲跌價差", "108/$m/$d,100,$o,$h,$l,$c,X0.00"],
  ["shift_jis", "日付,始値,高値,安値,終値,出来高,調整後終値", "$y年$m月$d日(月),$o,$h,$l,$c,100,$c"],
  ["euc-jp", "年月日,高値,安値,基準価額（円）", "$y/$m/$d,$h,$l,$c円"],
  ["euc-kr", "일자,종가,대비,등락률,시가,고가,저가,거래량", "$y년 $m월 $d일,$c,1,0.5,$o,$h,$l,100"],
  ["windows-1251", "Дата;Цена;Откр.;Макс.;Мин.;Объём;Изм. %", "$d.$m.$y г.;$c;$o;$h;$l;1.2M;0.5%"],
  ["koi8-r", "Дата;Открытие;Максимум;Минимум;Закрытие", "$d.$m.$y;$o;$h;$l;$c"],
  ["windows-1254", "Tarih;Kapanış(TL);Min(TL);Max(TL);AOF(TL);Hacim(TL)", "$d-$m-$y;$c;$l;$h;$o;100"],
  ["windows-1254", "TARİH;AÇILIŞ;EN YÜKSEK;EN DÜŞÜK;KAPANIŞ", "$d.$m.$y Salı;$o;$h;$l;$c"],
])("reads %s: %s", (encoding, header, row) => {
  const text = file(header, row);
  for (const series of [text, encoded(text, encoding)].map((input) => readSeries(input))) expectCloses(series, true);
  expect(readSeries(encoded(text, encoding), { encoding }).reading.columns).toEqual(readSeries(text).reading.columns);
});

test("an unknown code page is refused", () => {
  expectRefusal(() => readSeries(Buffer.from("1\n2\n3"), { encoding: "klingon" }), 'Unknown `encoding` "klingon"');
});

test.each([
  ["Japan's eras", ({ m }) => (m === "04" ? "H31.$m.$d" : "令和元年$m月$d日")],
  ["Thailand's era", () => "$d/$m/2562"],
  ["Taiwan's era, packed", () => "108$m$d"],
  ["a Korean time of day", () => "$y. $m. $d 오후 3:30:00"],
  ["a date that became a number", ({ d, m }) => String(+`${d}.${m}2019`)],
  ["packed days", () => "$d$m$y"],
  ["midnight in Shanghai, counted in UTC", ({ ms }) => String(ms - 8 * 3_600_000)],
])("reads %s, whatever the column is called", (_, date) => {
  for (const name of ["date", "ngay"]) expectCloses(readSeries(file(`${name},close`, (bar) => `${date(bar)},$c`)));
});

test.each([
  ["date", "$d|$m|$y"],
  ["ngay", "$d thg $m $y"],
  ["", "Week $t of $y"],
  ["date", "$y.$t1"],
  ["when", "15:$d"],
  ["when", "D$y$m$d"],
  ["when", "$y.$m$d"],
  ["when", "Apr $d"],
  ["when", "$d अप्रैल $y"],
])("a column %j like %j is refused, not ignored", (name, date) => {
  const bars = BARS.slice(0, 22).reverse();
  expectRefusal(() => readSeries(file(`${name},close`, `${date},$c`, bars)), "not a date in a known form");
});

test.each([
  [
    "the close before the last trade",
    "Symbol,Date,High Price,Low Price,Last Price,Close Price",
    "A,$iso,$h,$l,$last,$c",
  ],
  ["names in two languages", "日期Date,最高High,最低Low,收盘Close,涨跌幅(%)Change(%)", "$y$m$d,$h,$l,$c,0.$t"],
  ["epoch times after the prices", "high,low,close,when", "$h,$l,$c,$ms"],
  ["the settlement before the last trade", "Date,High,Low,Last,Change,Settle", "$iso,$h,$l,$last,1,$c"],
  ["a headerless bar with its time", null, "ACME;D;19$m$d;000000;$o;$h;$l;$c;100"],
  ["yyyymmdd after a code", "kode,hari,high,low,close", "1234,$y$m$d,$h,$l,$c"],
])("reads %s", (_, header, row) => expectCloses(readSeries(file(header, row)), true));

test.each([
  ["an unnamed last column", "Date,Adjusted Close,", "$iso,$c,$t"],
  ["notes beside the table", "Date,ACME,,,", ({ t }) => (t % 9 === 1 ? "$iso,$c,,Mean,0.4" : "$iso,$c,,,")],
  ["identifiers", "date,gvkey,permco,fund_id,ACME", "$iso,1001,20,7,$c"],
  ["parts of the date", "date,ACME,year,month", "$iso,$c,$y,$m"],
])("passes over %s", (_, header, row) => expectCloses(readSeries(file(header, row))));

const RECORDS = BARS.map(({ iso, o, c }) => ({ Date: iso, Open: o, Close: c }));
const JSON_TEXT = JSON.stringify(RECORDS, null, 1);
const SYDNEY = { gmtoffset: 36_000, exchangeTimezoneName: "Australia/Sydney" };
/** Sydney left summer time on 7 April. */
const midnights = BARS.map(({ ms, iso }) => ms / 1000 - (iso < "2019-04-07" ? 11 : 10) * 3600);

test.each([
  ["NaN", JSON_TEXT.replace(/"Open": [\d.]+/, '"Open": NaN')],
  ["a comment", `// "prices"\n${JSON_TEXT}`],
  ["a fence", `\`\`\`json\n${JSON_TEXT}\n\`\`\`\n`],
  ["a call around it", `callback(${JSON_TEXT});`],
  ["one-letter keys", { results: BARS.map(({ o, h, l, c, ms }) => ({ v: 5, vw: o, o, c, h, l, t: ms, n: 7 })) }],
  ["nested bars", { candles: BARS.map(({ o, h, l, c, iso }) => ({ time: iso, volume: 1, mid: { o, h, l, c } })) }],
  ["fields and items", { data: { fields: ["trade_date", "close"], items: BARS.map(({ iso, c }) => [iso, c]) } }],
  ["lines of CSV", { data: { klines: file(null, "$iso,$o,$c,$h,$l,100").split("\n") } }],
  ["a zone's name", { result: [{ meta: SYDNEY, timestamp: midnights, quote: [{ close: CLOSES }] }] }],
  ["an offset", { meta: { gmtoffset: 39_600 }, timestamp: midnights.map((time) => time + 600), close: CLOSES }],
])("reads JSON with %s", (_, json) => expectCloses(readSeries(typeof json === "string" ? json : JSON.stringify(json))));

test("O, H, L and C are tickers unless they behave as a bar", () => {
  expect(readPanel(file("date,O,H,L,C", "$iso,$o,$l,$h,$c")).assets).toEqual(["O", "H", "L", "C"]);
});

test("CRSP's negative prices, codes and split factors", () => {
  const row = ({ t, c }) =>
    `10001,$y$m$d,ACME,${(t % 5 ? 1 : -1) * (t < 20 ? 2 : 1) * c},${t < 20 ? 2 : 1},${["C", "-66"][t] ?? t / 1000 - 0.02}`;
  const text = file("PERMNO,date,TICKER,PRC,CFACPR,RET", row);
  expectCloses(readSeries(text));
  expect(readSeries(text, { column: "RET" }).dates).toEqual(DAYS.slice(2));
});

test("a price of zero is skipped where nothing traded", () => {
  const kept = CLOSES.filter((_, t) => t !== 9 && t !== 10);
  for (const [header, traded, suspended] of [
    ["date,close,high,low", "$c,$h,$l", "0,0,0"],
    ["date,close,volume", "$c,100", "0,0"],
    ["date,close", "$c", "0"],
  ]) {
    const series = readSeries(file(header, ({ t }) => `$iso,${t === 9 || t === 10 ? suspended : traded}`, BARS));
    expectValues(series.returns, logReturns(kept));
    expect(series.warnings).toEqual([expect.stringContaining("rows 11, 12")]);
  }
});

test("a block deal beside the day's bar is skipped", () => {
  const row = ({ t }) => (t === 7 ? "$iso,$o,$o,$o\n$iso,$h,$l,$c" : "$iso,$h,$l,$c");
  expectCloses(readSeries(file("date,high,low,close", row)), true);
});

test.each(['"","alpha(1%)","alpha(10%)","realized"', '"","alpha.1..","alpha.10..","realized"'])(
  "reads rugarch's %s",
  (header) => {
    const forecasts = readRiskForecasts(
      file(header, ({ t }) => `"$iso",-0.03,-0.02,${Math.sin(t) / 100}`),
      { alpha: 0.01 },
    );
    expect([forecasts.var[0], forecasts.returns[1]]).toEqual([-0.03, Math.sin(1) / 100]);
  },
);

test("a positive VaR is a gain where the returns lie above it, and otherwise a loss", () => {
  const varOf = (centre) =>
    readRiskForecasts(file("date,return,var", ({ t }) => `$iso,${centre + Math.sin(t)},1.05`)).var[0];
  expect([varOf(2), varOf(0)]).toEqual([1.05, -1.05]);
});

test("dates that are not understood at either end are no title and no footnote", () => {
  for (const isOdd of [(t) => t < 4, (t) => t > 40]) {
    const text = file("date,close", ({ t }) => (isOdd(t) ? "Mon $d Xyz $y,$c" : "$iso,$c"));
    expectRefusal(() => readSeries(text), "is not a date");
  }
});

test("labels are not dates", () => {
  expectValues(readSeries(file("label,close", "Day $t,$c", BARS)).returns, logReturns(CLOSES));
});

test("the names of bonds among weights are not dates", () => {
  expect(readWeights("name,weight\nUST 2.5 15/02/2030,0.6\nUST 4 15/11/2042,0.4").assets).toHaveLength(2);
});

test("a first row with a code in it is data, also under a rule", () => {
  const row = ({ t }) => `10001,$y$m$d,$c,${t === 0 ? "C" : 0.01}`;
  expectCloses(readSeries(file("PERMNO,date,PRC,RET\n-,-,-,-", row, BARS)));
});

test("a stray byte leaves the rest in UTF-8", () => {
  const text = Buffer.from(file("date,Nestlé,Hermès,Société Générale", "$iso,$c,$h,$l"));
  expect(readPanel(Buffer.concat([Buffer.from("Prices \xa9\n", "latin1"), text])).assets[0]).toBe("Nestlé");
});
