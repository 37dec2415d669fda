// The comparisons that resample a loss matrix. Each is plain data, and independent of the others.
import { mean } from "../common/statistics.js";
import type { Resampling } from "../wasm/resampling.js";
import type { Attempt } from "./attempt.js";
import { confidenceSet, defaultBlockLength, isMember, LEAST_DAYS, withSuperiority } from "./comparison/resampled.js";
import { type KlicFit, klicNullDraws, klicParameters, klicRegions } from "./density/klic.js";
import { type MethodEvaluation, riskLosses } from "./method.js";
import { chiSquareTest, withSimulatedPValue } from "./p-values.js";
import type { KlicResult, Membership, ScoreName, TestResult } from "./result.js";
import { checkBlockLength, type EvaluationSettings, type KlicSettings } from "./settings.js";
import type { Span } from "./span.js";
import { bonferroni } from "./sub-series.js";

interface Entrants {
  /** The methods that have this loss. */
  names: string[];
}

interface SetSubject extends Entrants {
  kind: "confidenceSet";
  alpha: number;
  score: ScoreName;
}

interface KlicSubject extends Entrants {
  kind: "klic";
  region: string;
}

type SetComparison = SetSubject & { losses: Float64Array[]; resampling: Resampling };
type KlicComparison = KlicSubject & { fits: KlicFit[]; settings: KlicSettings; resampling: Resampling };
export type Comparison = SetComparison | KlicComparison;

/** `results` is in the order of `names`. */
export type ComparisonResult =
  (SetSubject & { results: Attempt<Membership>[] }) | (KlicSubject & { results: KlicResult[] });

/** The slow ones come first. */
export function planComparisons(methods: MethodEvaluation[], span: Span, settings: EvaluationSettings): Comparison[] {
  const { draws, seed, klic, blockLength = defaultBlockLength(span.days, span.horizon) } = settings;
  if (span.days >= LEAST_DAYS) checkBlockLength(blockLength, span.days);
  const resampling: Resampling = { bootstrap: "stationary", blockLength, draws, seed };
  const gather = <T>(pick: (method: MethodEvaluation) => T | undefined): [string[], T[]] => {
    const having = methods.filter((method) => pick(method) !== undefined);
    return [having.map(({ result }) => result.name), having.map((method) => pick(method)!)];
  };

  const comparisons: Comparison[] = [];
  if (klic) {
    for (const region of klicRegions(klic)) {
      const [names, fits] = gather(({ losses }) => losses.klic[region]);
      comparisons.push({ kind: "klic", region, names, fits, settings: klic, resampling });
    }
  }
  for (const alpha of new Set(methods.flatMap(({ result }) => result.risk.map((risk) => risk.alpha)))) {
    for (const score of settings.confidenceSets) {
      const [names, losses] = gather((method) => riskLosses(method, alpha)?.[score]);
      comparisons.push({ kind: "confidenceSet", alpha, score, names, losses, resampling });
    }
  }
  return comparisons.filter(({ names }) => names.length > 0);
}

export function runComparison(comparison: Comparison): ComparisonResult {
  const { kind, names } = comparison;
  return kind === "klic"
    ? { kind, names, region: comparison.region, results: rankDensities(comparison) }
    : { kind, names, alpha: comparison.alpha, score: comparison.score, results: memberships(comparison) };
}

function memberships({ losses, resampling }: SetComparison): Attempt<Membership>[] {
  if (losses[0].length < LEAST_DAYS) return losses.map(() => `A confidence set needs at least ${LEAST_DAYS} days.`);
  const { pValues } = confidenceSet(losses, "max", resampling);
  return pValues.map((pValue) => ({ pValue, in75: isMember(pValue, 0.75), in90: isMember(pValue, 0.9) }));
}

function rankDensities({ region, fits, settings, resampling }: KlicComparison): KlicResult[] {
  const losses = fits.map((fit) => fit.losses);
  const subSeriesDays = Math.floor(losses[0].length / fits[0].statistics.length) + settings.lags;
  const nullDraws = klicNullDraws(subSeriesDays, region, settings, resampling.seed);
  const adequacy = ({ statistics, orders }: KlicFit): TestResult[] =>
    statistics.map((statistic) => withSimulatedPValue(chiSquareTest(statistic, klicParameters(orders)), nullDraws));
  const hasRival = fits.length > 1;
  return withSuperiority(losses, resampling, ({ white, hansen }) =>
    fits.map((fit, model) => ({
      loss: mean(fit.losses),
      ...(settings.criterion && fit.orders),
      adequacy: bonferroni(adequacy(fit)) as TestResult,
      whitePValue: hasRival ? white(model).pValue : null,
      hansenPValue: hasRival ? hansen(model).pValue : null,
    })),
  );
}
