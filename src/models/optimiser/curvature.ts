// The optimiser's positive-definite stand-in for the Hessian: measured afresh, or updated after a step.
import { choleskyInPlace, eigen } from "../../common/matrix.js";
import { type Box, isHeld, type Objective } from "./objective.js";

/** The Hessian by forward differences of the gradient, made positive definite. Takes one evaluation a coordinate. */
export function measureCurvature(
  objective: Objective,
  x: Float64Array,
  gradient: Float64Array,
  out: Float64Array,
): void {
  const size = x.length;
  const probe = x.slice();
  const probed = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    const width = 1e-6 * Math.max(Math.abs(x[i]), 1e-3);
    const step = x[i] + width > objective.upper[i] ? -width : width;
    probe[i] = x[i] + step;
    const usable = Number.isFinite(objective.evaluate(probe, probed));
    probe[i] = x[i];
    for (let j = 0; j < size; j++) out[i * size + j] = usable ? (probed[j] - gradient[j]) / step : 0;
  }
  makeDefinite(objective, x, gradient, out);
}

/** Makes a measured Hessian symmetric and positive definite, in place. */
export function makeDefinite(box: Box, x: Float64Array, gradient: Float64Array, out: Float64Array): void {
  const size = x.length;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) out[i * size + j] = out[j * size + i] = (out[i * size + j] + out[j * size + i]) / 2;
  }
  if (isDefinite(out, size)) return;

  // At an optimum on a bound, only the free coordinates need curve upwards: keep the others from spoiling them.
  for (let i = 0; i < size; i++) {
    if (!isHeld(box, x, gradient, i)) continue;
    for (let j = 0; j < size; j++) if (j !== i) out[i * size + j] = out[j * size + i] = 0;
    out[i * size + i] = Math.max(Math.abs(out[i * size + i]), FLATTEST);
  }
  if (!isDefinite(out, size)) reflectEigenvalues(out, size);
}

/** The curvature given to a coordinate that has no effect. */
const FLATTEST = 1e-6;

function isDefinite(matrix: Float64Array, size: number): boolean {
  return choleskyInPlace(matrix.slice(), size);
}

/** Replaces the eigenvalues of the matrix, scaled to a unit diagonal, by their sizes. */
function reflectEigenvalues(matrix: Float64Array, size: number): void {
  const scales = new Float64Array(size);
  for (let i = 0; i < size; i++) scales[i] = Math.sqrt(Math.max(Math.abs(matrix[i * size + i]), 1));
  for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) matrix[i * size + j] /= scales[i] * scales[j];
  const { values, vectors } = eigen(matrix, size);
  matrix.fill(0);
  for (let k = 0; k < size; k++) {
    const value = Math.max(Math.abs(values[k]), FLATTEST);
    for (let i = 0; i < size; i++) {
      const weight = value * vectors[k * size + i] * scales[i];
      for (let j = 0; j < size; j++) matrix[i * size + j] += weight * vectors[k * size + j] * scales[j];
    }
  }
}

/**
 * The BFGS update for a `step` that changed the gradient by `change`, with Powell's damping to keep it definite.
 * Overwrites `change` and `scratch`.
 */
export function updateCurvature(
  curvature: Float64Array,
  step: Float64Array,
  change: Float64Array,
  scratch: Float64Array,
): void {
  const size = step.length;
  let expected = 0;
  let observed = 0;
  for (let i = 0; i < size; i++) {
    let product = 0;
    for (let j = 0; j < size; j++) product += curvature[i * size + j] * step[j];
    scratch[i] = product;
    expected += step[i] * product;
    observed += step[i] * change[i];
  }
  if (!(expected > 0)) return;
  if (observed < 0.2 * expected) {
    const share = (0.8 * expected) / (expected - observed);
    for (let i = 0; i < size; i++) change[i] = share * change[i] + (1 - share) * scratch[i];
    observed = 0.2 * expected;
  }
  for (let i = 0; i < size; i++) {
    const gained = change[i] / observed;
    const lost = scratch[i] / expected;
    for (let j = 0; j <= i; j++) {
      curvature[j * size + i] = curvature[i * size + j] += gained * change[j] - lost * scratch[j];
    }
  }
}
