// The volatility models. Each has a kernel of its name in assembly/volatility, which says what its coordinates are, and
// a row in docs/models.md.
import { TailpoolError, unknownName } from "../common/errors.js";
import type { Measure } from "../data/columns.js";
import { volatilityKernel } from "../wasm/catalogue.js";
import { pow } from "../wasm/elementary.js";
import { MAX_LAG } from "../wasm/generated.js";
import { type Bounds, type Part, SHARE, sharesOf, stickOf } from "./coordinates.js";
import { LONG_RUN, type LongRun } from "./long-run.js";
import { egarch, garch, gjr, INTERCEPT } from "./orders.js";

export interface VolatilityEntry extends Part {
  kernel: number;
  p: number;
  q: number;
  /** What the recursion reads beside the returns. */
  measure?: Measure;
  /** Whether the recursion is in ln h, so that a regressor may have either sign. */
  inLogs?: boolean;
  /** The variance that it reverts to, if there is one. */
  longRun?: LongRun;
  /** The laws that it works with, if not all. */
  laws?: string[];
  /** How many of its last parameters the kernel finds by least squares before the search, once for each window. */
  firstStep?: number;
  /** How many of its last parameters belong to a joint likelihood with the measure, and are concentrated out of it. */
  concentrated?: number;
  /** To see beyond one day: the model whose zero-mean fit to the measure's root is the equation of its expectation. */
  measureEquation?: string;
  /** The jump of its maximum, in log-likelihood, that shows an outlier, where that is more than usual. */
  outlierJump?: number;
  /** Whether its likelihood often has several maxima. */
  multimodal?: boolean;
  /** The time of a daily refit, relative to GARCH's. */
  cost: number;
}

type Entry = Omit<VolatilityEntry, "name" | "kernel" | "p" | "q">;

const GARCH = garch(1, 1);
const GJR = gjr(1, 1);
const DELTA: Bounds = [0.3, 4];
/** At d = 1 all the later lag weights vanish together, and the slope would follow the wrong one. */
const FRACTION: Bounds = [0, 1 - 1e-6];
const STEEPEST = 0.002;

const MEASURE_DRIVEN = {
  parameters: ["omega", "alpha", "beta"],
  bounds: [INTERCEPT, [0, 20], SHARE] as Bounds[],
  starts: [
    [0.03, 0.35, 0.62],
    [0.01, 0.07, 0.92],
    [0.2, 0.7, 0.1],
  ],
  measure: "realized" as const,
};

const REALIZED_GARCH = {
  ...MEASURE_DRIVEN,
  parameters: [...MEASURE_DRIVEN.parameters, "delta", "phi", "tau1", "tau2", "sigmaU"],
  concentrated: 5,
  // A realized measure has far wilder outliers than returns, and they come too often to look at each.
  outlierJump: 25,
};

/** Coordinates: ω/(1 − β); where φ lies among the values that keep every lag weight non-negative; β; d. */
function longMemory(powered: boolean, hyperbolic: boolean, nests: Entry["nests"]): Entry {
  const extend = <T>(first: T[], power: T[], kappa: T): T[] => [
    ...first,
    ...(powered ? power : []),
    ...(hyperbolic ? [kappa] : []),
  ];
  return {
    parameters: extend(["omega", "phi", "beta", "d"], ["gamma", "delta"], "kappa"),
    bounds: extend<Bounds>([INTERCEPT, SHARE, [0, 0.999], FRACTION], [[-0.9997, 0.9997], DELTA], SHARE),
    starts: [
      [0.05, 0.2, 0.5, 0.4],
      [0.4, 0.95, 0.9, 0.05],
      [0.05, 0.3, 0.85, 0.9],
      [0.05, 0.5, 0.98, 0.05],
      [0.05, 0.5, 0.1, 0.05],
    ].map((start) => extend(start, [0.22, 1.5], 0.99)),
    nests,
    kinked: powered,
    multimodal: true,
    cost: powered ? 20 : 12,
  };
}

function garchAsFigarch([omega, ...stick]: number[]): number[] {
  const [alpha, beta] = sharesOf(stick);
  return [omega / (1 - beta), alpha / (1 - beta), beta, 0].map((x) => (Number.isFinite(x) ? x : 0));
}

function aparchAsFiaparch([omega, first, second, third, delta]: number[]): number[] {
  const [up, down, beta] = sharesOf([first, second, third]);
  const [rise, fall] = [pow(up, 1 / delta), pow(down, 1 / delta)];
  const gamma = (fall - rise) / (fall + rise) || 0;
  const coordinate = Math.sign(gamma) * (1 - Math.sqrt(1 - Math.abs(gamma)));
  return [...garchAsFigarch([omega, ...stickOf([up + down, beta])]), coordinate, delta];
}

function garchAsCgarch([omega, ...stick]: number[]): number[] {
  const [alpha, beta] = sharesOf(stick);
  return [omega, alpha + beta, 1, alpha / (alpha + beta) || 0, 0];
}

type Family = Entry | ((p: number, q: number) => Entry);

const ENTRIES = {
  ewma: { parameters: ["decay"], bounds: [], starts: [[]], cost: 0.7 },
  garch,
  igarch: {
    parameters: GARCH.parameters,
    bounds: [INTERCEPT, SHARE],
    starts: [
      [0.01, 0.08],
      [1e-6, 0.001],
      [0.05, 0.2],
      [0.4, 0.6],
    ],
    nests: { ewma: () => [0, 0.06] },
    cost: 1,
  },
  gjr,
  tgarch: { ...GJR, nests: {}, longRun: LONG_RUN.power, kinked: true, cost: 2 },
  egarch,
  aparch: {
    parameters: [...GJR.parameters, "delta"],
    bounds: [...GJR.bounds, DELTA],
    starts: GJR.starts.map((start) => [...start, 1.4]),
    nests: { gjr: (x) => [...x, 2], tgarch: (x) => [...x, 1] },
    longRun: LONG_RUN.power,
    kinked: true,
    cost: 5,
  },
  stgarch: {
    parameters: [...GJR.parameters, "phi"],
    bounds: [...GJR.bounds, [STEEPEST, 5]],
    starts: GJR.starts.map((start) => [...start, 0.3]),
    nests: { gjr: (x) => [...x, STEEPEST] },
    longRun: LONG_RUN.linear,
    cost: 3,
  },
  cgarch: {
    parameters: [...GARCH.parameters, "rho", "phi"],
    bounds: [INTERCEPT, SHARE, SHARE, SHARE, SHARE],
    starts: [
      [0.005, 0.995, 0.9, 0.08, 0.03],
      [0.02, 0.98, 0.4, 0.2, 0.2],
      [0.002, 0.998, 0.95, 0.05, 0.003],
      [0.002, 0.998, 0.2, 0.4, 0.003],
    ],
    nests: { garch: garchAsCgarch },
    longRun: LONG_RUN.linear,
    multimodal: true,
    cost: 3,
  },
  figarch: longMemory(false, false, { garch: garchAsFigarch }),
  hygarch: longMemory(false, true, { figarch: (x) => [...x, 1] }),
  fiaparch: longMemory(true, false, { figarch: (x) => [...x, 0, 2], aparch: aparchAsFiaparch }),
  hyaparch: longMemory(true, true, {
    fiaparch: (x) => [...x, 1],
    hygarch: (x) => [...x.slice(0, 4), 0, 2, x[4]],
  }),
  gas: { ...GARCH, nests: {}, laws: ["normal", "t", "laplace"], cost: 2 },
  heavy: { ...MEASURE_DRIVEN, measureEquation: "garch-normal", longRun: LONG_RUN.heavy, cost: 1 },
  rgarch: {
    ...REALIZED_GARCH,
    // None is near α = 0. The hills there have a constant variance, and φ in the millions reads the measure off its rounding.
    starts: [...MEASURE_DRIVEN.starts, [0.01, 0.2, 0.98]],
    longRun: LONG_RUN.realized,
    multimodal: true,
    cost: 3,
  },
  logrgarch: {
    ...REALIZED_GARCH,
    bounds: [[-10, 10], [0, 5], SHARE],
    inLogs: true,
    longRun: LONG_RUN.logRealized,
    starts: [
      [0.05, 0.35, 0.6],
      [0.02, 0.07, 0.92],
    ],
    cost: 3,
  },
  har: {
    parameters: ["delta0", "delta1", "b0", "bDay", "bWeek", "bMonth"],
    bounds: [INTERCEPT, [0, 100]],
    starts: [[0.05, 0.8]],
    measure: "range",
    firstStep: 4,
    longRun: LONG_RUN.har,
    cost: 1,
  },
} satisfies Record<string, Family>;

export type VolatilityName = keyof typeof ENTRIES;

export const VOLATILITY_NAMES = Object.keys(ENTRIES);

/** A name such as `gjr`, or `gjr(2,1)` with the ARCH lags first. */
export function volatilityNamed(name: string): VolatilityEntry {
  const [, family = name, first = "1", second = "1"] = /^(\w+)\((\d+),(\d+)\)$/.exec(name) ?? [];
  if (!Object.hasOwn(ENTRIES, family)) throw unknownName("volatility model", family, VOLATILITY_NAMES);
  const entry = ENTRIES[family as VolatilityName] as Family;
  const kernel = volatilityKernel(family);
  const [p, q] = [Number(first), Number(second)];
  if (typeof entry !== "function") {
    if (p === 1 && q === 1) return { ...entry, name, kernel, p, q };
    throw new TailpoolError(`"${family}" takes no orders; only garch, gjr and egarch do.`);
  }
  if (p < 1 || p > MAX_LAG || q > MAX_LAG || (q === 0 && family === "egarch")) {
    throw new TailpoolError(
      `The orders of "${name}" must each be from 1 to ${MAX_LAG}; the second may be 0 for garch and gjr.`,
    );
  }
  return { ...entry(p, q), name, kernel, p, q };
}
