// One fit in the terminal.
import type { Fit } from "../models/fit.js";
import type { TailFit } from "../models/quantile/fit.js";
import type { ResultHead } from "../study/result.js";
import {
  fixed,
  lossInWords,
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
};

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

export function fitText(fit: Fit | TailFit, input: Input): string {
  if ("tickLoss" in fit) return tailFitText(fit, input);
  const { standardErrors: errors, persistence, halfLife, next } = fit;
  const estimates = Object.entries(fit.parameters).map(([name, value]) => [
    name,
    significant(value, 6),
    ...[errors.hessian, errors.opg, errors.robust].map((kind) => significant(kind[name], 4)),
  ]);
  const tests = Object.entries(DIAGNOSTICS).map(([key, title]) => {
    const test = fit.diagnostics[key as keyof typeof DIAGNOSTICS];
    return [title, fixed(test?.statistic, 2), fixed(test?.degrees, 0), pValue(test)];
  });
  const percent = (value: number): string => returnText(value, input.unit);
  return paragraphs(
    [
      heading(fit),
      `The next ${periodName({ input })} has a mean of ${percent(next.mean)} and a volatility of ${percent(Math.sqrt(next.variance))}.`,
    ].join("\n"),
    table([["Parameter", "Estimate", "SE Hessian", "SE OPG", "SE robust"], ...estimates]),
    table([
      ["Log-likelihood", fit.logLikelihood.toFixed(3)],
      ["AIC", fit.aic.toFixed(3)],
      ["BIC", fit.bic.toFixed(3)],
      ["Persistence", fixed(persistence, 4)],
      [`Half-life in ${periodName({ input })}s`, fixed(halfLife, 1)],
    ]),
    table([["Residuals", "Statistic", "Degrees", "p-value"], ...tests]),
  );
}
