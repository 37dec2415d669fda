import { dot, invert, sum, times } from "./numerics.js";

/** The three kinds of standard error by finite differences in the reported parameters, and the Newton step left. */
export function numericalErrors(reference, { parameters, standardErrors }, keys, series) {
  const steps = keys.map((key) => 1e-3 * standardErrors.hessian[key]);
  const termsAt = (...moves) => {
    const moved = { ...parameters };
    for (const [i, sign] of moves) moved[keys[i]] += sign * steps[i];
    return reference.filter({ ...moved, ...reference.volatility.tied?.(moved) }, series).terms;
  };
  const centre = termsAt();
  const rise = (terms) => sum(terms.map((term, t) => term - centre[t]));
  const [ups, downs] = [1, -1].map((sign) => keys.map((_, i) => termsAt([i, sign])));
  const scores = keys.map((_, i) => ups[i].map((up, t) => (up - downs[i][t]) / (2 * steps[i])));
  const bends = keys.map((_, i) => rise(ups[i]) + rise(downs[i]));
  const cross = (i, j) => (rise(termsAt([i, 1], [j, 1])) + rise(termsAt([i, -1], [j, -1])) - bends[i] - bends[j]) / 2;
  const lower = keys.map((_, i) => times(i + 1, (j) => -(i === j ? bends[i] : cross(i, j)) / (steps[i] * steps[j])));
  const hessian = invert(keys.map((_, i) => keys.map((_, j) => lower[i][j] ?? lower[j][i])));
  const outer = scores.map((a) => scores.map((b) => dot(a, b)));
  const opg = invert(outer);
  return keys.map((key, i) => ({
    key,
    step: dot(hessian[i], scores.map(sum)),
    hessian: Math.sqrt(hessian[i][i]),
    opg: Math.sqrt(opg[i][i]),
    robust: Math.sqrt(
      dot(
        hessian[i],
        outer.map((row) => dot(row, hessian[i])),
      ),
    ),
  }));
}
