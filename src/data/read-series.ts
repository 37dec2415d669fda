import Papa from "papaparse";
import { TailpoolError, unknownName } from "../common/errors.js";
import { checkOptions, type ReadSeriesOptions, type TableInput } from "./options.js";
import type { Series } from "./series.js";
import { toSeries } from "./to-series.js";

/** Reads one asset's returns from a tidy CSV file. */
export function readSeries(input: TableInput, options: ReadSeriesOptions = {}): Series {
  checkOptions(options);
  const text = typeof input === "string" ? input : new TextDecoder().decode(input as Uint8Array);
  const [header, ...all] = Papa.parse<string[]>(text, { delimiter: ",", skipEmptyLines: true }).data;
  const dated = header[0] === "date";
  const rows = all.filter(([date]) => !dated || (date >= (options.from ?? "") && date <= (options.to ?? "9")));
  const name = options.column ?? ["close", "return"].find((known) => header.includes(known));
  if (!name) throw new TailpoolError(`Choose a column with --column: ${header.join(", ")}.`);
  const column = (wanted: string): number[] => {
    const j = header.indexOf(wanted);
    if (j < 0) throw unknownName("column", wanted, header);
    return rows.map((row) => Number(row[j]));
  };
  const values = column(name);
  const kind = options.input ?? (values.some((value) => value < 0) ? "returns" : "prices");
  const skip = kind === "prices" ? 1 : 0;
  const realized = options.realized ?? (header.includes("rk") ? "rk" : undefined);
  const low = header.includes("low") && header.includes("high") ? column("low") : undefined;
  return toSeries({
    name,
    returns: skip ? values.slice(1).map((price, t) => 100 * Math.log(price / values[t])) : values,
    unit: skip ? "percent" : options.unit,
    dates: dated ? rows.slice(skip).map(([date]) => date) : undefined,
    realized: realized ? column(realized).slice(skip) : undefined,
    range:
      low &&
      column("high")
        .map((high, t) => 100 * Math.log(high / low[t]))
        .slice(skip),
  });
}
