// Options → everything that a portfolio study will do. All bad input is refused here, before any fit.
import { TailpoolError } from "../../common/errors.js";
import { option } from "../../common/mentions.js";
import { note } from "../../common/notes.js";
import type { Panel } from "../../data/series.js";
import { listed, quoted } from "../../data/wording.js";
import { completed } from "../../options/options.js";
import type { PortfolioSettings } from "../../portfolio/book.js";
import { portfolioModelNamed } from "../../portfolio/catalogue.js";
import { checkedMean, checkIndependent, floorWarnings, obstacle } from "../../portfolio/checks.js";
import { type Holdings, holdingsOf, isRule, LEAST_VARIANCE } from "../../portfolio/holdings.js";
import { covarianceModelsOf, type Method, methodNamed } from "../../portfolio/methods.js";
import type { Choice } from "../../portfolio/min-variance.js";
import { type Spell, spellOf } from "../../portfolio/scenarios.js";
import { LEAST_DAYS } from "../../portfolio/shared-runs.js";
import { limitOf } from "../../portfolio/var-limit.js";
import { checkForecaster } from "../../rolling/roll.js";
import { rollingSettings } from "../../rolling/settings.js";
import type { StudyOptions } from "../options.js";
import { type AssessmentPlan, finalPathsOf, listOf, overlay, planAssessment } from "../plan.js";
import { choosingModels, defaultStudy, isPartner, MOST_FOR_DCC, portfolioPreset } from "./presets.js";
import type { PortfolioStudyOptions } from "./result.js";

export interface PortfolioPlan extends AssessmentPlan {
  holdings: Holdings;
  methods: Method[];
  rolling: PortfolioSettings;
  /** The amount of money that the weights are shares of. */
  base?: number;
  /** How the weights are chosen each day, if they are. */
  choice?: Choice;
  /** The VaR that the positions are scaled to, as a loss in the unit of returns. */
  limit?: number;
  /** The date before the first return, if it is known, and then each return's. */
  closes?: (string | undefined)[];
  scenarios: Spell[];
}

/** Likelihoods are computed where a combination reads them, or where the caller `getsForecasts` and they are cheap. */
export function planPortfolio(panel: Panel, options: PortfolioStudyOptions, getsForecasts = false): PortfolioPlan {
  const { weights, holdings: list, value, scenario = [], varLimit, ...given } = options;
  completed("portfolio", options);
  const preset = given.preset === undefined ? undefined : portfolioPreset(given.preset);
  const mean = checkedMean(given.mean ?? preset?.mean);
  const { horizon, seed } = rollingSettings(given);
  if (value !== undefined && panel.unit === "money") {
    throw new TailpoolError(
      `The returns are amounts of money already. Leave out ${option("value")}, or give their true ${option("unit")}.`,
    );
  }
  const holdings = holdingsOf(panel, { weights, holdings: list }, seed);
  const { positions, series } = holdings;
  const base = value ?? positions?.gross ?? positions?.value;
  const closes = panel.dates && [panel.opening, ...panel.dates];
  const assets = holdings.assets.length;
  const isOptimised = isRule(weights, LEAST_VARIANCE);
  const defaults = preset ?? defaultStudy({ assets, observations: series.returns.length, horizon, isOptimised }, given);
  const { methods, assessment, warnings } = chooseMethods(holdings, defaults, given, horizon, panel);
  const scored =
    (getsForecasts && assets <= MOST_FOR_DCC) || assessment.combinations.some(({ scheme }) => scheme.readsFit);
  const rolling = { ...rollingSettings(assessment.options), firstDay: assessment.firstDay, mean, scored };
  if (given.paths === undefined) rolling.finalPaths = finalPathsOf(rolling);
  for (const method of methods) if (method.kind === "repriced") checkForecaster(method.forecaster, series, rolling);
  checkCriteria(assessment, methods);
  const choice = isOptimised ? choiceOf(holdings, given, assessment.firstDay, weights === "min-variance") : undefined;
  const models = covarianceModelsOf(methods);
  if (models.length > 0 || choice) checkIndependent(holdings);
  if (choice) series.notes.push(`The weights are chosen each day, for the least variance under ${choice.model}.`);
  if (value !== undefined && positions?.value !== undefined) {
    warnings.push(`The holdings have a value of their own, and were scaled to ${option("value")}.`);
  }
  return {
    ...assessment,
    holdings,
    methods,
    rolling,
    base,
    choice,
    limit: varLimit === undefined ? undefined : limitOf(varLimit, panel.unit, base),
    closes,
    scenarios: [scenario].flat().map((one) => spellOf(one, closes)),
    warnings: [
      ...series.warnings,
      ...warnings,
      // A singular matrix harms only a likelihood, and the default for many assets computes none.
      ...(scored || given.models || assets <= MOST_FOR_DCC ? floorWarnings(models, assets).map(note) : []),
      ...assessment.warnings,
    ],
  };
}

/** A model that the caller named must run; one from a preset is left out if the data cannot feed it. */
function chooseMethods(
  { assets, series }: Holdings,
  defaults: StudyOptions,
  given: StudyOptions,
  horizon: number,
  panel: Panel,
): { methods: Method[]; assessment: AssessmentPlan; warnings: string[] } {
  const whyShort = panel.reading?.skipped.missing ? panel.warnings : [];
  const assessmentOf = (methods: Method[]): AssessmentPlan => {
    // A combination that names no members takes the covariance models, if there are several.
    const areSeveral = covarianceModelsOf(methods).length > 1;
    const isApart = ({ name, kind }: Method): boolean =>
      kind !== "covariance" || isPartner(name, overlay(defaults, given));
    const leastWindow = Math.max(
      LEAST_DAYS,
      ...methods.map((one) => (one.kind === "repriced" ? one.forecaster.leastWindow : 0)),
    );
    return planAssessment(
      methods.map((method) => ({
        name: method.name,
        hasDensity: method.hasDensity,
        onlyByName: areSeveral && isApart(method),
      })),
      defaults,
      given,
      { observations: series.returns.length, period: series.period, evaluates: true, leastWindow, whyShort },
    );
  };
  const wanted = listOf(overlay(defaults, given).models!).map(methodNamed);
  if (wanted.length === 0) throw new TailpoolError("Give at least one model, such as dcc-t8.");
  const window = assessmentOf(wanted).firstDay;
  const obstacleOf = (method: Method): string | undefined =>
    method.kind === "covariance" ? obstacle(method.model, assets.length, window, horizon) : undefined;
  const leftOut = wanted.filter(obstacleOf);
  if (leftOut.length > 0 && (given.models || leftOut.length === wanted.length))
    throw new TailpoolError(obstacleOf(leftOut[0]));
  const methods = wanted.filter((method) => !leftOut.includes(method));
  const names = leftOut.map(({ name }) => name);
  const warnings = leftOut.length > 0 ? [note(`Left out ${listed(names, 6)}: ${obstacleOf(leftOut[0])}`)] : [];
  return { methods, assessment: assessmentOf(methods), warnings };
}

function checkCriteria({ combinations }: AssessmentPlan, methods: Method[]): void {
  for (const { name, scheme, members } of combinations) {
    const odd =
      scheme.readsFit && methods.find((method) => method.kind !== "covariance" && members.includes(method.name));
    if (!odd) continue;
    throw new TailpoolError(
      `${quoted(name)} compares likelihoods of all the assets' returns, and ${quoted(odd.name)} has none. Leave it out.`,
    );
  }
}

/** By the recommended model or the first one named, if that is a covariance model. */
function choiceOf({ assets, listings }: Holdings, given: StudyOptions, window: number, longOnly: boolean): Choice {
  const named = covarianceModelsOf(listOf(given.models ?? []).map(methodNamed));
  const usual = choosingModels(assets.length).map(portfolioModelNamed);
  const model =
    named.find(({ name }) => name === given.recommended) ??
    named[0] ??
    usual.find((one) => !obstacle(one, assets.length, window)) ??
    usual[0];
  return { model: model.name, longOnly, listings: listings?.map(({ from, to }) => ({ from, to })) };
}
