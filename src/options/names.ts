// The names that an editor offers, from the catalogues. Any other string compiles too, and is checked when it runs.
/* eslint-disable no-restricted-imports -- types alone, which leave nothing in the build */
import type { SchemeName } from "../combine/schemes.js";
import type { LawName } from "../models/laws.js";
import type { MeanName } from "../models/means.js";
import type { TailModelName } from "../models/quantile/catalogue.js";
import type { VolatilityName } from "../models/volatilities.js";
import type { FamilyName } from "../portfolio/catalogue.js";
import type { FILTERED, REPRICED } from "../portfolio/methods.js";
import type { PORTFOLIO_PRESET_NAMES } from "../study/portfolio/presets.js";
import type { DEFAULT_METHOD, PresetName } from "../study/presets.js";
/* eslint-enable no-restricted-imports */

/** The intersection keeps the compiler from folding the known names into `string`. */
export type Suggested<Name extends string> = Name | (string & {});

type Fitted = `${VolatilityName}-${LawName}`;
type Rolled = Fitted | TailModelName | typeof DEFAULT_METHOD;
/** The t takes any degrees of freedom; these are the usual ones. */
type Covariance = `${FamilyName}-${"normal" | "t6" | "t8"}`;
type OfPortfolio = Covariance | typeof FILTERED | `${typeof REPRICED}${Rolled}`;

export interface Names {
  mean: Suggested<MeanName>;
  preset: Suggested<PresetName>;
  fitted: Suggested<Fitted>;
  fittedOrTail: Suggested<Fitted | TailModelName>;
  model: Suggested<Rolled>;
  combination: Suggested<SchemeName>;
  method: Suggested<Rolled | SchemeName>;
  covariance: Suggested<Covariance>;
  portfolioPreset: Suggested<(typeof PORTFOLIO_PRESET_NAMES)[number]>;
  portfolioModel: Suggested<OfPortfolio>;
  portfolioMethod: Suggested<OfPortfolio | SchemeName>;
}
