// Each law's density, from appendix A of Bao, Lee and Saltoğlu (2004), with Hansen's constant and the double gamma's
// rates corrected. Everything else about a law follows from its density by quadrature.
import { gamma, integrate, logGamma, logScaledBesselK, sum } from "./numerics.js";

const { abs, exp, log, sqrt, PI } = Math;

const logNormal = (z, mean = 0, sd = 1) => -0.5 * ((z - mean) / sd) ** 2 - log(sd * sqrt(2 * PI));

// What stands for ln|z| and for the sign of z in the likelihood of a law with a pole; see docs/models.md.
const WIDTH = 0.04;
const roundedLog = (z) => log((z * z + WIDTH ** 2) / sqrt(z * z + 4 * WIDTH ** 2));
const roundedSign = (z) => (z * (z * z + 1.5 * WIDTH ** 2)) / (z * z + WIDTH ** 2) ** 1.5;

/** Student's density at unit variance. */
function student(nu) {
  const constant = logGamma((nu + 1) / 2) - logGamma(nu / 2) - log(PI * (nu - 2)) / 2;
  return (z) =>
    constant - (nu + 1) * (abs(z) < 1e100 ? Math.log1p((z * z) / (nu - 2)) / 2 : log(abs(z) / sqrt(nu - 2)));
}

/**
 * `typical` parameters serve for simulation, and `nests` names the special cases. A density says where it is not
 * smooth (`breaks`), and from which order on it has no moments. With a pole, the likelihood uses a `rounded` one.
 */
export const LAWS = {
  normal: { typical: {}, density: () => ({ logPdf: (z) => logNormal(z) }) },
  t: { typical: { nu: 8 }, density: ({ nu }) => ({ logPdf: student(nu), momentsBelow: nu }) },
  laplace: { typical: {}, density: () => ({ logPdf: (z) => -sqrt(2) * abs(z) - log(2) / 2 }) },
  ged: {
    typical: { nu: 1.4 },
    nests: ["normal", "laplace"],
    density({ nu }) {
      const lambda = sqrt((2 ** (-2 / nu) * gamma(1 / nu)) / gamma(3 / nu));
      const constant = log(nu / (lambda * 2 ** (1 + 1 / nu) * gamma(1 / nu)));
      return { logPdf: (z) => constant - 0.5 * abs(z / lambda) ** nu };
    },
  },
  dweibull: {
    typical: { a: 1.2 },
    nests: ["laplace"],
    density({ a }) {
      const sigma = 1 / sqrt(gamma((a + 2) / a));
      const using = (logSize) => (z) =>
        log(a / (2 * sigma)) + (a - 1) * (logSize(z) - log(sigma)) - abs(z / sigma) ** a;
      return { logPdf: using((z) => log(abs(z))), rounded: using(roundedLog) };
    },
  },
  skewt: {
    typical: { nu: 9, lambda: -0.25 },
    nests: ["t", "fsskewt"],
    density({ nu, lambda }) {
      const symmetric = student(nu);
      const a = (4 * lambda * exp(symmetric(0)) * (nu - 2)) / (nu - 1);
      const b = sqrt(1 + 3 * lambda ** 2 - a * a);
      const logPdf = (z) => log(b) + symmetric((b * z + a) / (z < -a / b ? 1 - lambda : 1 + lambda));
      return { logPdf, breaks: [-a / b], momentsBelow: nu };
    },
  },
  fsskewt: {
    typical: { nu: 9, xi: 1.25 },
    nests: ["t", "skewt"],
    density({ nu, xi }) {
      const symmetric = student(nu);
      const m = exp(logGamma((nu - 1) / 2) - logGamma(nu / 2)) * sqrt((nu - 2) / PI) * (xi - 1 / xi);
      const s = sqrt(xi ** 2 + xi ** -2 - 1 - m * m);
      const logPdf = (z) => log((2 * s) / (xi + 1 / xi)) + symmetric((s * z + m) * (z < -m / s ? xi : 1 / xi));
      return { logPdf, breaks: [-m / s], momentsBelow: nu };
    },
  },
  skewged: {
    typical: { nu: 1.5, lambda: -0.2 },
    nests: ["ged"],
    density({ nu, lambda }) {
      const a = gamma(2 / nu) / sqrt(gamma(1 / nu) * gamma(3 / nu));
      const s = sqrt(1 + 3 * lambda ** 2 - 4 * (a * lambda) ** 2);
      const [phi, mode] = [s * sqrt(gamma(3 / nu) / gamma(1 / nu)), (-2 * lambda * a) / s];
      const constant = log((nu * phi) / (2 * gamma(1 / nu)));
      const logPdf = (z) => constant - ((phi * abs(z - mode)) / (z < mode ? 1 - lambda : 1 + lambda)) ** nu;
      return { logPdf, breaks: [mode] };
    },
  },
  ihs: {
    typical: { lambda: -0.3, delta: 0.45 },
    density({ lambda, delta }) {
      const omega = exp(delta ** 2);
      const [mu, s] = [sqrt(omega) * Math.sinh(lambda), sqrt(((omega - 1) * (omega * Math.cosh(2 * lambda) + 1)) / 2)];
      const logPdf = (z) => log(s / Math.hypot(z * s + mu, 1)) + logNormal(Math.asinh(z * s + mu), lambda, delta);
      return { logPdf, breaks: [-mu / s] };
    },
  },
  mixnormal: {
    typical: { p: 0.2, mean: -0.4, sd: 1.55 },
    nests: ["normal"],
    density({ p, mean, sd }) {
      const otherMean = (-p * mean) / (1 - p);
      const otherSd = sqrt((1 - p * (mean ** 2 + sd ** 2)) / (1 - p) - otherMean ** 2);
      const logPdf = (z) => logSum([log(p) + logNormal(z, mean, sd), log(1 - p) + logNormal(z, otherMean, otherSd)]);
      return { logPdf, breaks: [mean, otherMean] };
    },
  },
  dgamma: {
    typical: { alpha1: 1.15, alpha2: 1.35, p: 0.53 },
    nests: ["laplace"],
    density({ alpha1, alpha2, p }) {
      // A mean of 0 fixes the ratio of the rates, and a variance of 1 their size.
      const ratio = ((1 - p) * alpha1) / (p * alpha2);
      const rate = sqrt(((1 - p) * alpha1 * (alpha1 + 1)) / ratio ** 2 + p * alpha2 * (alpha2 + 1));
      const side = (mass, shape, rate) => {
        const constant = log(mass) + shape * log(rate) - logGamma(shape);
        return { rate, factor: (logSize) => constant + (shape - 1) * logSize };
      };
      const [below, above] = [side(1 - p, alpha1, ratio * rate), side(p, alpha2, rate)];
      const sideOf = (z) => (z <= 0 ? below : above);
      const blended = (share, logSize) => share * above.factor(logSize) + (1 - share) * below.factor(logSize);
      return {
        logPdf: (z) => sideOf(z).factor(log(abs(z))) - sideOf(z).rate * abs(z),
        rounded: (z) => blended((1 + roundedSign(z)) / 2, roundedLog(z)) - sideOf(z).rate * abs(z),
      };
    },
  },
  gramcharlier: {
    typical: { skewness: -0.3, excess: 1.2 },
    nests: ["normal"],
    density: ({ skewness, excess }) => ({
      logPdf: (z) =>
        logNormal(z) + log(1 + (skewness / 6) * (z ** 3 - 3 * z) + (excess / 24) * (z ** 4 - 6 * z * z + 3)),
    }),
  },
  // Barndorff-Nielsen (1997)
  nig: {
    typical: { zeta: 2, rho: -0.2 },
    density({ zeta, rho }) {
      const alpha = sqrt(zeta) / (1 - rho ** 2);
      const [beta, root] = [rho * alpha, alpha * sqrt(1 - rho ** 2)];
      const delta = zeta / root;
      const mu = (-delta * beta) / root;
      const logPdf = (z) => {
        const q = Math.hypot(delta, z - mu);
        return log((alpha * delta) / (PI * q)) + zeta + beta * (z - mu) - alpha * q + logScaledBesselK(1, alpha * q);
      };
      return { logPdf, breaks: [mu] };
    },
  },
  // Aas and Haff (2006), equation 8
  ghskewt: {
    typical: { nu: 12, skew: -1.2 },
    /** A tail so heavy that a recursion in logs has no mean that paths could find. */
    explodesLogs: true,
    /** The coordinate of a market's skew. */
    skewedAt: -0.05,
    density({ nu, skew }) {
      if (skew === 0) return { logPdf: nu > 4 ? student(nu) : () => NaN, momentsBelow: nu };
      const delta = nu > 4 ? (1 / (nu - 2) + (2 * skew ** 2) / ((nu - 2) ** 2 * (nu - 4))) ** -0.5 : NaN;
      const [size, order, mu] = [abs(skew) / delta, (nu + 1) / 2, (-skew * delta) / (nu - 2)];
      const constant = (1 - order) * log(2) + nu * log(delta) + order * log(size) - logGamma(nu / 2) - log(PI) / 2;
      const logPdf = (z) => {
        const [d, q] = [Math.sign(skew) * (z - mu), Math.hypot(delta, z - mu)];
        const gap = d > 0 ? delta ** 2 / (q + d) : q - d;
        return constant - order * log(q) - size * gap + logScaledBesselK(order, size * q);
      };
      return { logPdf, breaks: [mu], momentsBelow: nu / 2 };
    },
  },
  // Its likelihood is the normal's; its forecasts draw from the residuals.
  historical: { typical: {}, empirical: true, density: () => ({ logPdf: (z) => logNormal(z) }) },
};

/** ln Σ exp(term) */
export function logSum(terms) {
  const largest = Math.max(...terms);
  return largest === -Infinity ? largest : largest + log(sum(terms.map((term) => exp(term - largest))));
}

export function referenceLaw(name, parameters) {
  const { logPdf, rounded, breaks = [], momentsBelow = Infinity } = LAWS[name].density(parameters);
  const density = { logPdf, breaks: [0, ...breaks] };
  let meanAbs;
  return {
    ...density,
    name,
    parameters,
    momentsBelow,
    hasPole: Boolean(rounded),
    logTerm: rounded ?? logPdf,
    /** E[Zᵏ; Z ≤ z] and E[Zᵏ; Z > z] */
    below: (order, z) => integrate(density, order, -Infinity, z),
    above: (order, z) => integrate(density, order, z, Infinity),
    get meanAbs() {
      return (meanAbs ??= this.above(1, 0) - this.below(1, 0));
    },
    absoluteMoment: (order) =>
      integrate({ ...density, logPdf: (z) => logPdf(z) + order * log(abs(z)) }, 0, -Infinity, Infinity),
    /** A score comes no closer to a pole than 10⁻⁴. */
    logScore: (z) => logPdf(rounded && abs(z) < 1e-4 ? (z > 0 ? 1e-4 : -1e-4) : z),
  };
}

/** A quantile function that is good enough for drawing: the density is taken as flat on each of 4,000 cells. */
export function roughQuantile({ logPdf }) {
  const cells = 4000;
  const edges = Float64Array.from({ length: cells + 1 }, (_, i) => 0.1 * Math.sinh(14 * (i / cells - 0.5)));
  const masses = new Float64Array(cells + 1);
  for (let i = 1; i <= cells; i++) {
    masses[i] = masses[i - 1] + exp(logPdf((edges[i - 1] + edges[i]) / 2)) * (edges[i] - edges[i - 1]);
  }
  return (p) => {
    const mass = p * masses[cells];
    let [low, high] = [0, cells];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (masses[middle] < mass) low = middle;
      else high = middle;
    }
    return edges[low] + ((mass - masses[low]) / (masses[high] - masses[low])) * (edges[high] - edges[low]);
  };
}
