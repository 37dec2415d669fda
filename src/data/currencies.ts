// Hints of the currency that a price or a position is in.

const CODES =
  /\b(USD|EUR|GB[PXp]|CHF|JPY|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|CN[YH]|HKD|SGD|TWD|KRW|INR|BRL|MXN|ZAR|TRY|ILS)\b/;
/** A dollar sign is taken for the commonest dollar only where nothing else tells. */
const SIGNS: Record<string, string> = { $: "USD", "€": "EUR", "£": "GBP", "¥": "JPY", "₹": "INR", "₩": "KRW" };
/** What follows the dot in the tickers of each currency's exchanges. */
const EXCHANGES = {
  EUR: "DE PA AS MI MC BR LS VI HE IR",
  GBP: "L",
  CHF: "SW",
  JPY: "T",
  CAD: "TO",
  AUD: "AX",
  HKD: "HK",
  INR: "NS BO",
  SEK: "ST",
  NOK: "OL",
  DKK: "CO",
  KRW: "KS",
  CNY: "SS SZ",
  BRL: "SA",
  USD: "US",
};

/** By a code or a sign in a cell or a header. */
export function currencyIn(text: string): string | undefined {
  const code = CODES.exec(text)?.[1];
  return code ? code.replace(/GB[Xp]/, "GBP") : SIGNS[/[$€£¥₹₩]/.exec(text)?.[0] ?? ""];
}

/** By its exchange, as in SAP.DE. */
export function currencyOfTicker(ticker: string): string | undefined {
  const exchange = /.\.([a-z]{1,2})$/i.exec(ticker)?.[1].toUpperCase() ?? "";
  return Object.entries(EXCHANGES).find(([, exchanges]) => exchanges.split(" ").includes(exchange))?.[0];
}

export function isCurrency(text: string): boolean {
  return CODES.exec(text)?.[0] === text;
}
