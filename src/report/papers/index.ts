import type { Result } from "../../study/result.js";
import { baoTables } from "./bao.js";
import { koomenTables } from "./koomen.js";
import { pauwelsTables } from "./pauwels.js";
import { pesaranTables } from "./pesaran.js";

const TABLES: Record<string, (result: Result) => string | undefined> = {
  pesaran: pesaranTables,
  bao: baoTables,
  koomen: koomenTables,
  pauwels: pauwelsTables,
};

/** The tables of the preset's paper, if it has its own and the result has what they need. */
export function paperTables(result: Result): string | undefined {
  return TABLES[result.options.preset ?? ""]?.(result);
}
