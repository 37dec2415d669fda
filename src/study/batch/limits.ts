// The largest VaR that each series may have.
import { TailpoolError } from "../../common/errors.js";
import { option } from "../../common/mentions.js";
import { inertLine } from "../../common/text.js";
import { PERCENT_PER_UNIT } from "../../data/series.js";
import { listed, quoted } from "../../data/wording.js";
import type { Latest } from "./result.js";

/** A loss of either sign: a number in the unit of the series' returns, or a text such as "2.5%". */
type Limit = number | string;

/** By series: a limit for the first alpha, or limits by alpha. */
export type Limits = Record<string, Limit | Record<number, Limit>>;

interface Entry {
  name: string;
  alpha?: number;
  size: number;
  inPercent: boolean;
}

/** `alphas` are the study's. */
export function checkLimits(limits: Limits | undefined, alphas: readonly number[]): void {
  const stray = entriesOf(limits).find(({ alpha }) => alpha !== undefined && !alphas.includes(alpha));
  if (!stray) return;
  throw new TailpoolError(
    `The limit of ${quoted(stray.name)} is for an alpha of ${stray.alpha}, and the batch has ${alphas.join(" and ")}. ` +
      `Correct it, or add it to ${option("alpha")}.`,
  );
}

/** Enters the limits, and gives warnings of those that cannot do their job. `others` names the series without a result. */
export function applyLimits(limits: Limits | undefined, series: Latest[], others: string[]): string[] {
  const byName = new Map([
    ...series.map((one) => [one.name.toLowerCase(), one] as const),
    ...series.map((one) => [one.name, one] as const),
  ]);
  const [unknown, unchecked, odd] = [new Set<string>(), new Set<string>(), new Set<string>()];
  for (const { name, alpha, size, inPercent } of entriesOf(limits)) {
    const latest = byName.get(name) ?? (others.includes(name) ? undefined : byName.get(name.toLowerCase()));
    const risk = latest?.risk.find((level) => alpha === undefined || level.alpha === alpha);
    if (!latest || !risk || risk.var === null || (inPercent && latest.unit === "money")) {
      (latest || others.includes(name) ? unchecked : unknown).add(name);
      continue;
    }
    const percent = PERCENT_PER_UNIT[latest.unit];
    risk.limit = 0 - (inPercent ? size / percent : size);
    risk.exceeded = risk.var < risk.limit;
    const isOffScale = size * percent > 100 || (size > 0 && size < -risk.var / 25);
    if (isOffScale && !inPercent && latest.unit !== "money") odd.add(name);
  }
  const warning = (names: Set<string>, text: string): string[] =>
    names.size > 0 ? [`${text}: ${listed([...names], 10)}.`] : [];
  return [
    ...warning(unknown, "Some limits name no series of the batch"),
    ...warning(unchecked, "Some limits were not checked, since their series failed or is money and has no percentage"),
    ...warning(
      odd,
      'A limit is in the unit of the returns, percent for prices, unless written as in "2.5%". These seem not to be',
    ),
  ];
}

function entriesOf(limits: Limits = {}): Entry[] {
  if (typeof limits !== "object" || limits === null || Symbol.iterator in limits) {
    throw new TailpoolError(`${option("limits")} must be an object of limits by series, such as { IBM: 4.5 }.`);
  }
  return Object.entries(limits).flatMap(([name, given]) => {
    const levels = typeof given === "object" && given !== null ? Object.entries(given) : [[undefined, given] as const];
    return levels.map(([alpha, limit]) => {
      const [, digits, sign] = /^\s*([-+]?[\d.]+(?:e[-+]?\d+)?)\s*(%?)\s*$/i.exec(String(limit)) ?? [];
      const size = Math.abs(Number(digits));
      if (!Number.isFinite(size)) {
        throw new TailpoolError(
          `The limit of ${quoted(name)} must be a number or a percentage, not ${quoted(String(limit))}.`,
        );
      }
      return {
        name: inertLine(name),
        alpha: alpha === undefined ? alpha : Number(alpha),
        size,
        inPercent: sign === "%",
      };
    });
  });
}
