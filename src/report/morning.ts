// What a batch leads with, in the terminal and in its report.
import type { BatchResult, Latest } from "../study/batch/result.js";
import { probability, significant, whole } from "./format.js";

const MOST_CHANGES = 5;

/** One series at one tail probability. */
export type Finding = Omit<Latest, "risk"> & Latest["risk"][number];

export interface Morning {
  /** The newest of the series' last dates. */
  date: string | null;
  /** Each series once, at the smallest alpha that it broke. The newest and worst come first. */
  breaches: Finding[];
  /** A sentence for each alpha. */
  counts: string[];
  /** Which of them tells of the first alpha that was broken. */
  telling: number;
  /** Bad if so many breaches would be rare among independent series. */
  tone: "good" | "warn" | "bad";
  limits: number;
  exceeded: Finding[];
  stale: Latest[];
  /** At the first alpha, of the series that are current. */
  changes: Finding[];
}

export function findingsAt(latest: Latest[], level: number): Finding[] {
  // Spread objects would each get a hidden class of their own, which costs kilobytes a series.
  return latest.map((series) => Object.assign({}, series, series.risk[level]));
}

export function morningOf({ latest }: Pick<BatchResult, "latest">): Morning {
  const levels = (latest[0]?.risk ?? []).map((_, level) => findingsAt(latest, level));
  const judged = levels
    .map((findings) => findings.filter(({ violated }) => violated !== null))
    .filter(({ length }) => length > 0)
    .sort((a, b) => a[0].alpha - b[0].alpha);
  const broken = judged.map((findings) => findings.filter(({ violated }) => violated));
  // Among few series a single breach is three sds above what is expected, and yet common.
  const isRare = (count: number, expected: number): boolean => count > 1 && count > expected + 3 * Math.sqrt(expected);
  const worst = new Map(broken.toReversed().flatMap((findings) => findings.map((one) => [one.name, one] as const)));
  const dates = latest.flatMap(({ date }) => date ?? []).sort();
  return {
    date: dates.at(-1) ?? null,
    breaches: [...worst.values()].sort(
      (a, b) =>
        Number(a.stale === "behind") - Number(b.stale === "behind") || a.alpha - b.alpha || excessOf(b) - excessOf(a),
    ),
    counts: judged.map(
      ({ length, 0: { alpha } }, i) =>
        `${whole(broken[i].length)} of ${whole(length)} series broke the ${probability(alpha)} VaR, against ` +
        `${Number(significant(alpha * length, 2))} expected.`,
    ),
    telling: Math.max(
      0,
      broken.findIndex(({ length }) => length > 0),
    ),
    tone: judged.some((all, i) => isRare(broken[i].length, all[0].alpha * all.length))
      ? "bad"
      : worst.size > 0
        ? "warn"
        : "good",
    limits: levels.flat().filter(({ limit }) => limit !== null).length,
    exceeded: levels
      .flat()
      .filter(({ exceeded }) => exceeded)
      .sort((a, b) => usageOf(b)! - usageOf(a)! || 0),
    stale: latest.filter(({ stale }) => stale),
    changes: (levels[0] ?? [])
      .filter(({ change, stale }) => change && !stale)
      .sort((a, b) => Math.abs(b.change!) - Math.abs(a.change!))
      .slice(0, MOST_CHANGES),
  };
}

/** The last loss as a multiple of its VaR. */
export function excessOf({ return: outcome, lastVar }: Finding): number {
  return lastVar! < 0 ? outcome! / lastVar! : 1;
}

/** The VaR as a share of its limit. */
export function usageOf({ var: next, limit }: Finding): number | null {
  return limit === null ? null : next! / (limit || -0);
}

export function limitsText({ limits, exceeded: { length } }: Morning): string {
  return `${whole(length)} of ${whole(limits)} limit${limits === 1 ? "" : "s"} ${length === 1 ? "is" : "are"} exceeded.`;
}

export function staleText({ stale: { length } }: Morning): string {
  return `${whole(length)} series ${length === 1 ? "is" : "are"} stale.`;
}

/** What the returns are, where they are not simply each series' last. */
export function basisText({ options: { horizon = 1, side } }: Pick<BatchResult, "options">): string {
  return [
    side === "short" && "The positions are short, so a rise in the market is a negative return.",
    horizon > 1 && `Each return, VaR and ES is over ${whole(horizon)} rows together.`,
  ]
    .filter(Boolean)
    .join(" ");
}

export function whyStale({ stale, date }: Pick<Latest, "stale" | "date">): string {
  return stale === "behind" ? `ends on ${date}` : "has stopped moving";
}
