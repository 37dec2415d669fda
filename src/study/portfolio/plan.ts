// Options → everything that a portfolio study will do. All bad input is refused here, before any fit.
import { TailpoolError } from "../../common/errors.js";
import { option } from "../../common/mentions.js";
import type { Panel } from "../../data/series.js";
import { listed } from "../../data/wording.js";
import { completed, defaultsOf } from "../../options/options.js";
import { type PortfolioModel, portfolioModelNamed } from "../../portfolio/catalogue.js";
import { checkedMean, checkIndependent, checkModels, floorWarnings, obstacle } from "../../portfolio/checks.js";
import { type Holdings, holdingsOf } from "../../portfolio/holdings.js";
import type { CovarianceSettings } from "../../portfolio/roll.js";
import { rollingSettings } from "../../rolling/settings.js";
import { type AssessmentPlan, listOf, overlay, planAssessment } from "../plan.js";
import { defaultStudy, MOST_FOR_DCC, portfolioPreset } from "./presets.js";
import type { PortfolioStudyOptions } from "./result.js";

export interface PortfolioPlan extends AssessmentPlan {
  holdings: Holdings;
  models: PortfolioModel[];
  rolling: CovarianceSettings;
}

export function planPortfolio(
  panel: Panel,
  { weights = defaultsOf("portfolio").weights, value, ...given }: PortfolioStudyOptions,
): PortfolioPlan {
  completed("portfolio", { ...given, value });
  const preset = given.preset === undefined ? undefined : portfolioPreset(given.preset);
  const mean = checkedMean(given.mean ?? preset?.mean);
  const { horizon, seed } = rollingSettings(given);
  if (horizon > 1) {
    throw new TailpoolError(
      `Portfolio forecasts are for one day, not ${horizon}. For a longer horizon, give the portfolio's own returns to ` +
        "`tailpool backtest`.",
    );
  }
  if (value !== undefined && panel.unit === "money") {
    throw new TailpoolError(
      `The returns are amounts of money already. Leave out ${option("value")}, or give their true ${option("unit")}.`,
    );
  }
  const holdings = holdingsOf(panel, weights, seed);
  const assets = holdings.assets.length;
  const defaults = preset ?? defaultStudy(assets);
  const whyShort = panel.reading?.skipped.missing ? panel.warnings : [];
  const assessmentOf = (models: PortfolioModel[]): AssessmentPlan =>
    planAssessment(
      models.map(({ name }) => ({ name, hasDensity: true })),
      defaults,
      given,
      { observations: holdings.series.returns.length, evaluates: true, whyShort },
    );

  const wanted = listOf(overlay(defaults, given).models!).map(portfolioModelNamed);
  if (wanted.length === 0) throw new TailpoolError("Give at least one model, such as dcc-t8.");
  const window = assessmentOf(wanted).options.window!;
  // A model that the caller named must run; one from a preset is left out if the data cannot feed it.
  if (given.models) checkModels(wanted, assets, window);
  const models = wanted.filter((model) => !obstacle(model, assets, window));
  const leftOut = wanted.filter((model) => !models.includes(model));
  checkIndependent(holdings);

  const assessment = assessmentOf(models);
  const scored = assets <= MOST_FOR_DCC || assessment.combinations.some(({ scheme }) => scheme.readsFit);
  return {
    ...assessment,
    holdings,
    models,
    rolling: { ...rollingSettings(assessment.options), mean, scored },
    warnings: [
      ...holdings.series.warnings,
      ...(leftOut.length > 0
        ? [
            `Left out ${listed(
              leftOut.map(({ name }) => name),
              6,
            )}: ${obstacle(leftOut[0], assets, window)}`,
          ]
        : []),
      ...floorWarnings(models, assets),
      ...assessment.warnings,
    ],
  };
}
