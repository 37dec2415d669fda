import { rowCount } from "../rolling/forecasts.js";
import { poolOf } from "./pool.js";
import { type Scheme, soundMembers } from "./scheme.js";

/** A member whose fit failed on a row has no weight there. */
export const equalPool: Scheme = {
  pools: true,
  learns: false,
  isLocal: true,
  combine(name, members, settings) {
    const rows = rowCount(members[0]);
    const weights = new Float64Array(rows * members.length);
    for (let row = 0; row < rows; row++) {
      const sound = soundMembers(members, row);
      for (const i of sound) weights[row * members.length + i] = 1 / sound.length;
    }
    return poolOf(name, members, weights, settings);
  },
};
