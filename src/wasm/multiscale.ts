// The multi-scale model's two passes over a series; see assembly/multiscale. Use inside a `scope`.
import { MultiscaleDay, MultiscaleTail, MultiscaleTerm, type Pointer } from "./generated.js";
import { allocate, copyIn, copyOut, heap, kernels } from "./memory.js";

export interface MultiscaleData {
  returns: Float64Array;
  /** Anything in proportion to each day's sd, in any unit. */
  ranges?: Float64Array;
  /** In days since 1970. */
  dates?: Float64Array;
}

/** A normal law for the coefficients of η and then of ξ, and the information that one day holds on η and on ξ. */
export interface TailPrior {
  means: readonly number[];
  variances: readonly number[];
  information: readonly number[];
}

/** Its tables have a row for each day, and one for the day after the last. */
export class MultiscaleKernel {
  private readonly count: number;
  private readonly dayTable: Pointer;
  private readonly termTable: Pointer;

  constructor({ returns, ranges, dates }: MultiscaleData) {
    const count = (this.count = returns.length);
    const ifAny = (values?: Float64Array): Pointer => (values ? copyIn(values) : (0 as Pointer));
    this.dayTable = allocate((count + 1) * MultiscaleDay.count);
    this.termTable = allocate((count + 1) * MultiscaleTerm.count);
    kernels().multiscaleTerms(copyIn(returns), ifAny(ranges), ifAny(dates), count, this.dayTable, this.termTable);
  }

  days(): Float64Array {
    return copyOut(this.dayTable, (this.count + 1) * MultiscaleDay.count);
  }

  terms(): Float64Array {
    return copyOut(this.termTable, (this.count + 1) * MultiscaleTerm.count);
  }

  /** `side` is −1 for the left tail. */
  tail(side: -1 | 1, { means, variances, information: [eta, xi] }: TailPrior): Float64Array {
    const { count, dayTable, termTable } = this;
    const size = (count + 1) * MultiscaleTail.count;
    const out = allocate(size);
    kernels().multiscaleTail(dayTable, termTable, count, side, copyIn(means), copyIn(variances), eta, xi, out);
    return copyOut(out, size);
  }
}

/** The log-likelihood of each move, in bases, at these η and ξ, and its derivatives by them. */
export function scoreMoves(
  moves: Float64Array,
  eta: Float64Array,
  xi: Float64Array,
): Record<"logLikelihood" | "byEta" | "byXi", Float64Array> {
  const [logLikelihood, byEta, byXi] = [0, 1, 2].map(() => new Float64Array(moves.length));
  const row = allocate(MultiscaleTail.count);
  const values = heap().subarray(row / 8);
  for (let t = 0; t < moves.length; t++) {
    values[MultiscaleTail.eta] = eta[t];
    values[MultiscaleTail.xi] = xi[t];
    kernels().multiscaleScore(moves[t], row);
    logLikelihood[t] = values[MultiscaleTail.logLikelihood];
    byEta[t] = values[MultiscaleTail.byEta];
    byXi[t] = values[MultiscaleTail.byXi];
  }
  return { logLikelihood, byEta, byXi };
}
