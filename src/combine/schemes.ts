// The ways of combining, by name.
import { unknownName } from "../common/errors.js";
import { average } from "./average.js";
import { bestBy, thickBy, weightedBy } from "./criteria.js";
import { equalPool } from "./pool-equal.js";
import { optimalPool } from "./pool-optimal.js";
import type { Scheme } from "./scheme.js";

const SCHEMES: Record<string, Scheme> = {
  "pool-equal": equalPool,
  "pool-log": optimalPool(),
  "pool-aic": weightedBy("aic"),
  "pool-sbc": weightedBy("sbc"),
  "best-aic": bestBy("aic"),
  "best-sbc": bestBy("sbc"),
  average,
};

/** Those whose name ends in a percentage, given as a share; each with a typical one. */
const FAMILIES: Record<string, { example: number; scheme: (share: number) => Scheme }> = {
  "pool-csl": { example: 15, scheme: optimalPool },
  "thick-aic": { example: 25, scheme: (share) => thickBy("aic", share) },
  "thick-sbc": { example: 25, scheme: (share) => thickBy("sbc", share) },
};

export function schemeNamed(name: string): Scheme {
  if (Object.hasOwn(SCHEMES, name)) return SCHEMES[name];
  const [, family = "", percentage] = /^(\D+)(\d+(?:\.\d+)?)$/.exec(name) ?? [];
  const share = Number(`${percentage}e-2`);
  if (Object.hasOwn(FAMILIES, family) && share > 0 && share <= 1) return FAMILIES[family].scheme(share);
  throw unknownName("combination", name, schemeNames());
}

/** With a typical member of each family. */
export function schemeNames(): string[] {
  return [...Object.keys(SCHEMES), ...Object.entries(FAMILIES).map(([stem, { example }]) => `${stem}${example}`)];
}
