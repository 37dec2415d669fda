import type { Risk } from "../rolling/forecasts.js";
import { basisOf, type Scheme } from "./scheme.js";

/** The plain mean of the members' VaRs, and of their ES if all have one. It has no density. */
export const average: Scheme = {
  pools: false,
  learns: false,
  combine(name, members) {
    const lastDay = members.map(({ lastDayRisk }) => lastDayRisk);
    return {
      ...basisOf(name, members, 0),
      risk: averageRisk(members.map(({ risk }) => risk)),
      ...(allThere(lastDay) && { lastDayRisk: averageRisk(lastDay) }),
    };
  },
};

function averageRisk(members: Risk[][]): Risk[] {
  return members[0].map(({ alpha }, level) => {
    const shortfalls = members.map((risks) => risks[level].es);
    const vars = members.map((risks) => risks[level].var);
    return { alpha, var: meanByRow(vars), ...(allThere(shortfalls) && { es: meanByRow(shortfalls) }) };
  });
}

function allThere<T>(values: (T | undefined)[]): values is T[] {
  return values.every(Boolean);
}

export function meanByRow(columns: Float64Array[]): Float64Array {
  const totals = new Float64Array(columns[0].length);
  for (const column of columns) for (let row = 0; row < totals.length; row++) totals[row] += column[row];
  return totals.map((total) => total / columns.length);
}
