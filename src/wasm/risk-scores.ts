// Daily scores of VaR and ES forecasts; see assembly/evaluation/risk-scores.ts.
import type { Pointer } from "./generated.js";
import { allocate, copyIn, copyOut, kernels, scope } from "./memory.js";

export interface Scores {
  daily: Float64Array;
  mean: number;
}

function collect(scores: Pointer, days: number): Scores {
  return { daily: copyOut(scores, days), mean: kernels().meanOfScores(scores, days) };
}

export function scoreQuantiles(outcomes: Float64Array, quantiles: Float64Array, alpha: number): Scores {
  return scope(() => {
    const days = outcomes.length;
    const out = allocate(days);
    kernels().scoreQuantiles(copyIn(outcomes), copyIn(quantiles), days, alpha, out);
    return collect(out, days);
  });
}

/** The scores of the inputs times `unit`. */
export function scoreShortfalls(
  outcomes: Float64Array,
  quantiles: Float64Array,
  shortfalls: Float64Array,
  alpha: number,
  unit: number,
): Record<"al" | "nz" | "fzg" | "as", Scores> {
  return scope(() => {
    const days = outcomes.length;
    const [al, nz, fzg, as] = Array.from({ length: 4 }, () => allocate(days));
    kernels().scoreShortfalls(
      copyIn(outcomes),
      copyIn(quantiles),
      copyIn(shortfalls),
      days,
      alpha,
      unit,
      al,
      nz,
      fzg,
      as,
    );
    return { al: collect(al, days), nz: collect(nz, days), fzg: collect(fzg, days), as: collect(as, days) };
  });
}
