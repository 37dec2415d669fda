// The search for the highest of the SNP likelihood's many maxima. They are of two kinds. A polynomial of high order can
// undo a shift or a stretch of the residual v, so much the same density recurs at many locations and scales. And the
// likelihood is 0 wherever a root of the polynomial meets an observation, so no climb carries a root from one gap
// between observations to the next. Each start therefore takes a density that is already good, and moves it to another
// location and scale or gives it a root in another gap.
import { Minimiser, type Stopping } from "../../models/optimiser/minimiser.js";
import { exp } from "../../wasm/elementary.js";
import { type SnpModel, type SnpShape, withSnpModel } from "./snp.js";

export interface SnpFit {
  /** Each day's log-likelihood ratio, from day `lags` on. */
  ratios: Float64Array;
  converged: boolean;
}

/** The residual becomes stretch·v + shift, and the polynomial changes its sign at v = root. */
interface Move {
  shift: number;
  stretch: number;
  root?: number;
}

interface Effort {
  /** From the normal fit. */
  starts: Move[];
  /** How many of the highest maxima are searched around, by the nudges and by a root in each of the widest gaps. */
  hills: number;
  gaps: number;
}

const crossed = (shifts: number[], stretches: number[]): Move[] =>
  stretches.flatMap((stretch) => shifts.map((shift) => ({ shift, stretch })));

const NUDGES = [...crossed([0.7, -0.7], [1]), ...crossed([0], [1.25, 0.8])];
/** A tail's likelihood is the dearer to evaluate, for its censored days. */
const EFFORTS: Record<"whole" | "tail", Effort> = {
  whole: { starts: crossed([-1.2, 0, 1, 2], [0.8, 1.2, 1.7]), hills: 8, gaps: 6 },
  tail: { starts: crossed([0, 1.5], [0.8, 1.5]), hills: 3, gaps: 5 },
};

/** Starts are only ranked; the best is then taken to its maximum. */
const ROUGH = { tolerance: 3e-3, maxSteps: 200 };
const FINE = { tolerance: 1e-6, maxSteps: 1000 };
/** Rough maxima whose values are closer than this count as one. */
const SAME_HILL = 0.02;
/** The scores' last bits depend on the unit of the returns, and can decide which maximum is found. They are rounded to this. */
const GRID = 2 ** -26;

export function fitSnp(given: Float64Array, shape: SnpShape): SnpFit {
  const scores = shape.order === 0 ? given : given.map((score) => GRID * Math.round(score / GRID));
  const finish = (model: SnpModel, { x, converged }: Minimiser): SnpFit => ({
    ratios: model.dailyRatios(x),
    converged,
  });
  return withSnpModel(scores, { ...shape, order: 0 }, (normalModel) => {
    // The normal likelihood is concave. Where the scores are far from N(0, 1), a unit slope is the better start.
    const normal = descend(normalModel, normalModel.standard.with(1, 1), FINE);
    if (shape.order === 0) return finish(normalModel, normal);
    return withSnpModel(scores, shape, (model) => {
      const best = search(model, shape, Float64Array.of(...normal.x, ...new Float64Array(shape.order)));
      best.minimise(FINE);
      return finish(model, best);
    });
  });
}

function search(model: SnpModel, shape: SnpShape, normal: Float64Array): Minimiser {
  const { starts, hills, gaps } = EFFORTS[shape.edge === Infinity ? "whole" : "tail"];
  const found: Minimiser[] = [];
  const climb = (from: Float64Array, tried: Move[]): void => {
    for (const move of tried) found.push(descend(model, moved(from, move, shape), ROUGH));
    found.sort((a, b) => a.value - b.value);
  };
  climb(normal, starts);
  for (const searched: number[] = []; searched.length < hills;) {
    const hill = found.find(({ value }) => searched.every((other) => Math.abs(value - other) > SAME_HILL));
    if (!hill || hill.value === Infinity) break;
    searched.push(hill.value);
    const roots = widestGaps(model.residuals(hill.x), gaps);
    climb(hill.x, [...roots.map((root) => ({ shift: 0, stretch: 1, root })), ...NUDGES]);
  }
  return found[0];
}

/** Their midpoints. */
function widestGaps(residuals: Float64Array, count: number): number[] {
  const sorted = residuals.sort();
  const width = (i: number): number => sorted[i + 1] - sorted[i];
  const widest: number[] = [];
  for (let i = 0; i + 1 < sorted.length; i++) {
    if (widest.length === count && !(width(i) > width(widest[count - 1]))) continue;
    widest.push(i);
    widest.sort((a, b) => width(b) - width(a)).splice(count);
  }
  return widest.map((i) => sorted[i] + width(i) / 2);
}

/** Integrals over v take so many steps of this length to each side. */
const [STEPS, STEP] = [50, 0.2];

/** The point whose density is nearest to the moved one: its root P·√φ is projected on the Hermite functions. */
function moved(x: Float64Array, { shift, stretch, root = -Infinity }: Move, { lags, order }: SnpShape): number[] {
  const width = lags + 2;
  const sums = new Float64Array(order + 1);
  const basis = new Float64Array(order + 1);
  for (let step = -STEPS; step <= STEPS; step++) {
    const to = step * STEP;
    const v = (to - shift) / stretch;
    fillHermite(v, basis);
    let height = 1;
    for (let k = 1; k <= order; k++) height += x[width + k - 1] * basis[k];
    height *= Math.min(Math.max((v - root) / STEP, -1), 1) * exp(-(v * v + to * to) / 4);
    fillHermite(to, basis);
    for (let k = 0; k <= order; k++) sums[k] += height * basis[k];
  }
  const linear = x.slice(0, width).map((coefficient, i) => stretch * coefficient + (i === 0 ? shift : 0));
  return [...linear, ...sums.slice(1).map((sum) => sum / sums[0])];
}

function fillHermite(v: number, out: Float64Array): void {
  out[0] = 1;
  for (let k = 1; k < out.length; k++)
    out[k] = (v * out[k - 1] - (k > 1 ? Math.sqrt(k - 1) * out[k - 2] : 0)) / Math.sqrt(k);
}

function descend(model: SnpModel, start: ArrayLike<number>, stopping: Stopping): Minimiser {
  const minimiser = new Minimiser(model).startAt(start);
  minimiser.minimise(stopping);
  return minimiser;
}
