// The ways of combining, by name.
import { unknownName } from "../common/errors.js";
import { BLEND_SCORES } from "../wasm/risk-blend.js";
import { average, median, trimmedMean } from "./average.js";
import { bestBy, thickBy, weightedBy } from "./criteria.js";
import { minScore } from "./min-score.js";
import { equalPool } from "./pool-equal.js";
import { momentPool } from "./pool-hmc.js";
import { jmvPool } from "./pool-jmv.js";
import { optimalPool } from "./pool-optimal.js";
import { relativeScore } from "./relative-score.js";
import type { Scheme } from "./scheme.js";

const SCHEMES = {
  "pool-equal": equalPool,
  "pool-log": optimalPool(),
  "pool-jmv": jmvPool,
  "pool-hmc": momentPool("skewness", "kurtosis"),
  "pool-hmck": momentPool("kurtosis"),
  "pool-hmcs": momentPool("skewness"),
  "pool-aic": weightedBy("aic"),
  "pool-sbc": weightedBy("sbc"),
  "best-aic": bestBy("aic"),
  "best-sbc": bestBy("sbc"),
  average,
  median,
  "trimmed-mean": trimmedMean,
  "min-score": minScore("al"),
  "relative-score": relativeScore("al"),
} satisfies Record<string, Scheme>;

/** Those whose name ends in a percentage, given as a share; each with a typical one. */
const FAMILIES = {
  "pool-csl": { example: 15, scheme: optimalPool },
  "thick-aic": { example: 25, scheme: (share) => thickBy("aic", share) },
  "thick-sbc": { example: 25, scheme: (share) => thickBy("sbc", share) },
} as const satisfies Record<string, { example: number; scheme: (share: number) => Scheme }>;

type Stem = keyof typeof FAMILIES;
export type SchemeName = keyof typeof SCHEMES | { [S in Stem]: `${S}${(typeof FAMILIES)[S]["example"]}` }[Stem];

/** Those whose name may end in a joint score, as in `min-score-fzg`. */
const SCORED: Record<string, typeof minScore> = { "min-score": minScore, "relative-score": relativeScore };

export function schemeNamed(name: string): Scheme {
  if (Object.hasOwn(SCHEMES, name)) return SCHEMES[name as keyof typeof SCHEMES];
  for (const [stem, scheme] of Object.entries(SCORED)) {
    if (!name.startsWith(`${stem}-`)) continue;
    const score = BLEND_SCORES.find((known) => name === `${stem}-${known}`);
    if (!score)
      throw unknownName(
        "combination",
        name,
        BLEND_SCORES.map((known) => `${stem}-${known}`),
      );
    return scheme(score);
  }
  const [, family = "", percentage] = /^(\D+)(\d+(?:\.\d+)?)$/.exec(name) ?? [];
  const share = Number(`${percentage}e-2`);
  if (Object.hasOwn(FAMILIES, family) && share > 0 && share <= 1) return FAMILIES[family as Stem].scheme(share);
  throw unknownName("combination", name, schemeNames());
}

/** With a typical member of each family. */
export function schemeNames(): string[] {
  return [...Object.keys(SCHEMES), ...Object.entries(FAMILIES).map(([stem, { example }]) => `${stem}${example}`)];
}
