// Plain numerical tools for the references. Nothing here shares code with the product.

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const mean = (values) => sum(values) / values.length;
export const dot = (a, b) => a.reduce((total, value, i) => total + value * b[i], 0);
export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

export function logGamma(x) {
  if (x < 40) return logGamma(x + 1) - Math.log(x);
  return (
    (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + 1 / (12 * x) - 1 / (360 * x ** 3) + 1 / (1260 * x ** 5)
  );
}

export const gamma = (x) => Math.exp(logGamma(x));

/** ln(eˣ·Kᵥ(x)): Hankel's series where x is large, and otherwise ½·∫ exp(v·t − x·(cosh t − 1)) dt about its peak. */
export function logScaledBesselK(order, x) {
  let total = 1;
  if (x > 25 + order * order) {
    for (let k = 1, term = 1; Math.abs(term) > 1e-17; k++) {
      total += term *= (4 * order * order - (2 * k - 1) ** 2) / (8 * k * x);
    }
    return Math.log(total * Math.sqrt(Math.PI / 2 / x));
  }
  const [peak, step] = [Math.asinh(order / x), 0.7 / Math.sqrt(9 + Math.hypot(order, x))];
  const exponent = (t) => order * t - x * (Math.cosh(t) - 1);
  const height = exponent(peak);
  for (const side of [-step, step]) {
    for (let k = 1, term = 1; term > 1e-16; k++) total += term = Math.exp(exponent(peak + k * side) - height);
  }
  return height + Math.log((total * step) / 2);
}

/** Seeded draws, from Marsaglia's xorshift128. */
export function generator(seed) {
  let [a, b, c, d] = [seed | 0, 362436069, 521288629, 88675123];
  const uniform = () => {
    const t = a ^ (a << 11);
    a = b;
    b = c;
    c = d;
    d ^= (d >>> 19) ^ t ^ (t >>> 8);
    return ((d >>> 0) + 0.5) / 2 ** 32;
  };
  times(50, uniform);
  return { uniform, normal: () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()) };
}

// Takahasi and Mori's double-exponential rule: x = exp(π/2·sinh t) at even steps of t covers (10⁻²⁸⁰, 10²⁸⁰).
const STEP = 1 / 48;
const NODES = times(2 * 322 + 1, (i) => {
  const t = (i - 322) * STEP;
  const x = Math.exp((Math.PI / 2) * Math.sinh(t));
  return { x, weight: x * (Math.PI / 2) * Math.cosh(t) * STEP };
});

/** ∫ zᵏ·f(z) dz. Poles, kinks and narrow peaks must be among the density's `breaks`. */
export function integrate({ logPdf, breaks }, order, from, to) {
  const inner = [...new Set(breaks)].filter((z) => z > from && z < to).sort((a, b) => a - b);
  const ends = [from, ...inner, to];
  let total = 0;
  const add = (z, weight) => {
    // In logs, because a heavy tail still counts where its density underflows.
    const term = Math.exp(logPdf(z) + Math.log(weight) + (order && order * Math.log(Math.abs(z))));
    if (Number.isFinite(term)) total += z < 0 && order % 2 ? -term : term;
  };
  for (let i = 1; i < ends.length; i++) {
    const [low, high] = [ends[i - 1], ends[i]];
    for (const { x, weight } of NODES) {
      if (low === -Infinity) add(high - x, weight);
      else if (high === Infinity) add(low + x, weight);
      else if (x > 1e-40 && x < 1e40) {
        const part = (high - low) / (1 + x);
        add(x < 1 ? low + x * part : high - part, (weight * part) / (1 + x));
      }
    }
  }
  return total;
}

/** Gauss-Jordan elimination, for a positive definite matrix. */
export function invert(matrix) {
  const size = matrix.length;
  const rows = matrix.map((row, i) => [...row, ...times(size, (j) => Number(i === j))]);
  for (let i = 0; i < size; i++) {
    const pivot = rows[i].map((value) => value / rows[i][i]);
    for (let j = 0; j < size; j++) rows[j] = j === i ? pivot : rows[j].map((value, k) => value - rows[j][i] * pivot[k]);
  }
  return rows.map((row) => row.slice(size));
}

/** The coefficients of y on the columns, and the residuals. */
export function leastSquares(y, columns) {
  const moments = columns.map((column) => dot(column, y));
  const coefficients = invert(columns.map((a) => columns.map((b) => dot(a, b)))).map((row) => dot(row, moments));
  return { coefficients, residuals: y.map((value, t) => value - sum(columns.map((x, i) => coefficients[i] * x[t]))) };
}
