// The middle of the members' VaRs, and of their ES if all have one. These combinations have no density.
import { mean } from "../common/statistics.js";
import type { Risk } from "../rolling/forecasts.js";
import { basisOf, type Scheme } from "./scheme.js";

export const average = byRow(meanByRow);
export const median = byRow(trimmedByRow((members) => Math.ceil(members / 2) - 1));
/** Without the highest and the lowest fifth, and from three members on at least one of each. */
export const trimmedMean = byRow(trimmedByRow((members) => (members < 3 ? 0 : Math.max(1, Math.floor(members / 5)))));

type Middle = (columns: Float64Array[]) => Float64Array;

function byRow(middle: Middle): Scheme {
  const middleRisk = (members: Risk[][]): Risk[] =>
    members[0].map(({ alpha }, level) => {
      const shortfalls = members.map((risks) => risks[level].es);
      const vars = members.map((risks) => risks[level].var);
      return { alpha, var: middle(vars), ...(allThere(shortfalls) && { es: middle(shortfalls) }) };
    });
  return {
    pools: false,
    learns: false,
    combine(name, members) {
      const lastDay = members.map(({ lastDayRisk }) => lastDayRisk);
      return {
        ...basisOf(name, members, 0),
        risk: middleRisk(members.map(({ risk }) => risk)),
        ...(allThere(lastDay) && { lastDayRisk: middleRisk(lastDay) }),
      };
    },
  };
}

/** A row that some member lacks stays NaN, as in a plain mean. */
function trimmedByRow(droppedOf: (members: number) => number): Middle {
  return (columns) => {
    const dropped = droppedOf(columns.length);
    return columns[0].map((_, row) => {
      const sorted = Float64Array.from(columns, (column) => column[row]).sort();
      return sorted.some(Number.isNaN) ? NaN : mean(sorted.subarray(dropped, sorted.length - dropped));
    });
  };
}

function allThere<T>(values: (T | undefined)[]): values is T[] {
  return values.every(Boolean);
}

export function meanByRow(columns: Float64Array[]): Float64Array {
  const totals = new Float64Array(columns[0].length);
  for (const column of columns) for (let row = 0; row < totals.length; row++) totals[row] += column[row];
  return totals.map((total) => total / columns.length);
}
