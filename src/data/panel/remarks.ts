// What became of the assets' days, in sentences.
import { TailpoolError } from "../../common/errors.js";
import { option } from "../../common/mentions.js";
import { counted, listed, printable, type Remarks } from "../wording.js";
import type { Calendar } from "./calendar.js";
import type { StandIn } from "./stand-in.js";

/** Losing a larger share of the days to alignment is a warning, not just a note. */
const LARGE_LOSS = 0.1;
const MOST_NAMED = 5;

function some(items: string[], rest: string): string {
  const more = items.length > MOST_NAMED ? `, and ${items.length - MOST_NAMED} more${rest}` : "";
  return items.slice(0, MOST_NAMED).join(", ") + more;
}

/** `spans` say when each asset has values, where there are dates. Throws if too few days are left. */
export function remarkOnCalendar(
  { days, offered }: Calendar,
  assets: { name: string; count: number; span?: string }[],
  remarks: Remarks,
): void {
  const dropped = offered - days.length;
  if (dropped === 0) return;
  const lacking = assets
    .filter(({ count }) => count < offered)
    .sort((a, b) => a.count - b.count)
    .map(({ name, count, span }) => `${printable(name)} lacks ${offered - count}${span ? ` (has ${span})` : ""}`);
  const culprits = some(lacking, " lack some");
  const remedy = `${option("columns")} leaves out an asset with a short history.`;
  if (days.length < 3) {
    throw new TailpoolError(`The assets share only ${days.length} of ${offered} days: ${culprits}. ${remedy}`);
  }
  const report = `Kept ${counted(days.length, "day")} and dropped ${dropped}: ${culprits}.`;
  if (dropped > LARGE_LOSS * offered) remarks.warnings.push(`${report} ${remedy}`);
  else remarks.notes.push(report);
}

export function haltWarnings(names: string[], halts: number[]): string[] {
  const halted = names.flatMap((name, i) => (halts[i] > 0 ? [`${printable(name)} (${counted(halts[i], "day")})`] : []));
  return halted.length > 0 ? [`Taken not to move during a long gap in its values: ${some(halted, "")}.`] : [];
}

export function standInWarnings(standIns: StandIn[], names: string[], dates: string[] | undefined): string[] {
  const sentence = (side: StandIn["side"], lead: string, rule: string): string[] => {
    const items = standIns
      .filter((made) => made.side === side)
      .sort((a, b) => b.days - a.days)
      .map(({ asset, days, proxy, beta }) => {
        const edge = dates ? ` ${side} ${side === "before" ? dates[days] : dates[dates.length - days - 1]}` : "";
        const follows = proxy === undefined ? "the assets' mean" : listed([names[proxy]]);
        return `${printable(names[asset])} (${counted(days, "day")}${edge}: ${beta.toFixed(2)} × ${follows})`;
      });
    return items.length > 0 ? [`${lead}: ${some(items, "")}. ${rule}`] : [];
  };
  return [
    ...sentence(
      "before",
      "A stand-in fills the days before a late listing",
      "It follows the asset named and adds the listing's own later residuals, so it keeps its own volatility.",
    ),
    ...sentence(
      "after",
      "A stand-in fills the days after an asset's last value",
      "If the asset is still held, give its latest prices; if not, give it no weight.",
    ),
  ];
}
