// Risk figures and scores of a mixture of laws, row by row.
import type { Pointer } from "./generated.js";
import { advance, allocate, copyIn, copyOut, kernels, scope } from "./memory.js";

export interface MixtureRows {
  components: { kernel: number; mean: Float64Array; sd: Float64Array; shape: Float64Array }[];
  /** Rows × components; not needed for one component. */
  weights?: Float64Array;
}

function load({ components, weights }: MixtureRows): Pointer {
  const mixture = kernels().createMixture(
    copyIn(weights ?? new Float64Array(components[0].mean.length).fill(1)),
    components.length,
  );
  for (const { kernel, mean, sd, shape } of components) {
    kernels().mixtureAdd(mixture, kernels().createLaw(kernel), copyIn(mean), copyIn(sd), copyIn(shape));
  }
  return mixture;
}

/** VaR is the root of the CDF; ES follows from the components' partial means. */
export function mixtureRisk(
  mixture: MixtureRows,
  alphas: readonly number[],
): { alpha: number; var: Float64Array; es: Float64Array }[] {
  return scope(() => {
    const rows = mixture.components[0].mean.length;
    const [vars, shortfalls] = [allocate(rows * alphas.length), allocate(rows * alphas.length)];
    kernels().mixtureRisk(load(mixture), rows, copyIn(alphas), alphas.length, vars, shortfalls);
    return alphas.map((alpha, k) => ({
      alpha,
      var: copyOut(advance(vars, k * rows), rows),
      es: copyOut(advance(shortfalls, k * rows), rows),
    }));
  });
}

/** Scores the first rows, one for each outcome. `edges` holds one array for each tail. */
export function mixtureScores(
  mixture: MixtureRows,
  outcomes: Float64Array,
  edges: Float64Array[],
): { logScores: Float64Array; normalScores: Float64Array; censored: Float64Array[] } {
  return scope(() => {
    const rows = outcomes.length;
    const allEdges = new Float64Array(rows * edges.length);
    edges.forEach((edge, k) => allEdges.set(edge, k * rows));
    const [logs, normals, censored] = [allocate(rows), allocate(rows), allocate(allEdges.length)];
    kernels().mixtureScores(
      load(mixture),
      rows,
      copyIn(outcomes),
      copyIn(allEdges),
      edges.length,
      logs,
      normals,
      censored,
    );
    return {
      logScores: copyOut(logs, rows),
      normalScores: copyOut(normals, rows),
      censored: edges.map((_, k) => copyOut(advance(censored, k * rows), rows)),
    };
  });
}
