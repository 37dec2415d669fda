// The options of an evaluation, checked and completed.
import { TailpoolError, unknownName } from "../common/errors.js";
import { checkList, checkTails, checkWhole } from "../common/options.js";
import { SCORES, type ScoreName } from "./result.js";

export interface EvaluationOptions {
  /** The method that Diebold-Mariano tests compare with. Default: `hs` if it is there, else the first. */
  benchmark?: string;
  /** The tail probabilities κ of the censored scores. Default: 0.15 and 0.25. */
  tails?: readonly number[];
  /** The scores under which to find model confidence sets. Default: all five. */
  confidenceSets?: readonly ScoreName[];
  /** Whether to estimate each density's KLIC, and how. Default: no. */
  klic?: boolean | Partial<KlicSettings>;
  /** Draws of each bootstrap and each simulated p-value. Default: 1,000. */
  draws?: number;
  /** The mean block length when methods are compared. Default: the cube root of the number of days. */
  blockLength?: number;
  seed?: number;
}

export interface KlicSettings {
  /** L of AR(L)-SNP(K). Default: 3. */
  lags: number;
  /** K. Default: 8. */
  order: number;
  /** The tails to judge beside the whole density. Default: 0.1, 0.05 and 0.01. */
  tails: readonly number[];
  /** Simulated samples for the adequacy test's p-value; 0 takes it from the χ² law. Default: 199. */
  draws: number;
}

export interface EvaluationSettings {
  benchmark?: string;
  tails: readonly number[];
  confidenceSets: readonly ScoreName[];
  klic: KlicSettings | false;
  draws: number;
  blockLength?: number;
  seed: number;
}

export function evaluationSettings(options: EvaluationOptions = {}): EvaluationSettings {
  const { benchmark, tails = [0.15, 0.25], confidenceSets = SCORES, klic = false } = options;
  checkList("confidenceSets", confidenceSets);
  for (const score of confidenceSets) if (!SCORES.includes(score)) throw unknownName("score", String(score), SCORES);
  return {
    benchmark,
    tails: checkTails("tails", tails),
    confidenceSets: [...new Set(confidenceSets)],
    klic: klic ? klicSettings(klic === true ? {} : klic) : false,
    ...resamplingSettings(options),
  };
}

export function resamplingSettings({
  draws = 1000,
  blockLength,
  seed = 1,
}: Pick<EvaluationOptions, "draws" | "blockLength" | "seed">): { draws: number; blockLength?: number; seed: number } {
  checkWhole("draws", draws, 20, 1_000_000);
  checkWhole("seed", seed, 0, Number.MAX_SAFE_INTEGER);
  if (blockLength !== undefined && !(Number.isFinite(blockLength) && blockLength >= 1)) {
    throw new TailpoolError(`blockLength must be a number of days, 1 or more, not ${blockLength}.`);
  }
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
