// The columns of a batch's tables, for the terminal and the report alike.
import { PERCENT_PER_UNIT } from "../data/series.js";
import { fixed, lossText, probability, returnText, whole } from "./format.js";
import { excessOf, type Finding, type Morning, usageOf } from "./morning.js";

export interface FindingColumn {
  title: string;
  meaning?: string;
  /** What it sorts by. */
  value: (finding: Finding) => number | string | null;
  /** Called only where there is a value. */
  show: (value: never, finding: Finding) => string;
}

/** Sorts in percent, whatever the unit of each series. */
function figure(
  title: string,
  key: "return" | "var" | "es" | "lastVar" | "limit" | "volatility",
  meaning?: string,
): FindingColumn {
  const isLoss = key !== "return" && key !== "volatility";
  return {
    title,
    meaning,
    value: (row) => row[key] && (isLoss ? -1 : 1) * row[key] * PERCENT_PER_UNIT[row.unit],
    show: (_, row) => (isLoss ? lossText : returnText)(row[key]!, row.unit),
  };
}

/** 0.123 → "+12.3%" */
function changeText(change: number): string {
  const size = fixed(100 * Math.abs(change), 1);
  return `${Number(size) === 0 ? "" : change > 0 ? "+" : "-"}${size}%`;
}

export const COLUMNS = {
  date: { title: "Date", value: ({ date }) => date, show: String },
  alpha: { title: "Alpha", value: ({ alpha }) => alpha, show: probability },
  return: figure("Return", "return", "The last one."),
  lastVar: figure("Its VaR", "lastVar", "The VaR that was forecast for that return."),
  var: figure("Next VaR", "var", "For the horizon after the last row, as a loss in value."),
  es: figure("Next ES", "es"),
  limit: figure("Limit", "limit"),
  volatility: figure("Volatility", "volatility", "The forecast, annualised."),
  times: { title: "Times", value: excessOf, show: (times) => fixed(times, 2) },
  usage: { title: "Used", value: usageOf, show: (usage) => (Number.isFinite(usage) ? `${whole(100 * usage)}%` : "∞") },
  change: {
    title: "Change",
    meaning: "Of the VaR, since the row before.",
    value: ({ change }) => change,
    show: changeText,
  },
} satisfies Record<string, FindingColumn>;

/** What follows the series' name in each list of the morning. `alpha` is that column under the caller's title. */
export function columnsOf(
  { date, breaches }: Morning,
  alpha: FindingColumn = COLUMNS.alpha,
): Record<"breaches" | "exceeded" | "changes", FindingColumn[]> {
  const dates = breaches.some((one) => one.date !== date) ? [COLUMNS.date] : [];
  return {
    breaches: [...dates, alpha, COLUMNS.return, COLUMNS.lastVar, COLUMNS.times],
    exceeded: [alpha, COLUMNS.var, COLUMNS.limit, COLUMNS.usage],
    changes: [COLUMNS.return, COLUMNS.var, COLUMNS.change],
  };
}
