// From an instant to what the clocks showed where the market is.
import { DAY } from "./dates.js";

/** A name such as "Asia/Tokyo", or an offset from UTC such as "+09:00". */
export type TimeZone = string;

/** Maps milliseconds since 1970 to the same count on local clocks. An unknown zone, or none, is UTC. */
export function clockIn(zone: TimeZone | undefined): (instant: number) => number {
  const [, sign, hours, minutes] = /^([-+])(\d\d):(\d\d)$/.exec(zone ?? "") ?? [];
  if (sign) return (instant) => instant + Number(`${sign}1`) * (60 * +hours + +minutes) * 60_000;
  const format = formatIn(zone);
  if (!format) return (instant) => instant;
  const offsetAt = (instant: number): number => {
    const [month, day, year, hour, minute, second] = format.format(instant).match(/\d+/g)!.map(Number);
    return Date.UTC(year, month - 1, day, hour, minute, second) - 1000 * Math.floor(instant / 1000);
  };
  // Asking is slow, and clocks change on few days.
  let known = { day: NaN, offset: NaN };
  return (instant) => {
    if (!(Math.abs(instant) < 1e13)) return instant;
    const day = Math.floor(instant / DAY);
    if (day !== known.day) {
      const offset = offsetAt(day * DAY);
      known = { day, offset: offset === offsetAt((day + 1) * DAY) ? offset : NaN };
    }
    return instant + (Number.isNaN(known.offset) ? offsetAt(instant) : known.offset);
  };
}

export function isKnownZone(zone: string): boolean {
  return formatIn(zone) !== undefined;
}

function formatIn(timeZone: string | undefined): Intl.DateTimeFormat | undefined {
  if (timeZone === undefined) return undefined;
  const fields = Object.fromEntries(
    ["year", "month", "day", "hour", "minute", "second"].map((key) => [key, "numeric"]),
  );
  try {
    return new Intl.DateTimeFormat("en-US", { ...fields, hourCycle: "h23", timeZone });
  } catch {
    return undefined;
  }
}
