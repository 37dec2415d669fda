// What today's positions would have gone through: each is bought at the close of one day and held to that of another.
import { TailpoolError } from "../common/errors.js";
import { option } from "../common/mentions.js";
import { sum } from "../common/statistics.js";
import { quoted } from "../data/wording.js";
import type { Columns } from "../wasm/columns.js";
import { compounded, repriced } from "./book.js";

/** From the close of one day to the close of another: `"2020-02-19..2020-03-23"`, or the same in two parts. */
export type ScenarioInput = string | { from: string; to: string };

/** The returns from … to − 1. */
export interface Spell {
  from: number;
  to: number;
}

export interface Past {
  /** By asset. */
  returns: Columns;
  weights: number[];
  /** The decimal that a return of 1 stands for; 0 for amounts. */
  decimal: number;
}

export const STRESSED_DAYS = 250;

export function partsIn({ returns, weights, decimal }: Past, { from, to }: Spell): number[] {
  return returns.map((column, i) => weights[i] * compounded(column, from, to, decimal));
}

/**
 * `closes` has the date before the first return, if that is known, and then each return's. A day without prices stands
 * for the close before it.
 */
export function spellOf(given: ScenarioInput, closes: (string | undefined)[] | undefined): Spell {
  const text = typeof given === "string" ? given : `${given?.from}..${given?.to}`;
  const [, from, to] = /^\s*(\d{4}-\d\d-\d\d)\s*\.\.\s*(\d{4}-\d\d-\d\d)\s*$/.exec(text) ?? [];
  const refuse = (cause: string): never => {
    throw new TailpoolError(`The ${option("scenario")} ${quoted(text)} ${cause}`);
  };
  const exists = (date: string): boolean => new Date(date).toJSON()?.startsWith(date);
  if (!from || !exists(from) || !exists(to)) refuse("is not two dates. Write it as 2020-02-19..2020-03-23.");
  if (from >= to) refuse("must end after it begins. It runs from the close of the first day to that of the second.");
  if (!closes) return refuse("needs returns with dates.");
  const closeOf = (date: string): number => closes.findLastIndex((close) => close && close.slice(0, 10) <= date);
  const spell = { from: closeOf(from), to: closeOf(to) };
  const [first, last] = [closes.find(Boolean)!, closes.at(-1)!];
  // A weekend or a holiday may follow the last close.
  const isLate = Date.parse(to) - Date.parse(last.slice(0, 10)) > 4 * 86_400_000;
  if (spell.from < 0 || isLate) refuse(`reaches beyond the history, which runs from ${first} to ${last}.`);
  if (spell.from === spell.to) refuse("holds no day with prices.");
  return spell;
}

/** Of so many days. */
export function worstSpell({ returns, weights, decimal }: Past, days: number): Spell {
  const totals = new Float64Array(returns[0].length - days + 1);
  returns.forEach((column, i) => {
    for (let t = 0; t < totals.length; t++) totals[t] += weights[i] * compounded(column, t, t + days, decimal);
  });
  const from = totals.indexOf(totals.reduce((a, b) => Math.min(a, b)));
  return { from, to: from + days };
}

/**
 * The deepest fall from a peak of the portfolio with its weights restored daily. Held from every possible day instead,
 * any short position would lose most over the whole history.
 */
export function worstDrawdown({ returns, weights, decimal }: Past): Spell | undefined {
  let [peak, fall, deepest] = [0, 0, 0];
  let worst: Spell | undefined;
  repriced(returns, weights).forEach((value, t) => {
    fall += value * (1 + decimal * fall);
    if (fall >= 0) [peak, fall] = [t + 1, 0];
    if (fall < deepest) [deepest, worst] = [fall, { from: peak, to: t + 1 }];
  });
  return worst;
}

/** The mean of the lowest share α of the values, with a part of the one on its edge. */
export function shortfallOf(values: Float64Array, alpha: number): number {
  const tail = alpha * values.length;
  const lowest = values.slice(0, Math.ceil(tail)).sort();
  for (let t = lowest.length; t < values.length; t++) {
    if (values[t] >= lowest[lowest.length - 1]) continue;
    lowest[lowest.length - 1] = values[t];
    lowest.sort();
  }
  return sum(lowest.map((value, k) => value * Math.min(1, tail - k))) / tail;
}

/** Among all runs of 250 outcomes, the one with the worst ES. An outcome is that of `horizon` days, and they overlap. */
export function stressedSpell(outcomes: Float64Array, alpha: number): Spell & { es: number } {
  let worst = { from: 0, to: STRESSED_DAYS, es: Infinity };
  for (let from = 0; from + STRESSED_DAYS <= outcomes.length; from++) {
    // The tail can only grow worse by an outcome that is worse than the one that leaves.
    if (from > 0 && outcomes[from + STRESSED_DAYS - 1] >= outcomes[from - 1]) continue;
    const es = shortfallOf(outcomes.subarray(from, from + STRESSED_DAYS), alpha);
    if (es < worst.es) worst = { from, to: from + STRESSED_DAYS, es };
  }
  return worst;
}
