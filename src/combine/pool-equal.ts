import { rowCount } from "../rolling/forecasts.js";
import { poolOf } from "./pool.js";
import type { Scheme } from "./scheme.js";

export const equalPool: Scheme = {
  pools: true,
  learns: false,
  combine(name, members, settings) {
    const weights = new Float64Array(rowCount(members[0]) * members.length).fill(1 / members.length);
    return poolOf(name, members, weights, settings);
  },
};
