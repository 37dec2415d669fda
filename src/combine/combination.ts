// A combination is named SCHEME, or SCHEME:MEMBERS to choose some of the forecasts, as in `average:garch-t+hs`,
// `average:no-hs` and `pool-log:*-t`.
import { TailpoolError, unknownName } from "../common/errors.js";
import type { Memory } from "../common/memory.js";
import { withTails } from "../rolling/density.js";
import { type Forecasts, rowCount } from "../rolling/forecasts.js";
import { startingAt } from "../rolling/rows.js";
import { combineInPieces } from "./pieces.js";
import { alphasOf, type CombineSettings, firstLearnedRow, type Scheme } from "./scheme.js";
import { schemeNamed } from "./schemes.js";

export interface Combination {
  name: string;
  scheme: Scheme;
  members: string[];
  /** Chosen, but without the density that the scheme needs. */
  leftOut: string[];
}

export interface Candidate {
  name: string;
  hasDensity: boolean;
  /** Whether it stays out of a combination that names no members. */
  onlyByName?: boolean;
}

export function planCombination(name: string, candidates: Candidate[]): Combination {
  const [schemeName, ...rest] = String(name).split(":");
  const scheme = schemeNamed(schemeName);
  const chosenNames = select(
    rest.join(":"),
    candidates.filter(({ onlyByName }) => rest.length > 0 || !onlyByName).map((candidate) => candidate.name),
  );
  const chosen = candidates.filter((candidate) => chosenNames.includes(candidate.name));
  const members = chosen.filter(({ hasDensity }) => hasDensity || !scheme.pools).map((member) => member.name);
  if (members.length === 0) {
    const cause = chosen.length > 0 ? `it pools densities, and ${chosenNames.join(", ")} have none` : "none is chosen";
    throw new TailpoolError(`"${name}" has no members: ${cause}.`);
  }
  return { name, scheme, members, leftOut: chosenNames.filter((member) => !members.includes(member)) };
}

export function leftOutWarnings(combinations: Combination[]): string[] {
  const pools = combinations.filter(({ leftOut }) => leftOut.length > 0);
  if (pools.length === 0) return [];
  const models = [...new Set(pools.flatMap(({ leftOut }) => leftOut))];
  return [`Left out of ${pools.map(({ name }) => name).join(", ")} for want of a density: ${models.join(", ")}.`];
}

function select(selection: string, names: string[]): string[] {
  const matching = (pattern: string): string[] => {
    const literals = pattern.split("*").map((literal) => literal.replace(/\W/g, "\\$&"));
    const found = names.filter((name) => new RegExp(`^${literals.join(".*")}$`, "s").test(name));
    if (found.length === 0) throw unknownName("member", pattern, names);
    return found;
  };
  const terms = selection.split("+").filter(Boolean);
  const excludes = (term: string): boolean => term.startsWith("no-") && !names.includes(term);
  const included = terms.filter((term) => !excludes(term)).flatMap(matching);
  const excluded = terms.filter(excludes).flatMap((term) => matching(term.slice(3)));
  return names.filter((name) => (included.length === 0 || included.includes(name)) && !excluded.includes(name));
}

/** Combines the members that the plan chose, on the rows and tail probabilities that they share. */
export function combineForecasts(
  name: string,
  forecasts: Forecasts[],
  settings: CombineSettings,
  memory?: Memory,
): Forecasts {
  const scheme = schemeNamed(name.split(":")[0]);
  const members = aligned(forecasts);
  const needed = scheme.learns ? firstLearnedRow(members[0], settings.weightWindow) + 1 : 1;
  if (rowCount(members[0]) < needed) {
    throw new TailpoolError(
      `"${name}" needs ${needed} forecasts from each member to fill its weight window, and there are ` +
        `${rowCount(members[0])}. Give more data or a shorter weight window.`,
    );
  }
  const scored = members.map((member) => withTails(member, scheme.tails ?? []));
  // Moments are of a weight window, even for a pool that learns nothing.
  if (scheme.isLocal && !settings.moments) return combineInPieces(scheme, name, scored, settings, memory);
  return scheme.combine(name, scored, settings);
}

function aligned(members: Forecasts[]): Forecasts[] {
  const first = Math.max(...members.map((member) => member.first));
  const alphas = alphasOf(members[0]).filter((alpha) => members.every((member) => alphasOf(member).includes(alpha)));
  if (alphas.length === 0)
    throw new TailpoolError("The forecasts have no alpha in common, so they cannot be combined.");
  const shared = (risks: Forecasts["risk"]): Forecasts["risk"] =>
    alphas.map((alpha) => risks.find((risk) => risk.alpha === alpha)!);
  return members.map((member) => {
    const rows = startingAt(member, first);
    return { ...rows, risk: shared(rows.risk), lastDayRisk: rows.lastDayRisk && shared(rows.lastDayRisk) };
  });
}
