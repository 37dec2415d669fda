// The laws of z. Each has a kernel of its name in assembly/distributions and a row in docs/models.md.
import { unknownName } from "../common/errors.js";
import { lawKernel } from "../wasm/catalogue.js";
import { gramCharlierLimit } from "../wasm/law.js";
import type { Bounds, Part } from "./coordinates.js";

export interface LawEntry extends Part {
  kernel: number;
  /** Where the parameters define a law, in words and as a test. Estimation keeps to the narrower `bounds`. */
  domain?: [string, (...parameters: number[]) => boolean];
  /** Whether the law has a kink that moves with its own parameters, whatever the mean. */
  movingKink?: boolean;
  /** Fitted as the normal law, then replaced by the residuals' own. It has no density. */
  empirical?: boolean;
}

const INVERSE_NU: Bounds = [1 / 500, 1 / 2.05];
const SKEW: Bounds = [-0.95, 0.95];
const GED_NU: Bounds = [0.5, 10];
const GAMMA_SHAPE: Bounds = [0.5, 5];
const NONE = { parameters: [], bounds: [], starts: [[]] };
const SKEWED_T = { bounds: [INVERSE_NU, SKEW], starts: [[1 / 8, 0]], nests: { t: ([nu]: number[]) => [nu, 0] } };

/** Keeps the names for the compiler. */
const listOf = <Name extends string>(entries: (Omit<LawEntry, "kernel"> & { name: Name })[]): typeof entries => entries;

const ENTRIES = listOf([
  { name: "normal", ...NONE },
  {
    name: "t",
    parameters: ["nu"],
    domain: ["nu > 2", (nu) => nu > 2],
    bounds: [INVERSE_NU],
    starts: [[1 / 8]],
  },
  { name: "laplace", ...NONE, kinked: true },
  {
    name: "ged",
    parameters: ["nu"],
    domain: ["nu > 0", (nu) => nu > 0],
    bounds: [GED_NU],
    starts: [[1.4]],
    nests: { normal: () => [2], laplace: () => [1] },
    kinked: true,
  },
  {
    name: "dweibull",
    parameters: ["a"],
    domain: ["a > 0", (a) => a > 0],
    bounds: [[0.5, 4]],
    starts: [[1.1]],
    nests: { laplace: () => [1] },
    kinked: true,
  },
  {
    name: "skewt",
    parameters: ["nu", "lambda"],
    domain: ["nu > 2 and −1 < lambda < 1", (nu, lambda) => nu > 2 && Math.abs(lambda) < 1],
    ...SKEWED_T,
  },
  {
    name: "fsskewt",
    parameters: ["nu", "xi"],
    domain: ["nu > 2 and xi > 0", (nu, xi) => nu > 2 && xi > 0],
    ...SKEWED_T,
  },
  {
    name: "skewged",
    parameters: ["nu", "lambda"],
    domain: ["nu > 0 and −1 < lambda < 1", (nu, lambda) => nu > 0 && Math.abs(lambda) < 1],
    bounds: [GED_NU, SKEW],
    starts: [[1.4, 0]],
    nests: { ged: ([nu]) => [nu, 0] },
    kinked: true,
    movingKink: true,
  },
  {
    name: "ihs",
    parameters: ["lambda", "delta"],
    domain: ["delta > 0", (_, delta) => delta > 0],
    bounds: [
      [-2, 2],
      [0.02, 1.5],
    ],
    starts: [[0, 0.5]],
  },
  {
    name: "mixnormal",
    parameters: ["p", "mean", "sd"],
    domain: [
      "0 < p < 1, sd > 0 and p·(sd² + mean²/(1 − p)) < 1",
      (p, mean, sd) => p > 0 && p < 1 && sd > 0 && p * (sd * sd + (mean * mean) / (1 - p)) < 1,
    ],
    // p; the distance between the means; the log ratio of the sds, which makes the first component the wider.
    bounds: [
      [0.001, 0.95],
      [-8, 8],
      [0, 3.5],
    ],
    starts: [
      [0.15, -0.3, 0.7],
      [0.01, -1, 1.2],
      [0.7, -0.1, 0.8],
    ],
    nests: { normal: () => [0.15, 0, 0] },
  },
  {
    name: "dgamma",
    parameters: ["alpha1", "alpha2", "p"],
    domain: ["alpha1 > 0, alpha2 > 0 and 0 < p < 1", (a1, a2, p) => a1 > 0 && a2 > 0 && p > 0 && p < 1],
    bounds: [GAMMA_SHAPE, GAMMA_SHAPE, [0.05, 0.95]],
    starts: [[1.15, 1.15, 0.5]],
    nests: { laplace: () => [1, 1, 0.5] },
    kinked: true,
  },
  {
    name: "gramcharlier",
    parameters: ["skewness", "excess"],
    domain: [
      "0 ≤ excess < 4, and a skewness small enough to keep the density positive",
      (skewness, excess) =>
        excess === 0 ? skewness === 0 : excess > 0 && excess < 4 && Math.abs(skewness) <= gramCharlierLimit(excess),
    ],
    // The skewness as a share of its limit; the excess kurtosis.
    bounds: [
      [-0.999, 0.999],
      [1e-6, 3.99],
    ],
    starts: [[0, 0.8]],
    nests: { normal: () => [0, 1e-6] },
  },
  {
    name: "nig",
    parameters: ["zeta", "rho"],
    domain: ["zeta > 0 and −1 < rho < 1", (zeta, rho) => zeta > 0 && Math.abs(rho) < 1],
    // 1/√(1 + ζ), for ζ from 0.02 to 399.
    bounds: [[0.05, 0.99], SKEW],
    starts: [[0.55, 0]],
    dear: true,
  },
  {
    name: "ghskewt",
    parameters: ["nu", "skew"],
    domain: ["nu > 4", (nu) => nu > 4],
    // 1/ν; the skew over ν.
    bounds: [
      [1 / 200, 1 / 4.1],
      [-1, 1],
    ],
    starts: [[1 / 8, 0]],
    dear: true,
  },
  { name: "historical", ...NONE, empirical: true },
]);

export type LawName = (typeof ENTRIES)[number]["name"];

export const LAW_NAMES: string[] = ENTRIES.map(({ name }) => name);

export function lawNamed(name: string): LawEntry {
  const entry = ENTRIES.find((law) => law.name === name);
  if (!entry) throw unknownName("law", name, LAW_NAMES);
  return { ...entry, kernel: lawKernel(name) };
}
