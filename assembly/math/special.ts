// Special functions, accurate in relative terms far into the tails.

export const LOG_ROOT_2PI: f64 = 0.9189385332046728;
const PRECISION: f64 = 2e-16;
const MAX_TERMS = 100000;

/** ln Γ(x) for x > 0: Stirling's series, after raising x to 10 or more. */
export function logGamma(x: f64): f64 {
  let product: f64 = 1;
  for (; x < 10; x += 1) product *= x;
  const r = 1 / (x * x);
  const series =
    1.0 / 12 - r * (1.0 / 360 - r * (1.0 / 1260 - r * (1.0 / 1680 - r * (1.0 / 1188 - r * (691.0 / 360360 - r / 156)))));
  return (x - 0.5) * Math.log(x) - x + LOG_ROOT_2PI + series / x - Math.log(product);
}

/** The derivative of ln Γ. */
export function digamma(x: f64): f64 {
  let shift: f64 = 0;
  for (; x < 10; x += 1) shift += 1 / x;
  const r = 1 / (x * x);
  const series =
    1.0 / 12 - r * (1.0 / 120 - r * (1.0 / 252 - r * (1.0 / 240 - r * (1.0 / 132 - r * (691.0 / 32760 - r / 12)))));
  return Math.log(x) - 0.5 / x - r * series - shift;
}

/** The regularised upper incomplete gamma function Q(a, x), given ln Γ(a). */
export function upperGamma(a: f64, x: f64, logGammaA: f64): f64 {
  if (x <= 0) return 1;
  const front = Math.exp(a * Math.log(x) - x - logGammaA);
  if (!(front > 0)) return x > a ? 0 : 1;
  if (x < a + 2) {
    let term = 1 / a;
    let sum = term;
    for (let k = 1; k < MAX_TERMS && term > sum * PRECISION; k++) {
      term *= x / (a + k);
      sum += term;
    }
    return 1 - front * sum;
  }
  // Legendre's fraction 1/(x + 1 − a − 1(1 − a)/(x + 3 − a − …)), by the recurrence of its convergents.
  let top: f64 = 1, topBefore: f64 = 0, bottomBefore: f64 = 1;
  let bottom = x + 1 - a;
  let value = 1 / bottom;
  for (let k: f64 = 1; k < MAX_TERMS; k++) {
    const partial = -k * (k - a);
    const denominator = x + 2 * k + 1 - a;
    const nextTop = denominator * top + partial * topBefore;
    const nextBottom = denominator * bottom + partial * bottomBefore;
    const shrink = 1 / nextBottom;
    topBefore = top * shrink;
    bottomBefore = bottom * shrink;
    top = nextTop * shrink;
    bottom = 1;
    if (abs(top - value) <= 2 * PRECISION * top) break;
    value = top;
  }
  return front * top;
}

/**
 * The fraction in I_x(a, b) = xᵃ(1 − x)ᵇ/(a·B(a, b)) · betaFraction(a, b, x).
 * It converges quickly for x < (a + 1)/(a + b + 2).
 */
export function betaFraction(a: f64, b: f64, x: f64): f64 {
  // 1/(1 + d₁/(1 + d₂/(1 + …))), two terms a round. Nothing in the chain of convergents divides.
  let topBefore: f64 = 1, top: f64 = 1, bottomBefore: f64 = 1;
  let bottom = 1 - ((a + b) * x) / (a + 1);
  for (let m: f64 = 1; m < MAX_TERMS; m++) {
    const middle = a + 2 * m;
    const shared = x / ((middle - 1) * middle * (middle + 1));
    const even = m * (b - m) * (middle + 1) * shared;
    const odd = -(a + m) * (a + b + m) * (middle - 1) * shared;
    topBefore = top + even * topBefore;
    bottomBefore = bottom + even * bottomBefore;
    top = topBefore + odd * top;
    bottom = bottomBefore + odd * bottom;
    if (abs(top * bottomBefore - topBefore * bottom) <= 1e-15 * abs(top * bottomBefore)) break;
    if (abs(bottom) < 1e-100) {
      top *= 1e100;
      topBefore *= 1e100;
      bottom *= 1e100;
      bottomBefore *= 1e100;
    }
  }
  return top / bottom;
}

/** The regularised incomplete beta function I_x(a, b). */
export function incompleteBeta(a: f64, b: f64, x: f64): f64 {
  if (x <= 0) return 0;
  if (x >= 1) return 1;
  const front = Math.exp(a * Math.log(x) + b * Math.log1p(-x) + logGamma(a + b) - logGamma(a) - logGamma(b));
  if (x < (a + 1) / (a + b + 2)) return (front * betaFraction(a, b, x)) / a;
  return 1 - (front * betaFraction(b, a, 1 - x)) / b;
}

@inline export function normalPdf(z: f64): f64 {
  return Math.exp(-0.5 * z * z - LOG_ROOT_2PI);
}

/** Mills's ratio (1 − Φ(x))/φ(x) for x ≥ 3, by Laplace's fraction 1/(x + 1/(x + 2/(x + …))) taken two terms at a time. */
function millsRatio(x: f64): f64 {
  const x2 = x * x;
  let tail: f64 = 0;
  for (let k = ceil(3 + 200 / x2); k >= 1; k--) tail = (2 * k * (2 * k - 1)) / (x2 + 4 * k + 1 - tail);
  return x / (x2 + 1 - tail);
}

export function normalCdf(z: f64): f64 {
  if (abs(z) >= 3) {
    const tail = abs(z) > 40 ? 0 : normalPdf(z) * millsRatio(abs(z));
    return z < 0 ? tail : 1 - tail;
  }
  // Φ(z) = ½ + φ(z)·(z + z³/3 + z⁵/(3·5) + …)
  let term = z;
  let sum = z;
  for (let k: f64 = 3; abs(term) > abs(sum) * 1e-17; k += 2) {
    term *= (z * z) / k;
    sum += term;
  }
  return 0.5 + normalPdf(z) * sum;
}

/** ln Φ(z), finite however far out z lies. */
export function logNormalCdf(z: f64): f64 {
  if (z <= -3) return -0.5 * z * z - LOG_ROOT_2PI + Math.log(millsRatio(-z));
  return z > 0 ? Math.log1p(-normalCdf(-z)) : Math.log(normalCdf(z));
}

/** Φ⁻¹(p) from ln p, for p ≤ ½: Halley's method on ln Φ, from formula 26.2.22 of Abramowitz and Stegun. */
export function normalQuantileOfLog(logP: f64): f64 {
  const t = sqrt(-2 * logP);
  let z = (2.30753 + 0.27061 * t) / (1 + t * (0.99229 + 0.04481 * t)) - t;
  for (let round = 0; round < 8; round++) {
    const logCdf = logNormalCdf(z);
    const slope = z < -3 ? 1 / millsRatio(-z) : normalPdf(z) / Math.exp(logCdf);
    const newton = (logCdf - logP) / slope;
    z -= newton / (1 + 0.5 * newton * (z + slope));
    if (abs(newton) < 1e-6) break;
  }
  return z;
}

export function normalQuantile(p: f64): f64 {
  if (p <= 0) return -Infinity;
  if (p >= 1) return Infinity;
  if (p == 0.5) return 0;
  return p < 0.5 ? normalQuantileOfLog(Math.log(p)) : -normalQuantileOfLog(Math.log1p(-p));
}
