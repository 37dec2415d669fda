// Engle and Ng's (1993) test: z² regressed on a constant, I, I·e and (1 − I)·e of the day before, with I = 1[e < 0].
import { incompleteBeta, upperGamma } from "../wasm/special.js";
import type { ResidualTest } from "./diagnostics.js";

export interface Coefficient {
  tRatio: number;
  pValue: number;
}

/** The joint test is n·R². */
export interface SignBias extends ResidualTest {
  /** Whether falls as such, large falls, or large rises raise the variance by more than the model says. */
  sign: Coefficient;
  negativeSize: Coefficient;
  positiveSize: Coefficient;
}

/** The regression is one line through the falls and another through the rises. */
function lineOf(
  e: Float64Array,
  z: Float64Array,
  falls: boolean,
): Record<"n" | "x" | "y" | "xx" | "xy" | "yy", number> {
  let [n, x, y, xx, xy, yy] = [0, 0, 0, 0, 0, 0];
  for (let t = 1; t < e.length; t++) {
    // A weight of 0 or 1, since a branch on the sign would be guessed wrong every other day.
    const weight = Number(e[t - 1] < 0) ^ Number(!falls);
    const shock = weight * e[t - 1];
    const square = weight * z[t] * z[t];
    n += weight;
    x += shock;
    y += square;
    xx += shock * shock;
    xy += shock * square;
    yy += square * square;
  }
  return { n, x: x / n, y: y / n, xx: xx - (x * x) / n, xy: xy - (x * y) / n, yy: yy - (y * y) / n };
}

/** Null if the residuals do not vary enough on both sides. */
export function signBias(e: Float64Array, z: Float64Array): SignBias | null {
  const [falls, rises] = [lineOf(e, z, true), lineOf(e, z, false)];
  const both = (figure: (line: typeof falls) => number): number => figure(falls) + figure(rises);
  const n = falls.n + rises.n;
  const unexplained = both(({ yy, xy, xx }) => yy - (xy * xy) / xx);
  const total = both(({ yy }) => yy) + (falls.n * rises.n * (falls.y - rises.y) * (falls.y - rises.y)) / n;
  const coefficient = (value: number, spread: number): Coefficient => {
    const tRatio = value / Math.sqrt((spread * unexplained) / (n - 4));
    return { tRatio, pValue: incompleteBeta((n - 4) / 2, 0.5, (n - 4) / (n - 4 + tRatio * tRatio)) };
  };
  const intercept = ({ x, y, xx, xy }: typeof falls): number => y - (x * xy) / xx;
  const statistic = n * (1 - unexplained / total);
  if (!(unexplained > 1e-12 * total && n > 4 && [falls, rises].every(({ n, x, xx }) => xx > 1e-12 * n * x * x)))
    return null;
  return {
    statistic,
    pValue: upperGamma(1.5, statistic / 2),
    degrees: 3,
    sign: coefficient(
      intercept(falls) - intercept(rises),
      both((line) => 1 / line.n + (line.x * line.x) / line.xx),
    ),
    negativeSize: coefficient(falls.xy / falls.xx, 1 / falls.xx),
    positiveSize: coefficient(rises.xy / rises.xx, 1 / rises.xx),
  };
}
