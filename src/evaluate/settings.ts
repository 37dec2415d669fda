// The options of an evaluation, checked and completed.
import { TailpoolError } from "../common/errors.js";
import { checkTails, checkWhole } from "../common/options.js";
import { completed, type OptionsOf } from "../options/options.js";
import { SCORES, type ScoreName } from "./result.js";

export type EvaluationOptions = Omit<OptionsOf<"evaluate">, "alpha" | "horizon">;

export interface KlicSettings {
  /** L of AR(L)-SNP(K). Default: 3. */
  lags: number;
  /** K. Default: 8. */
  order: number;
  /** The tails to judge beside the whole density. Default: 0.1, 0.05 and 0.01. */
  tails: readonly number[];
  /** Simulated samples for the adequacy test's p-value; 0 takes it from the χ² law. Default: 199. */
  draws: number;
  /** Chooses L and K for each density and region, with `lags` and `order` as the largest. Set by `klicCriterion`. */
  criterion?: "aic" | "sic";
}

export interface EvaluationSettings {
  benchmark?: string;
  tails: readonly number[];
  confidenceSets: readonly ScoreName[];
  klic: KlicSettings | false;
  draws: number;
  blockLength?: number;
  seed: number;
  /** Set where the history is too short for any verdict. */
  provisional?: boolean;
}

export function evaluationSettings(options: EvaluationOptions = {}): EvaluationSettings {
  const { benchmark, tails, confidenceSets = SCORES, klic, draws, blockLength, seed } = completed("evaluate", options);
  const { klicCriterion: criterion } = options;
  const asked = options.klic === undefined && criterion ? true : klic;
  return {
    benchmark,
    tails: [...new Set(tails)],
    confidenceSets: [...new Set(confidenceSets)],
    klic: asked ? { ...klicSettings(asked === true ? {} : asked), criterion } : false,
    draws,
    blockLength,
    seed,
  };
}

type ResamplingSettings = Pick<EvaluationSettings, "draws" | "blockLength" | "seed">;

export function resamplingSettings(options: Partial<ResamplingSettings>): ResamplingSettings {
  const { draws, blockLength, seed } = completed("evaluate", options);
  return { draws, blockLength, seed };
}

/** One block as long as the sample would give back the sample's own mean in every draw. */
export function checkBlockLength(blockLength: number, days: number): void {
  if (blockLength <= days / 2) return;
  throw new TailpoolError(`blockLength is ${blockLength}, too long for ${days} days. Give at most half of them.`);
}

function klicSettings({
  lags = 3,
  order = 8,
  tails = [0.1, 0.05, 0.01],
  draws = 199,
}: Partial<KlicSettings>): KlicSettings {
  checkWhole("klic.lags", lags, 0, 10);
  checkWhole("klic.order", order, 0, 10);
  checkWhole("klic.draws", draws, 0, 100_000);
  return { lags, order, draws, tails: checkTails("klic.tails", tails) };
}
