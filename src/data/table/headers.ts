// What the names of columns mean.
import { type Cell, isBlank } from "./cells.js";

// Names as `simplified` leaves them, in English, German, French, Spanish, Italian, Portuguese, Dutch, the Nordic
// languages and Polish.
const ROLES = {
  date: /^((price|trade|trading|asof|value|observation|business|cob)?date|dates|datetime|dt|day|datum|data|fecha|dato|dia|jour|tag|seance|handelstag|timestamp|(open|gmt|local|unix)?time|timeperiod|period|month|unix|epoch|yyyymmdd|dtyyyymmdd|caldt|zeit|дата)$/,
  symbol:
    /^(symbols?|tickers?|sym|tic|ric|isin|cusip|sedol|permno|gvkey|secid|code|(security|asset|instrument|stock)(id|name)?|symbole|simbolo|wkn|method|model)$/,
  counter: /^(|unnamed0|index|idx|obs|observation|row|no|nr|n|t|i|id)$/,
  adjusted:
    /^((split|div(idend)?|split(and)?div(idend)?|fully)?adj(usted)?(close|closing|last)?(price)?|(close|price)adj(usted)?|totalreturnindex|(schluss|kurs|schlusskurs)bereinigt|bereinigter(schluss)?kurs|adjschluss|(cloture|cours)ajustee?|cierreajustado|chiusura(aggiustata|rettificata)|fechamentoajustado)$/,
  close:
    /^(clos(e|ing)(last|price|value)?|(px)?last(price)?|pxclose|settle(ment)?(price)?|schluss(kurs)?|letzter|zuletzt|(cours(de)?)?cloture|dernier|fermeture|(precio(de)?)?cierre|ultimo|chiusura|fechamento|fecho|slot(koers)?|laatste|slutkurs|stangning(skurs)?|lukkekurs|sluttkurs|zamkniecie|ostatnio|закрытие)$/,
  price: /^(prices?|nav|kurs|preis|cours|prix|precio|prezzo|preco|koers|prijs|pris|cena|цена)$/,
  return:
    /^((daily|log|simple|pct|total)?(returns?|rets?)(pct|bps?)?|(log|tages)?renditen?|rendements?|rendimientos?|rentabilidad|retornos?|rendimento|rendimenti|avkastning|afkast|stopazwrotu)$/,
  change: /^((change|chg|var|variation|variacion|veranderung)(pct|percent)|(pct|percent)(change|chg|var))$/,
  open: /^((px)?open(ing)?(price)?|erster|eroffnung(skurs)?|ouverture|ouv|apertura|abertura|otwarcie|(oppning|apning|abning)(skurs)?)$/,
  high: /^((px)?high(price)?|(tages)?hoch|hochst(kurs)?|(plus)?haut|max|maxim[oa]|massimo|hoog(ste)?|(hogsta|hoyeste|hojeste)(kurs|pris)?|najwyzszy)$/,
  low: /^((px)?low(price)?|(tages)?tief|tiefst(kurs)?|(plus)?bas|min|minim[oa]|laag(ste)?|(lagsta|laveste)(kurs|pris)?|najnizszy)$/,
  realized:
    /^((rk|rv)\d*(ss|min)?|rk(parzen|th2|twoscale)|bv|bpv\d*|medrv|reali[sz]ed(var|variance|kernel|measure)?\d*(min)?)$/,
  other:
    /^((px|tick|real|adj|total)?vol(ume[ns]?)?|(total)?volym|wolumen|umsatz|stucke?|turnover|trades|openint(erest)?|oi|dividends?|dividendamount|(stock)?splits?(coefficient|ratio|factor)?|capitalgains|change|chg|spread|vwap|marketcap|adj(open|high|low)|prev(ious)?close|currency|weekday)$/,
};

export type Role = keyof typeof ROLES;

export interface Header {
  /** Unique within the table. */
  name: string;
  /** The part of the name that says what is measured, and the part that says of what: "Close" and "AAPL". */
  field: string;
  asset: string;
  role?: Role;
}

const FIELD_ROLES: Role[] = ["adjusted", "close", "price", "return", "open", "high", "low", "realized", "other"];

/** Lower case, with no accents, punctuation or leading "4. "; a percent sign becomes "pct". */
export function simplified(name: string): string {
  const lower = name
    .slice(0, 200)
    .toLowerCase()
    .replace(/^\d\. /, "")
    .replace(/%/g, "pct");
  const plain = /^[\0-\x7f]*$/.test(lower) ? lower : lower.replace(/ß/g, "ss").replace(/ø/g, "o").normalize("NFD");
  return plain.replace(/[^a-z0-9\u0370-\u1fff\u3040-\ud7ff]/g, "");
}

/** A unit may follow a name: "Close (USD)", "Kurs in EUR". */
export function withoutUnit(name: string): string {
  return name.slice(0, 200).replace(/(?<=\S) ?([([].*[)\]]|\b(in|en) \S+| (USD|EUR|GBP|CHF))$/, "");
}

export function roleOf(name: string): Role | undefined {
  const roleOfWord = (word: string): Role | undefined =>
    (Object.keys(ROLES) as Role[]).find((role) => ROLES[role].test(word));
  const bare = withoutUnit(name);
  return roleOfWord(simplified(name)) ?? (bare === name ? undefined : roleOfWord(simplified(bare)));
}

/** The headers from the rows that stand above the data, the nearest last. */
export function headersFrom(rows: Cell[][], width: number, dateColumn: number): Header[] {
  const labels = rows.map((row) =>
    Array.from({ length: width }, (_, j) =>
      String(row[j] ?? "")
        .trim()
        .replace(/\s+/g, " "),
    ),
  );
  const ofValues = (row: string[]): string[] => row.filter((label, j) => j !== dateColumn && label !== "");
  const fields =
    best(labels, (row) => {
      const named = ofValues(row)
        .slice(0, 50)
        .filter((label) => FIELD_ROLES.includes(roleOf(label)!)).length;
      const heading = roleOf(row[Math.max(dateColumn, 0)]);
      const distinct = new Set(ofValues(row)).size;
      return distinct === 0
        ? 0
        : 4 * named +
            2 * distinct +
            (heading === "date" || heading === "symbol" ? 1 : 0) +
            (2 * named >= Math.min(ofValues(row).length, 50) ? 2 * width : 0);
    }) ?? [];
  const repeats = new Set(ofValues(fields)).size < ofValues(fields).length;
  const assets = best(labels, (row) => {
    if (row === fields) return 0;
    return roleOf(row[0]) === "symbol" && roleOf(fields[0] ?? "") !== "symbol"
      ? width
      : repeats
        ? new Set(ofValues(row)).size
        : 0;
  });
  const taken = new Set<string>();
  let asset = "";
  return Array.from({ length: width }, (_, j) => {
    const isKey =
      j === dateColumn || (assets !== undefined && j === 0 && dateColumn < 0 && roleOf(assets[0]) === "symbol");
    const dateLabel =
      j === 0 || isKey ? labels.map((row) => row[j]).findLast((label) => roleOf(label) === "date") : undefined;
    const field = dateLabel ?? fields[j] ?? "";
    // A merged cell names the columns to its right as well.
    if (assets && !isKey && !dateLabel && !isBlank(assets[j])) asset = assets[j];
    const parts = asset && field && !isKey ? { field, asset, role: roleOf(field) } : splitName(field);
    const full = (asset && !isKey ? `${asset} ${field}`.trim() : field) || `column ${j + 1}`;
    const name = taken.has(full) ? `${full} (column ${j + 1})` : full;
    taken.add(name);
    return { name, ...parts };
  });
}

/** "AAPL.Close", "Adj Close AAPL" and "spx_rv" name an asset and a field. */
function splitName(name: string): Omit<Header, "name"> {
  const whole = roleOf(name);
  if (whole) return { field: name, asset: "", role: whole };
  const cuts = Array.from(name.slice(0, 80).matchAll(/[\s._:/-]+/g), ({ index, 0: gap }) => [
    name.slice(0, index),
    name.slice(index + gap.length),
  ]);
  for (const [asset, field] of [...cuts, ...cuts.map(([a, b]) => [b, a]).reverse()]) {
    const role = roleOf(field);
    if (asset && FIELD_ROLES.includes(role!)) return { field, asset, role };
  }
  return { field: name, asset: "" };
}

/** The last of the items with the highest score, if that is positive. */
function best<Item>(items: Item[], score: (item: Item) => number): Item | undefined {
  const scores = items.map(score);
  const top = Math.max(0, ...scores);
  return top > 0 ? items[scores.lastIndexOf(top)] : undefined;
}
