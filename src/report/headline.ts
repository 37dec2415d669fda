// The next VaR and ES as people read them: a change in the position's value, over days, weeks, months or bars.
import type { NextRisk, RiskResult } from "../evaluate/result.js";
import { simpleReturn, simpleShortfall } from "../rolling/simple-risk.js";
import type { ResultHead } from "../study/result.js";
import { whole } from "./format.js";

type Head = Pick<ResultHead, "input">;

/** In the unit of the returns, and negative for a loss. Every figure for people goes through this. */
export function headline(
  { next, nextSimple }: Pick<RiskResult, "next" | "nextSimple">,
  { input }: Head,
): NextRisk | null {
  if (!next || nextSimple) return nextSimple ?? null;
  if (!input.logReturns) return next;
  // A stored result may have the log figures alone.
  return {
    var: simpleReturn(next.var, input),
    es: next.es === null ? null : simpleShortfall(next.var, next.es, input),
  };
}

/** "day", "week", "month", "bar", … */
export function periodName({ input }: Head): string {
  return input.period ?? "day";
}

/** "1 month", "2,500 days" */
export function periods(count: number, result: Head): string {
  return `${whole(count)} ${periodName(result)}${count === 1 ? "" : "s"}`;
}
