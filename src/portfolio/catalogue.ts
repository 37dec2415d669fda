// The covariance models by name: FAMILY-LAW or FAMILY(OPTIONS)-LAW, such as dcc-normal and ewma2(0.96,0.94)-t8.
import { TailpoolError, unknownName } from "../common/errors.js";
import { adcc, ccc, dcc } from "./families/conditional.js";
import { observedFactor } from "./families/factor.js";
import { latentFactor } from "./families/latent.js";
import { eqma, ewma, ewma2, gewma, mma } from "./families/moving.js";
import { ogarch } from "./families/orthogonal.js";
import type { Family } from "./family.js";

const FAMILIES = {
  eqma,
  ewma,
  ewma2,
  mma,
  gewma,
  ccc,
  ogarch,
  "factor-hrs": latentFactor,
  "factor-dp": observedFactor,
  dcc,
  adcc,
} satisfies Record<string, Family>;

export type FamilyName = keyof typeof FAMILIES;

export const FAMILY_NAMES = Object.keys(FAMILIES);

const OPTIONS: Record<Family["options"][number][0], [rule: string, holds: (value: number) => boolean]> = {
  p: ["p is a whole number from 1 to 4", (p) => Number.isInteger(p) && p >= 1 && p <= 4],
  q: ["q is a whole number from 0 to 4", (q) => Number.isInteger(q) && q >= 0 && q <= 4],
  days: ["days is a whole number from 2 to 100000", (days) => Number.isInteger(days) && days >= 2 && days <= 100_000],
  components: ["components is a whole number, or 0 for all", (count) => Number.isInteger(count) && count >= 0],
  decay: ["a decay lies between 0 and 1", (decay) => decay > 0 && decay < 1],
};

export interface PortfolioModel {
  name: string;
  /** The family with all its options. Models that differ only by their law have the same. */
  specification: string;
  family: Family;
  options: number[];
  /** The degrees of freedom of Student's t; none for the normal law. */
  nu?: number;
}

export function portfolioModelNamed(name: string): PortfolioModel {
  const [, familyName = "", brackets, law, degrees] =
    /^([a-z2-]+)(?:\(([^()]*)\))?-(normal|t(\d+(?:\.\d+)?))$/.exec(name) ?? [];
  if (!law || !Object.hasOwn(FAMILIES, familyName)) {
    const known = FAMILY_NAMES.flatMap((family) => [`${family}-normal`, `${family}-t8`]);
    const error = unknownName("covariance model", String(name), known);
    error.message +=
      " Options go in brackets, and t takes its degrees of freedom, as in eqma(125)-t6. There are also fhs and repriced-MODEL.";
    throw error;
  }
  const nu = degrees === undefined ? undefined : Number(degrees);
  if (nu !== undefined && !(nu >= 2.05 && nu <= 500)) {
    throw new TailpoolError(`The degrees of freedom of "${name}" must be from 2.05 to 500, so that it has a variance.`);
  }
  const family: Family = FAMILIES[familyName as FamilyName];
  const given = brackets?.split(",").map((text) => (text.trim() === "" ? NaN : Number(text))) ?? [];
  const options = family.options.map(([, usual], k) => given[k] ?? usual);
  const broken = family.options.find(([kind], k) => !OPTIONS[kind][1](options[k]));
  if (broken || given.length > options.length) {
    const [kinds, usual] = [0, 1].map((part) => family.options.map((option) => option[part]));
    throw new TailpoolError(
      `"${name}" does not fit ${familyName}(${kinds})${broken ? `: ${OPTIONS[broken[0]][0]}` : ""}. ` +
        `An example is ${familyName}(${usual})-${law}.`,
    );
  }
  return { name, specification: `${familyName}(${options})`, family, options, nu };
}
