// A method's next forecast, position by position. A contribution is Euler's: the weight times the derivative of the risk
// by that weight, which is the position's expected part in the loss at the VaR, or beyond it. The contributions add up.
import { sum } from "../common/statistics.js";
import { lawOfRow } from "../rolling/density.js";
import type { Forecasts, Weights } from "../rolling/forecasts.js";
import { rowsOf } from "../wasm/columns.js";
import { exp } from "../wasm/elementary.js";
import { scope } from "../wasm/memory.js";
import { type Breakdown, type Measure, MEASURES, type Outlook } from "./outlook.js";

export interface Contributions {
  alpha: number;
  /** By asset, in the unit of returns; negative for a loss. */
  var: number[];
  es: number[];
}

export interface Matrices {
  covariance: number[][];
  correlation: number[][];
}

export interface Member {
  forecasts: Forecasts;
  outlook: Outlook;
}

export function matricesOf(flat: Float64Array, size: number): Matrices {
  const covariance = rowsOf(flat, size).map((row) => [...row]);
  const sds = covariance.map((row, i) => Math.sqrt(row[i]));
  return {
    covariance,
    correlation: covariance.map((row, i) => row.map((x, j) => (i === j ? 1 : x / (sds[i] * sds[j]) || 0))),
  };
}

/** For a forecaster that sees only the portfolio: another's outlook, scaled to its own figures. */
export function borrowedOutlook({ risk }: Forecasts, outlook: Outlook): Outlook {
  const levels = outlook.levels.map((level, k) => ({
    var: scaledTo(level.var, risk[k].var.at(-1)!),
    es: scaledTo(level.es, risk[k].es!.at(-1)!),
  }));
  return { ...outlook, levels };
}

/** `members` are the models that the method combines, or the method itself. */
export function attribute(method: Forecasts, members: Member[]): Omit<Outlook, "drifts"> {
  const isPool = Boolean(method.density) && members[0].forecasts.name !== method.name;
  const levels = method.risk.map((risk, level) => {
    const average = inAverage(method, members, level);
    const parts = isPool ? inMixture(method, members, level) : undefined;
    const [atRisk, es] = MEASURES.map((measure) => {
      const total = risk[measure]!.at(-1)!;
      const scaled = scaledTo(average[measure], total);
      return parts ? { ...scaled, parts: times(parts[measure], total / sum(parts[measure]) || 0) } : scaled;
    });
    return { var: atRisk, es };
  });
  const blend = lastWeights(method, members, ["density", "var", "risk"], method.risk[0].alpha);
  const covariance = members[0].outlook.covariance.map((_, k) =>
    members.reduce((total, { outlook }, m) => total + blend[m] * outlook.covariance[k], 0),
  );
  return { covariance, levels };
}

const times = (values: number[], factor: number): number[] => values.map((value) => value * factor);

export function scaledTo({ total, parts, alone, without }: Breakdown, wanted: number): Breakdown {
  const factor = total === 0 ? 0 : wanted / total;
  return { total: wanted, parts: times(parts, factor), alone: times(alone, factor), without: times(without, factor) };
}

function blended(terms: [weight: number, breakdown: Breakdown][]): Breakdown {
  const mix = (key: "parts" | "alone" | "without"): number[] =>
    terms[0][1][key].map((_, i) => sum(terms.map(([weight, breakdown]) => weight * breakdown[key][i])));
  const total = sum(terms.map(([weight, breakdown]) => weight * breakdown.total));
  return { total, parts: mix("parts"), alone: mix("alone"), without: mix("without") };
}

/** A weighted mean of VaRs, and of the spacings from VaR to ES. */
function inAverage(method: Forecasts, members: Member[], level: number): Record<Measure, Breakdown> {
  const { alpha } = method.risk[level];
  const ofVar = lastWeights(method, members, ["density", "var", "risk"], alpha);
  const ofSpacing = lastWeights(method, members, ["density", "spacing", "risk"], alpha);
  const own = members.map(({ outlook }) => outlook.levels[level]);
  return {
    var: blended(own.map((risk, m) => [ofVar[m], risk.var])),
    es: blended(
      own.flatMap((risk, m): [number, Breakdown][] => [
        [ofVar[m] - ofSpacing[m], risk.var],
        [ofSpacing[m], risk.es],
      ]),
    ),
  };
}

/**
 * Each member's say in a pool's VaR is its density there, and in the ES its probability below. Under each, a position
 * bears a fixed share of the portfolio's distance from its mean.
 */
function inMixture(method: Forecasts, members: Member[], level: number): Record<Measure, number[]> {
  const blend = lastWeights(method, members, ["density"]);
  const atRisk = method.risk[level].var.at(-1)!;
  const parts = { var: members[0].outlook.drifts.map(() => 0), es: members[0].outlook.drifts.map(() => 0) };
  members.forEach(({ forecasts, outlook: { drifts, levels } }, m) => {
    const [component] = forecasts.sumLaws ?? forecasts.density!.components;
    const [mean, sd, drift] = [component.mean.at(-1)!, component.sd.at(-1)!, sum(drifts)];
    const add = (measure: Measure, say: number, loss: number): void => {
      const own = levels[level][measure];
      const stretch = (loss - drift) / (own.total - drift) || 0;
      drifts.forEach((fixed, i) => (parts[measure][i] += blend[m] * say * (fixed + stretch * (own.parts[i] - fixed))));
    };
    scope(() => {
      const [law, z] = [lawOfRow(component, component.mean.length - 1), (atRisk - mean) / sd];
      const below = law.cdf(z);
      add("var", exp(law.logPdf(z)) / sd, atRisk);
      if (below > 1e-12) add("es", below, mean + sd * law.expectedShortfall(Math.min(below, 1 - 1e-9)));
    });
  });
  // Between tables that do not overlap there is no density.
  return sum(parts.var) === 0 ? { ...parts, var: parts.es } : parts;
}

/** Equal, where the method states none. */
function lastWeights({ weights }: Forecasts, members: Member[], kinds: Weights["of"][], alpha?: number): number[] {
  const set = weights?.find((set) => kinds.includes(set.of) && (set.alpha ?? alpha) === alpha);
  if (!set) return members.map(() => 1 / members.length);
  return members.map(({ forecasts }) => set.values.at(set.members.indexOf(forecasts.name) - set.members.length)!);
}
