// Slow, plain versions of what the kernels compute, written from the papers' equations.

export const total = (values) => values.reduce((a, b) => a + b, 0);
export const average = (values) => total(values) / values.length;

/** Q[0] … Q[n] of the asymmetric slope, started at a quantile of the first 300 residuals. */
export function slopePath({ beta0, beta1, beta2, beta3 }, residuals, news, level) {
  const first = residuals.slice(0, 300).sort((a, b) => a - b);
  const path = [first[Math.max(Math.round(level * first.length), 1) - 1]];
  for (const y of news) path.push(beta0 + beta1 * Math.max(y, 0) + beta2 * Math.max(-y, 0) + beta3 * path.at(-1));
  return path;
}

export const tickLoss = (y, path, alpha) => total(y.map((value, t) => (alpha - (value < path[t])) * (value - path[t])));

/** Fissler and Ziegel's score with the functions of Taylor's (2020) Table 1. */
export function jointScore(name, alpha, y, q, es) {
  const [g1, g2, zeta, constant] = {
    al: [() => 0, -1 / es, -Math.log(-es), 1 - Math.log(1 - alpha)],
    nz: [() => 0, 0.5 / Math.sqrt(-es), -Math.sqrt(-es), 0],
    fzg: [(x) => x, 1 / (1 + Math.exp(-es)), Math.log1p(Math.exp(es)), Math.LN2],
    as: [(x) => -2 * x * x, alpha * es, (alpha * es * es) / 2, 0],
  }[name];
  const hit = Number(y <= q);
  return (hit - alpha) * g1(q) - hit * g1(y) + g2 * (es - q + (hit * (q - y)) / alpha) - zeta + constant;
}

/** All weights of `size` members that are multiples of 1/steps. */
export function simplexGrid(size, steps, left = steps) {
  if (size === 1) return [[left / steps]];
  return Array.from({ length: left + 1 }, (_, share) =>
    simplexGrid(size - 1, steps, left - share).map((rest) => [share / steps, ...rest]),
  ).flat();
}

/** A mixture's skewness and kurtosis, through its moments about 0. */
export function mixtureShape(members, weights) {
  const raw = (term) => total(members.map((member, i) => weights[i] * term(member)));
  const m1 = raw(({ m }) => m);
  const m2 = raw(({ m, v }) => v + m * m);
  const m3 = raw(({ m, v, s }) => s * v ** 1.5 + 3 * m * v + m ** 3);
  const m4 = raw(({ m, v, s, k }) => k * v * v + 4 * m * s * v ** 1.5 + 6 * m * m * v + m ** 4);
  const variance = m2 - m1 * m1;
  return {
    skewness: (m3 - 3 * m1 * m2 + 2 * m1 ** 3) / variance ** 1.5,
    kurtosis: (m4 - 4 * m1 * m3 + 6 * m1 * m1 * m2 - 3 * m1 ** 4) / variance ** 2,
  };
}
