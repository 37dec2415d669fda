import { TailpoolError } from "../common/errors.js";
import { checkOptionNames, checkWhole } from "../common/options.js";
import { LawKernel } from "../wasm/law.js";
import { scope } from "../wasm/memory.js";
import { uniforms } from "../wasm/random.js";
import type { Suggested } from "../options/names.js";
import { type LawEntry, type LawName, lawNamed } from "./laws.js";

/** A law with mean 0 and variance 1. */
export interface Distribution {
  logPdf(z: number): number;
  cdf(z: number): number;
  quantile(p: number): number;
  /** The mean below the p-quantile. */
  expectedShortfall(p: number): number;
  /** The same seed gives the same draws. */
  sample(count: number, options?: { seed?: number }): Float64Array;
  meanAbs: number;
  /** Null where the third moment does not exist. */
  skewness: number | null;
  /** 3 for the normal law; Infinity where the fourth moment does not exist. */
  kurtosis: number;
}

/** A law by its name and parameters. `historical` takes `{ sample }`, which it does not standardise. */
export function distribution(
  name: Suggested<LawName>,
  parameters: Record<string, number | ArrayLike<number>> = {},
): Distribution {
  const entry = lawNamed(name);
  const create = entry.empirical ? empirical(parameters) : parametric(entry, parameters);
  const using = <T>(work: (law: LawKernel) => T): T => scope(() => work(create()));
  const { meanAbs, skewness, kurtosis } = using((law) => law.moments());
  return {
    logPdf(z) {
      if (entry.empirical) throw new TailpoolError("The historical law has no density.");
      return Number.isFinite(checkNumber(z)) ? using((law) => law.logPdf(z)) : -Infinity;
    },
    cdf: (z) => (Number.isFinite(checkNumber(z)) ? using((law) => law.cdf(z)) : Number(z > 0)),
    quantile: (p) => using((law) => law.quantile(checkProbability(p))),
    expectedShortfall: (p) => using((law) => law.expectedShortfall(checkProbability(p))),
    sample(count, { seed = 1 } = {}) {
      checkWhole("count", count, 0, 100_000_000);
      checkWhole("seed", seed, 0, Number.MAX_SAFE_INTEGER);
      const draws = uniforms(count, seed);
      const { sample } = parameters;
      if (typeof sample === "object") return draws.map((u) => sample[Math.floor(u * sample.length)]);
      return using((law) => draws.map((u) => law.quantile(u)));
    },
    meanAbs,
    skewness: Number.isFinite(skewness) ? skewness : null,
    kurtosis,
  };
}

/** A law's parameters in the kernel's order, checked. */
export function shapeOf({ name, parameters: names, domain }: LawEntry, parameters: Record<string, unknown>): number[] {
  checkOptionNames(parameters, names);
  const values = names.map((key) => parameters[key] as number);
  if (values.every(Number.isFinite) && (!domain || domain[1](...values))) return values;
  const given = names.map((key, i) => `${key} = ${values[i]}`).join(", ");
  throw new TailpoolError(
    `The law "${name}" needs the numbers ${names.join(", ")} with ${domain?.[0]}; it got ${given}.`,
  );
}

function parametric(entry: LawEntry, parameters: Record<string, unknown>): () => LawKernel {
  const shape = shapeOf(entry, parameters);
  return () => LawKernel.parametric(entry.kernel, shape);
}

function empirical(parameters: Record<string, number | ArrayLike<number>>): () => LawKernel {
  checkOptionNames(parameters, ["sample"]);
  const sample = Float64Array.from(typeof parameters.sample === "object" ? parameters.sample : []);
  if (!sample.every(Number.isFinite) || sample.every((value) => value === sample[0])) {
    throw new TailpoolError('The law "historical" needs a sample of finite numbers that are not all the same.');
  }
  return () => LawKernel.empirical(sample);
}

function checkNumber(z: number): number {
  if (typeof z === "number" && !Number.isNaN(z)) return z;
  throw new TailpoolError(`z must be a number, not ${z}.`);
}

function checkProbability(p: number): number {
  if (p > 0 && p < 1) return p;
  throw new TailpoolError(`p must lie strictly between 0 and 1, not ${p}.`);
}
