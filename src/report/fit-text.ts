// One fit in the terminal.
import type { Fit } from "../models/fit.js";
import type { TailFit } from "../models/quantile/fit.js";
import type { Ranking } from "../models/ranking.js";
import type { ResultHead } from "../study/result.js";
import {
  fixed,
  lossInWords,
  MISSING,
  probability,
  paragraphs,
  pValue,
  returnText,
  significant,
  table,
  whole,
} from "./format.js";
import { headline, periodName } from "./headline.js";

const DIAGNOSTICS: Record<keyof Fit["diagnostics"], string> = {
  ljungBox: "Ljung-Box",
  ljungBoxSquared: "Ljung-Box, squares",
  archLm: "ARCH-LM",
  jarqueBera: "Jarque-Bera",
  signBias: "Sign bias, joint",
};

const SIGN_BIASES = { sign: "Sign bias", negativeSize: "Negative size bias", positiveSize: "Positive size bias" };

/** The days ahead that the path is printed for, beside its last. */
const MILESTONES = [1, 2, 3, 5, 10, 21, 63, 126];

type Input = ResultHead["input"];

function heading({ model, observations, converged }: Fit | TailFit): string {
  return `${model} on ${whole(observations)} returns: ${converged ? "converged" : "DID NOT CONVERGE"}.`;
}

function tailFitText(fit: TailFit, input: Input): string {
  const { alpha } = fit;
  const { unit } = input;
  const next = headline(fit, { input })!;
  return paragraphs(
    `${heading(fit)}\nThe next ${periodName({ input })} has a ${probability(alpha)} chance of ${lossInWords(next.var, unit)} or worse (VaR); ` +
      `if so, expect ${lossInWords(next.es!, unit)} (ES).`,
    table([
      ["Parameter", "Estimate"],
      ...Object.entries(fit.parameters).map(([name, value]) => [name, significant(value, 6)]),
    ]),
    table([
      ["Summed tick loss", significant(fit.tickLoss, 6)],
      ["Violations", whole(fit.violations)],
      ["Expected", fixed(alpha * fit.observations, 1)],
    ]),
  );
}

export function fitText(fit: Fit | TailFit | Ranking, input: Input): string {
  if ("tickLoss" in fit) return tailFitText(fit, input);
  if ("ranking" in fit) return paragraphs(rankingInWords(fit), table(rankingRows(fit)), fitText(fit.fits[0], input));
  return paragraphs(
    `${heading(fit)}\n${nextInWords(fit, input)}`,
    table(estimateRows(fit)),
    table(summaryRows(fit, input)),
    table(testRows(fit)),
    fit.path && table(pathRows(fit.path, input)),
  );
}

export function nextInWords({ next }: Pick<Fit, "next">, input: Input): string {
  const [mean, sd] = [next.mean, Math.sqrt(next.variance)].map((value) => returnText(value, input.unit));
  return `The next ${periodName({ input })} has a mean of ${mean} and a volatility of ${sd}.`;
}

export function rankingInWords({ ranking }: Pick<Ranking, "ranking">): string {
  const [byAic, byBic] = [ranking[0].model, ranking.find(({ bicRank }) => bicRank === 1)!.model];
  return byAic === byBic ? `${byAic} is best by AIC and by BIC.` : `${byAic} is best by AIC, and ${byBic} by BIC.`;
}

// Each table's first row has its titles. The report shows the same tables.

export function rankingRows({ ranking }: Pick<Ranking, "ranking">): string[][] {
  const rows = ranking.map(({ model, converged, logLikelihood, aic, bic, aicRank, bicRank }) => [
    converged ? model : `${model} (not converged)`,
    ...[logLikelihood, aic, bic].map((figure) => figure.toFixed(2)),
    ...[aicRank, bicRank].map(String),
  ]);
  return [["Model", "Log-likelihood", "AIC", "BIC", "Rank by AIC", "Rank by BIC"], ...rows];
}

export function estimateRows(fit: Fit): string[][] {
  const { standardErrors: errors, tRatios, pValues } = fit;
  const rows = Object.entries(fit.parameters).map(([name, value]) => [
    fit.fixed?.includes(name) ? `${name} (fixed)` : name,
    significant(value, 6),
    ...[errors.hessian, errors.opg, errors.robust].map((kind) => significant(kind[name], 4)),
    fixed(tRatios[name], 2),
    pValue(pValues[name] === null ? null : { pValue: pValues[name] }),
  ]);
  return [["Parameter", "Estimate", "SE Hessian", "SE OPG", "SE robust", "t-ratio", "p-value"], ...rows];
}

/** It has no titles. */
export function summaryRows(fit: Fit, input: Input): string[][] {
  const period = periodName({ input });
  return [
    ["Log-likelihood", fit.logLikelihood.toFixed(3)],
    ["AIC", fit.aic.toFixed(3)],
    ["BIC", fit.bic.toFixed(3)],
    ["Persistence", fixed(fit.persistence, 4)],
    [`Half-life in ${period}s`, fixed(fit.halfLife, 1)],
    [
      `Long-run volatility a ${period}`,
      fit.longRunVolatility === null ? MISSING : returnText(fit.longRunVolatility, input.unit),
    ],
  ];
}

export function testRows({ diagnostics }: Fit): string[][] {
  const tests = Object.entries(DIAGNOSTICS).map(([key, title]) => {
    const test = diagnostics[key as keyof typeof DIAGNOSTICS];
    return [title, fixed(test?.statistic, 2), fixed(test?.degrees, 0), pValue(test)];
  });
  const biases = Object.entries(SIGN_BIASES).map(([key, title]) => {
    const test = diagnostics.signBias?.[key as keyof typeof SIGN_BIASES];
    return [`${title}, t-ratio`, fixed(test?.tRatio, 2), "", pValue(test)];
  });
  return [["Residuals", "Statistic", "Degrees", "p-value"], ...tests, ...biases];
}

function pathRows({ mean, variance }: NonNullable<Fit["path"]>, input: Input): string[][] {
  const days = [...MILESTONES.filter((day) => day < mean.length), mean.length];
  const rows = days.map((day) => [
    String(day),
    ...[mean[day - 1], Math.sqrt(variance[day - 1])].map((value) => returnText(value, input.unit)),
  ]);
  return [[`Ahead, in ${periodName({ input })}s`, "Mean", "Volatility"], ...rows];
}
