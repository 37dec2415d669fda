// What a way of combining forecasts is, and what all of them need.
import type { Forecasts, Risk } from "../rolling/forecasts.js";

export interface CombineSettings {
  /** The number of past outcomes that weights are chosen on. */
  weightWindow: number;
  /** The tails whose censored scores a pool reports. */
  tails: readonly number[];
  solver: "newton" | "conflitti";
  /** Whether every pool reports its skewness and kurtosis, to compare with a pool that bounds them. */
  moments?: boolean;
}

export interface Scheme {
  /** Whether it mixes densities, and so leaves out the members that have none. */
  pools: boolean;
  /** Whether it learns from a weight window, and so starts that much later than its members. */
  learns: boolean;
  /** Whether a row depends only on the members' same row and weight window, wherever a search for it starts. */
  isLocal?: boolean;
  /** Whether it reads its members' in-sample likelihoods. */
  readsFit?: boolean;
  /** Whether it bounds the pool's skewness or kurtosis. */
  boundsMoments?: boolean;
  /** The tails whose censored scores it reads from its members. */
  tails?: number[];
  /** The members have the same rows and tail probabilities, and enough of those rows. */
  combine(name: string, members: Forecasts[], settings: CombineSettings): Forecasts;
}

/**
 * The first of the members' rows that has a whole weight window of known outcomes behind it. The window of that row
 * plus k is the members' rows k … k + weightWindow − 1.
 */
export function firstLearnedRow({ horizon }: Pick<Forecasts, "horizon">, weightWindow: number): number {
  return weightWindow + horizon - 1;
}

/** What a combination that begins on the members' row `skipped` has in common with them. */
export function basisOf(
  name: string,
  [{ series, first, horizon, window }]: Forecasts[],
  skipped: number,
): Pick<Forecasts, "name" | "series" | "first" | "horizon" | "window" | "warnings"> {
  return { name, series, first: first + skipped, horizon, window, warnings: [] };
}

/** The members whose fit did not fail on this row, by their index; all of them if every fit failed. */
export function soundMembers(members: Forecasts[], row: number): number[] {
  const all = [...members.keys()];
  const sound = all.filter((i) => !members[i].failed?.[row]);
  return sound.length > 0 ? sound : all;
}

export function alphasOf({ risk }: { risk: Risk[] }): number[] {
  return risk.map(({ alpha }) => alpha);
}
