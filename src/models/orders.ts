// The catalogue entries of the volatility models that come in orders (p,q): p lags of the shock, q of the variance.
import { type Bounds, type Part, SHARE, sharesOf, stickOf } from "./coordinates.js";
import { LONG_RUN, type LongRun } from "./long-run.js";

type Entry = Omit<Part, "name"> & { cost: number; longRun: LongRun; inLogs?: boolean };

/** ω as a share of the sample's variance. */
export const INTERCEPT: Bounds = [1e-8, 100];

/** Pairs of Σα and Σβ: the usual market, a short memory, a very long one, a middling one, and none at all. */
const STARTS = [
  [0.08, 0.9],
  [0.15, 0.3],
  [0.004, 0.994],
  [0.1, 0.75],
  [0.6, 0.02],
];

export const repeat = <T>(count: number, value: T): T[] => Array.from({ length: count }, () => value);

function lagNames(p: number, q: number, asymmetric: boolean): string[] {
  const names = (stem: string, count: number): string[] =>
    Array.from({ length: count }, (_, lag) => (p === 1 && q <= 1 ? stem : `${stem}${lag + 1}`));
  return ["omega", ...names("alpha", p), ...names("gamma", asymmetric ? p : 0), ...names("beta", q)];
}

/** The models with one lag less. `widen` puts the missing lag of the shock into their coordinates. */
function lowerOrders(family: string, p: number, q: number, widen: (x: number[]) => number[]): Part["nests"] {
  const named = (shocks: number, variances: number): string =>
    shocks === 1 && variances === 1 ? family : `${family}(${shocks},${variances})`;
  return {
    ...(p > 1 && { [named(p - 1, q)]: widen }),
    ...(q > 1 && { [named(p, q - 1)]: (x: number[]) => [...x, 0] }),
  };
}

/** `split` says how a lag's share of the persistence divides into coordinates. */
function quadratic(family: string, p: number, q: number, split: number[]): Entry {
  const shocks = p * split.length;
  const startAt = (alpha: number, betas: number[]): number[] => {
    const shares = [...repeat(p, split).flatMap((parts) => parts.map((part) => (part * alpha) / p)), ...betas];
    return [1 - shares.reduce((total, share) => total + share), ...stickOf(shares)];
  };
  const starts = STARTS.map(([alpha, beta]) =>
    startAt(q === 0 ? Math.min(3 * alpha, 0.9) : alpha, repeat(q, beta / q)),
  );
  // With several β, the optimum is often nearly all on the last.
  if (q > 1) starts.push(startAt(0.12, [...repeat(q - 1, 0), 0.85]));
  return {
    parameters: lagNames(p, q, split.length === 2),
    bounds: [INTERCEPT, ...repeat(shocks + q, SHARE)],
    starts,
    nests: lowerOrders(family, p, q, (x) => x.toSpliced(1 + shocks - split.length, 0, ...repeat(split.length, 0))),
    longRun: LONG_RUN.threshold,
    cost: (p + q * q) / 2,
  };
}

export function garch(p: number, q: number): Entry {
  const entry = quadratic("garch", p, q, [1]);
  return p === 1 && q === 1 ? { ...entry, nests: { igarch: (x) => [...x, 1] } } : entry;
}

export function gjr(p: number, q: number): Entry {
  const entry = quadratic("gjr", p, q, [0.2, 0.8]);
  const fromGarch = ([omega, ...stick]: number[]): number[] => [
    omega,
    ...stickOf(sharesOf(stick).flatMap((share, i) => (i < p ? [share / 2, share / 2] : [share]))),
  ];
  // Where rises matter more than falls.
  entry.starts.push(quadratic("gjr", p, q, [0.9, 0.1]).starts[4]);
  return { ...entry, nests: { ...entry.nests, [p === 1 && q === 1 ? "garch" : `garch(${p},${q})`]: fromGarch } };
}

export function egarch(p: number, q: number): Entry {
  const free: Bounds = [-3, 3];
  const later = repeat(p - 1, 0);
  return {
    parameters: lagNames(p, q, true),
    // Where Σα < 0 a large shock lowers the variance, the filter stops forgetting its start, and the likelihood is noise.
    bounds: [free, [0, 3], ...repeat(2 * p - 1, free), ...repeat(q, SHARE)],
    starts: [
      [0.15, 0.97],
      [0.15, 0.5],
      [0.01, 0.998],
    ].map(([alpha, beta]) => [0, alpha, ...later, -0.07, ...later, beta, ...repeat(q - 1, 0)]),
    nests: lowerOrders("egarch", p, q, (x) => x.toSpliced(2 * p - 1, 0, 0).toSpliced(p, 0, 0)),
    inLogs: true,
    longRun: LONG_RUN.log,
    kinked: true,
    cost: 4,
  };
}
