// Each volatility model in its reported parameters: appendix B of Bao, Lee and Saltoğlu (2004), section 3.1 of
// Opschoor, van Dijk and van der Wel (2014), and Koomen's (2023) HAR.
//
// `recursion(parameters, days, law)` gives `variance(t)`, which reads the days before t. `days` holds the residuals e,
// the variances h and the measure x, with s² and the sample means (`meanOf`, `meanMeasure`) that stand in before day 0.
// `days.added(t)` is what regressors add to the recursion on day t.
// A model that reads a measure also gives `observe(t, z, surprise, u)`, the measure of a simulated day.
// `typical` parameters serve for simulation, `conditions` lists what must not be negative, and `nests` names the
// special cases. Where a special case starts its recursion differently, `embeds` maps its parameters to the model's.
// `uncounted` parameters are left out of AIC and BIC: fixed, `tied` to others, or no part of the returns' likelihood.
import { leastSquares, mean, sum, times } from "./numerics.js";

const { abs, exp, log, sqrt } = Math;

/** The values of `alpha`, or of `alpha1`, `alpha2`, … */
const lags = (parameters, stem) =>
  Object.keys(parameters)
    .filter((name) => name.replace(/\d+$/, "") === stem)
    .map((name) => parameters[name]);

/** Shares each total out among its lags. */
function withOrders(p, q, { omega, ...totals }) {
  const shares = Object.entries(totals).flatMap(([stem, total]) => {
    const count = stem === "beta" ? q : p;
    return times(count, (i) => [p === 1 && q <= 1 ? stem : `${stem}${i + 1}`, total / count]);
  });
  return { omega, ...Object.fromEntries(shares) };
}

const quadratic = {
  recursion(parameters, { e, h, s2, added }) {
    const [alphas, gammas, betas] = ["alpha", "gamma", "beta"].map((stem) => lags(parameters, stem));
    return {
      variance(t) {
        let variance = parameters.omega + added(t);
        for (let i = 0; i < alphas.length; i++) {
          const [day, gamma] = [t - 1 - i, gammas[i] ?? 0];
          variance += day < 0 ? (alphas[i] + gamma / 2) * s2 : (alphas[i] + (e[day] < 0 ? gamma : 0)) * e[day] ** 2;
        }
        for (let j = 0; j < betas.length; j++) variance += betas[j] * (t > j ? h[t - 1 - j] : s2);
        return variance;
      },
    };
  },
  persistence: (p) => sum(lags(p, "alpha")) + sum(lags(p, "gamma")) / 2 + sum(lags(p, "beta")),
  conditions: (p) => [
    p.omega,
    ...lags(p, "alpha"),
    ...lags(p, "beta"),
    ...lags(p, "gamma").map((gamma, i) => gamma + lags(p, "alpha")[i]),
    1 - quadratic.persistence(p),
  ],
};

/** σ^δ = ω + news(e) + β·σ^δ */
function powered({ omega, beta, delta }, { e, h, s2, meanOf, added }, news) {
  const first = omega + meanOf(news) + beta * s2 ** (delta / 2);
  return {
    variance: (t) =>
      (added(t) + (t === 0 ? first : omega + news(e[t - 1]) + beta * h[t - 1] ** (delta / 2))) ** (2 / delta),
  };
}

/** The coefficients of 1 − (1 − φL)·(1 + κ·((1 − L)^d − 1))/(1 − βL), up to lag 1,000. */
function lagWeights({ phi, beta, d, kappa = 1 }) {
  const difference = [1];
  for (let k = 1; k <= 1000; k++) difference[k] = (difference[k - 1] * (k - 1 - d)) / k;
  const mixed = difference.map((value, k) => (k === 0 ? 1 : kappa * value));
  const ratio = [1];
  for (let k = 1; k <= 1000; k++) ratio[k] = mixed[k] - phi * mixed[k - 1] + beta * ratio[k - 1];
  return Float64Array.from(ratio, (value, k) => (k === 0 ? 0 : -value));
}

const longMemory = {
  recursion(parameters, days) {
    const { omega, beta, gamma = 0, delta = 2 } = parameters;
    const newsOf = (e) => (abs(e) - gamma * e) ** delta;
    const weights = lagWeights(parameters);
    // Day t's news is at 1,000 + t.
    const news = new Float64Array(1000 + days.e.length).fill(days.meanOf(newsOf));
    const weighted = (t, from, to) => {
      let total = 0;
      for (let k = from; k <= to; k++) total += weights[k] * news[1000 + t - k];
      return total;
    };
    const carried = [];
    const known = []; // the part of a forecast's sum that all paths share
    return {
      variance(t) {
        if (t > 0) news[1000 + t - 1] = newsOf(days.e[t - 1]);
        const simulated = Math.max(t - days.count, 0);
        known[t] ??= weighted(t, simulated + 1, 1000);
        carried[t] = days.added(t) + beta * (t ? carried[t - 1] : days.added(0) / (1 - beta));
        return (omega / (1 - beta) + carried[t] + weighted(t, 1, simulated) + known[t]) ** (2 / delta);
      },
    };
  },
  persistence: () => null,
  /** With κ·d = 0 the values of φ that keep every weight non-negative reach further than with any κ·d above 0. */
  jumpsAt: ({ d, kappa = 1 }) => kappa * d === 0,
  conditions: (p) => [p.omega, p.beta, p.d, 1 - p.d, 1 - (p.kappa ?? 1), 1 - abs(p.gamma ?? 0), ...lagWeights(p)],
};

const LONG_MEMORY = { omega: 0.06, phi: 0.2, beta: 0.45, d: 0.45 };
const HYPERBOLIC = { omega: 0.06, phi: 0.05, beta: 0.55, d: 0.8, kappa: 0.9 };

const withoutLongMemory = ({ alpha, beta, gamma }) => ({ phi: alpha + beta, d: 0, gamma });

const SCORES = {
  normal: (e, h) => e * e - h,
  t: (e, h, { nu }) => (1 + 3 / nu) * (((nu + 1) * e * e) / (nu - 2 + (e * e) / h) - h),
  laplace: (e, h) => 2 * (sqrt(2 * h) * abs(e) - h),
};

/** Realized GARCH in levels or in logs: `to` takes a variance to the scale of the equations, and `from` back. */
function realizedGarch(to, from) {
  return {
    measure: "realized",
    recursion({ omega, alpha, beta, delta, phi, tau1, tau2, sigmaU }, { h, x, s2, meanMeasure, added }) {
      // A log cannot take a measure of 0.
      const least = to === log ? Math.min(...x.filter((measure) => measure > 0), meanMeasure) : 0;
      const measure = (t) => to(x[t] > 0 ? x[t] : least);
      const fitted = (t, z) => delta + phi * to(h[t]) + tau1 * z + tau2 * (z * z - 1);
      return {
        variance: (t) =>
          from(omega + added(t) + alpha * (t ? measure(t - 1) : to(meanMeasure)) + beta * to(t ? h[t - 1] : s2)),
        observe: (t, z, _, u) => Math.max(from(fitted(t, z) + sigmaU * u), 0),
        measureLogDensity: (t, z) =>
          -0.5 * ((measure(t) - fitted(t, z)) / sigmaU) ** 2 - log(sigmaU * sqrt(2 * Math.PI)),
      };
    },
    uncounted: 5,
    persistence: ({ alpha, beta, phi }) => beta + alpha * phi,
    conditions: ({ alpha, beta }) => [alpha, beta, 1 - beta],
  };
}

/** The mean range over the `span` days before t. */
function meanRange({ x, meanMeasure }, t, span) {
  let total = 0;
  for (let day = t - span; day < t; day++) total += day < 0 ? meanMeasure : x[day];
  return total / span;
}

export const VOLATILITIES = {
  ewma: {
    typical: () => ({ decay: 0.94 }),
    /** With no intercept, a simulated variance dies away. */
    mostDays: 400,
    uncounted: 1,
    recursion: ({ decay }, days) => quadratic.recursion({ omega: 0, alpha: 1 - decay, beta: decay }, days),
    persistence: () => 1,
    conditions: ({ decay }) => [-abs(decay - 0.94)],
  },
  garch: {
    ...quadratic,
    typical: (p, q) => withOrders(p, q, { omega: q ? 0.06 : 0.5, alpha: q ? 0.14 : 0.4, beta: 0.8 }),
    nests: ["igarch"],
  },
  igarch: {
    ...quadratic,
    typical: () => ({ omega: 0.02, alpha: 0.1, beta: 0.9 }),
    conditions: (p) => [...quadratic.conditions(p), p.alpha + p.beta - 1],
    tied: ({ alpha }) => ({ beta: 1 - alpha }),
    uncounted: 1,
    nests: ["ewma"],
  },
  gjr: {
    ...quadratic,
    typical: (p, q) => withOrders(p, q, { omega: q ? 0.06 : 0.5, alpha: 0.08, gamma: 0.14, beta: 0.79 }),
    nests: ["garch"],
  },
  tgarch: {
    typical: () => ({ omega: 0.06, alpha: 0.07, gamma: 0.12, beta: 0.84 }),
    recursion: (p, days) => powered({ ...p, delta: 1 }, days, (e) => (p.alpha + (e < 0 ? p.gamma : 0)) * abs(e)),
    persistence: ({ alpha, gamma, beta }, law) => beta + alpha * law.meanAbs - gamma * law.below(1, 0),
    conditions: ({ omega, alpha, gamma, beta }) => [omega, alpha, alpha + gamma, beta, 1 - beta],
  },
  egarch: {
    typical: (p, q) => withOrders(p, q, { omega: 0.01, alpha: 0.22, gamma: -0.1, beta: 0.92 }),
    recursion(parameters, { e, h, s2, added }, { meanAbs }) {
      const [alphas, gammas, betas] = ["alpha", "gamma", "beta"].map((stem) => lags(parameters, stem));
      return {
        variance(t) {
          let level = parameters.omega + added(t);
          for (let i = 0; i < alphas.length && i < t; i++) {
            const z = e[t - 1 - i] / sqrt(h[t - 1 - i]);
            level += alphas[i] * (abs(z) - meanAbs) + gammas[i] * z;
          }
          for (let j = 0; j < betas.length; j++) level += betas[j] * log(t > j ? h[t - 1 - j] : s2);
          return exp(Math.min(Math.max(level, log(s2) - 30), log(s2) + 30));
        },
      };
    },
    persistence: (p) => sum(lags(p, "beta")),
    conditions: (p) => [sum(lags(p, "alpha")), ...lags(p, "beta"), 1 - sum(lags(p, "beta"))],
  },
  aparch: {
    typical: () => ({ omega: 0.06, alpha: 0.14, gamma: 0.4, beta: 0.82, delta: 1.4 }),
    recursion: (p, days) => powered(p, days, (e) => p.alpha * (abs(e) - p.gamma * e) ** p.delta),
    // As for GJR, rises and falls count alike. E|z|^δ is only approximated.
    persistence: ({ alpha, gamma, beta, delta }, law) =>
      beta + (alpha * law.absoluteMoment(delta) * ((1 - gamma) ** delta + (1 + gamma) ** delta)) / 2,
    persistenceWithin: 0.003,
    conditions: ({ omega, alpha, gamma, beta, delta }) => [omega, alpha, 1 - abs(gamma), beta, 1 - beta, delta],
    nests: ["tgarch"],
    embeds: {
      gjr({ alpha, gamma }) {
        const [rise, fall] = [sqrt(alpha), sqrt(alpha + gamma)];
        return { alpha: ((rise + fall) / 2) ** 2, gamma: (fall - rise) / (fall + rise) || 0, delta: 2 };
      },
    },
  },
  stgarch: {
    typical: () => ({ omega: 0.06, alpha: 0.16, gamma: 0.24, beta: 0.78, phi: 1.5 }),
    recursion({ omega, alpha, gamma, beta, phi }, { e, h, s2, added }) {
      const news = (e) => (alpha + gamma * (1 / (1 + exp(phi * e)) - 0.5)) * e * e;
      return { variance: (t) => omega + added(t) + (t ? news(e[t - 1]) + beta * h[t - 1] : (alpha + beta) * s2) };
    },
    persistence: ({ alpha, beta }) => alpha + beta,
    conditions: ({ omega, alpha, gamma, beta, phi }) => [omega, alpha - abs(gamma) / 2, beta, 1 - alpha - beta, phi],
    nests: ["gjr"],
  },
  cgarch: {
    typical: () => ({ omega: 0.015, alpha: 0.14, beta: 0.55, rho: 0.985, phi: 0.06 }),
    recursion({ omega, alpha, beta, rho, phi }, { e, h, s2, added }) {
      const trend = [];
      return {
        variance(t) {
          const [shock, variance, last] = t ? [e[t - 1] ** 2, h[t - 1], trend[t - 1]] : [s2, s2, s2];
          trend[t] = omega + added(t) + rho * last + phi * (shock - variance);
          return trend[t] + alpha * (shock - last) + beta * (variance - last);
        },
      };
    },
    persistence: ({ rho }) => rho,
    conditions: ({ omega, alpha, beta, rho, phi }) => [omega, alpha, phi, beta - phi, rho - alpha - beta, 1 - rho],
    nests: ["garch"],
  },
  figarch: { ...longMemory, typical: () => LONG_MEMORY, embeds: { garch: withoutLongMemory } },
  hygarch: { ...longMemory, typical: () => HYPERBOLIC, nests: ["figarch"] },
  fiaparch: {
    ...longMemory,
    typical: () => ({ ...LONG_MEMORY, gamma: 0.35, delta: 1.5 }),
    nests: ["figarch"],
    embeds: { aparch: withoutLongMemory },
  },
  hyaparch: {
    ...longMemory,
    typical: () => ({ omega: 0.06, phi: 0.05, beta: 0.55, d: 0.8, gamma: 0.35, delta: 1.5, kappa: 0.8 }),
    nests: ["fiaparch", "hygarch"],
  },
  gas: {
    laws: Object.keys(SCORES),
    typical: () => ({ omega: 0.05, alpha: 0.1, beta: 0.95 }),
    recursion: ({ omega, alpha, beta }, { e, h, s2, added }, { name, parameters }) => ({
      variance: (t) =>
        omega + added(t) + (t ? alpha * SCORES[name](e[t - 1], h[t - 1], parameters) + beta * h[t - 1] : beta * s2),
    }),
    persistence: ({ beta }) => beta,
    conditions: ({ omega, alpha, beta }, law) => [
      omega,
      alpha,
      1 - beta,
      beta + alpha * SCORES[law.name](0, 1, law.parameters),
    ],
  },
  heavy: {
    measure: "realized",
    typical: () => ({ omega: 0.08, alpha: 0.45, beta: 0.55 }),
    /** The second equation, for the measure's expectation, which a fit does not report. */
    hidden: { omegaR: 0.06, alphaR: 0.4, betaR: 0.52 },
    recursion({ omega, alpha, beta, omegaR, alphaR, betaR }, { h, x, s2, meanMeasure, added }) {
      const expected = [];
      return {
        expected,
        variance(t) {
          const measure = t ? x[t - 1] : meanMeasure;
          expected[t] = omegaR + alphaR * measure + betaR * (t ? expected[t - 1] : meanMeasure);
          return omega + added(t) + alpha * measure + beta * (t ? h[t - 1] : s2);
        },
        observe: (t, _, surprise) => expected[t] * surprise,
      };
    },
    persistence: ({ beta }) => beta,
    conditions: ({ omega, alpha, beta }) => [omega, alpha, beta, 1 - beta],
  },
  rgarch: {
    ...realizedGarch(Number, Number),
    typical: () => ({
      omega: 0.05,
      alpha: 0.4,
      beta: 0.55,
      delta: 0.1,
      phi: 0.9,
      tau1: -0.1,
      tau2: 0.15,
      sigmaU: 0.12,
    }),
  },
  logrgarch: {
    ...realizedGarch(log, exp),
    typical: () => ({ omega: 0.08, alpha: 0.4, beta: 0.55, delta: -0.2, phi: 1, tau1: -0.1, tau2: 0.03, sigmaU: 0.4 }),
  },
  har: {
    measure: "range",
    typical: () => ({ delta0: 0.2, delta1: 0.4, b0: 0.15, bDay: 0.3, bWeek: 0.4, bMonth: 0.2 }),
    recursion({ delta0, delta1, b0, bDay, bWeek, bMonth }, days) {
      const expected = [];
      return {
        expected,
        variance(t) {
          expected[t] =
            b0 + bDay * meanRange(days, t, 1) + bWeek * meanRange(days, t, 5) + bMonth * meanRange(days, t, 22);
          return delta0 + days.added(t) + delta1 * expected[t] ** 2;
        },
        observe: (t, _, surprise) => expected[t] * surprise,
      };
    },
    /** The parameters that are estimated before the rest. */
    firstStep(x) {
      const days = { x, meanMeasure: mean(x) };
      const column = (span) => times(x.length - 22, (t) => (span ? meanRange(days, t + 22, span) : 1));
      const [b0, bDay, bWeek, bMonth] = leastSquares(x.slice(22), [0, 1, 5, 22].map(column)).coefficients;
      return { b0, bDay, bWeek, bMonth };
    },
    persistence: ({ bDay, bWeek, bMonth }) => bDay + bWeek + bMonth,
    conditions: ({ delta0, delta1 }) => [delta0, delta1],
  },
};
