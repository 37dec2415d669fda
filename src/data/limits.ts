import { TailpoolError } from "../common/errors.js";

export const LIMITS = {
  rows: 20_000_000,
  columns: 20_000,
  cells: 250_000_000,
  symbols: 5_000_000,
  "characters in one row": 10_000_000,
  "characters of JSON": 400_000_000,
  "characters of HTML or XML": 100_000_000,
  "bytes of unpacked workbook or archive": 1_000_000_000,
};

export function checkLimit(what: keyof typeof LIMITS, count: number): void {
  if (count <= LIMITS[what]) return;
  const limit = String(LIMITS[what]).replace(/\B(?=(\d{3})+$)/g, ",");
  throw new TailpoolError(`The file has more than ${limit} ${what}, which is the limit. Split it into smaller files.`);
}
