// Options → everything that a study will do. All bad input is refused here, before any fit.
import { type Combination, leftOutWarnings, planCombination } from "../combine/combination.js";
import { combineSettings } from "../combine/combine.js";
import type { CombineSettings } from "../combine/scheme.js";
import { TailpoolError, unknownName } from "../common/errors.js";
import { note } from "../common/notes.js";
import type { Series } from "../data/series.js";
import { chooseBenchmark } from "../evaluate/assemble.js";
import { type EvaluationSettings, evaluationSettings } from "../evaluate/settings.js";
import { hasMeasure, measureNotes } from "../models/model.js";
import { historicalAmong, ignoredWindowWarnings } from "../models/quantile/catalogue.js";
import { checkOptions } from "../options/options.js";
import { forecasterNamed, type SeriesForecaster } from "../rolling/forecasters/catalogue.js";
import { checkForecaster } from "../rolling/roll.js";
import { MOST_STEPS, type RollingSettings, rollingSettings } from "../rolling/settings.js";
import { type StudyOptions } from "./options.js";
import { checkValue } from "./position.js";
import { DEFAULT_METHOD, defaultsFor } from "./presets.js";
import { fitWindows, type WindowRequest } from "./windows.js";

/** What follows once the models' forecasts exist. */
export interface AssessmentPlan {
  combinations: Combination[];
  combining: CombineSettings;
  evaluation: EvaluationSettings;
  recommended: string;
  /** The recommended method and its members. What befalls any other is only a note. */
  leading: string[];
  firstDay: number;
  /** The options in full, so that they repeat the study whatever the defaults become. */
  options: StudyOptions;
  warnings: string[];
}

export interface StudyPlan extends AssessmentPlan {
  forecasters: SeriesForecaster[];
  rolling: RollingSettings;
}

/** A single series' paths lean towards its losses, so it needs fewer than a portfolio. */
const WEIGHTED_FINAL_PATHS = 64_000;

/** Tomorrow's figure is the one that people act on, so it gets more paths than the history. */
export function finalPathsOf({ paths, horizon }: RollingSettings, most = 200_000): number {
  return Math.max(paths, Math.min(most, Math.floor(MOST_STEPS / 10 / horizon)));
}

/** Without `evaluates`, the plan needs only enough data for the last forecast. */
export function planStudy(series: Series, given: StudyOptions, { evaluates = true } = {}): StudyPlan {
  checkOptions("backtest", given);
  checkValue(given.value, series);
  const defaults = defaultsFor(given);
  const options = overlay(defaults, given);
  const { forecasters, warnings } = chooseForecasters(series, options, given, evaluates ? (given.horizon ?? 1) : 0);
  // A combination that names no members takes the models that are fitted to the window, if there are several.
  const areSeveral = forecasters.filter(({ memory }) => !memory).length > 1;
  const assessment = planAssessment(
    forecasters.map(({ name, law, memory }) => ({
      name,
      hasDensity: Boolean(law),
      onlyByName: areSeveral && Boolean(memory),
    })),
    defaults,
    given,
    {
      observations: series.returns.length,
      period: series.period,
      evaluates,
      leastWindow: Math.max(...forecasters.map(({ leastWindow }) => leastWindow)),
    },
  );
  const rolling = { ...rollingSettings(assessment.options), firstDay: assessment.firstDay };
  if (given.paths === undefined) rolling.finalPaths = finalPathsOf(rolling, WEIGHTED_FINAL_PATHS);
  for (const forecaster of forecasters) checkForecaster(forecaster, series, rolling);
  warnings.push(...ignoredWindowWarnings(listOf(given.models ?? []), given.expanding ? Infinity : (given.window ?? 0)));
  if (
    !given.models &&
    assessment.recommended === DEFAULT_METHOD &&
    (given.window ?? given.refitEvery ?? given.expanding)
  ) {
    warnings.push(
      note(`${DEFAULT_METHOD} learns from every day of up to twenty years. The window and the refits are its rivals'.`),
    );
  }
  return { ...assessment, forecasters, rolling, warnings: [...series.warnings, ...warnings, ...assessment.warnings] };
}

/** An option that is undefined does not override. */
export function overlay<Options extends object>(defaults: Options, given: Options): Options {
  return { ...defaults, ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) };
}

export function listOf(names: string | readonly string[]): string[] {
  return [...new Set([names].flat())];
}

/** A model that the caller named must run; one from a preset is left out if the data cannot feed it. */
function chooseForecasters(
  series: Series,
  { models = [], ...terms }: StudyOptions,
  given: StudyOptions,
  daysToJudge: number,
): { forecasters: SeriesForecaster[]; warnings: string[] } {
  const named = listOf(models).map((name) => forecasterNamed(name, terms));
  if (named.length === 0) throw new TailpoolError("Give at least one model, such as gjr-skewt.");
  const fed = named.filter(({ leastWindow }) => leastWindow + daysToJudge <= series.returns.length);
  const all = given.models || given.preset || fed.length === 0 ? named : fed;
  if (hasMeasure(series)) return { forecasters: all, warnings: measureNotes(all, series) };
  if (given.models) return { forecasters: all, warnings: [] };
  const leftOut = all.filter(({ measure }) => measure).map(({ name }) => name);
  return {
    forecasters: all.filter(({ measure }) => !measure),
    warnings:
      leftOut.length > 0
        ? [note(`Left out for want of a realized measure or high and low prices: ${leftOut.join(", ")}.`)]
        : [],
  };
}

/** Plans the combinations, the windows and the evaluation for these models. */
export function planAssessment(
  models: { name: string; hasDensity: boolean }[],
  defaults: StudyOptions,
  given: StudyOptions,
  data: Pick<WindowRequest, "observations" | "period" | "evaluates" | "leastWindow" | "whyShort">,
): AssessmentPlan {
  const options = overlay(defaults, given);
  const chosen = chooseCombinations(models, options, given);
  const { window, horizon, refitEvery, alphas, mean, seed, tails: reported } = rollingSettings(options);
  const tails = [...new Set([...reported, ...chosen.flatMap(({ scheme }) => scheme.tails ?? [])])].filter(
    (tail) => tail < 1,
  );
  const wanted = combineSettings(options, tails);
  const learns = chosen.some(({ scheme }) => scheme.learns);
  const windows = fitWindows({
    wanted: { window: window.length, weightWindow: learns ? wanted.weightWindow : 0 },
    given,
    ...data,
    horizon,
    onlyForRivals: models.some(({ name }) => name === options.recommended && name.endsWith(DEFAULT_METHOD)),
    isPreset: given.preset !== undefined,
    mustLearn: [given.preset, given.combine, given.weightWindow].some((value) => value !== undefined),
  });
  const combinations = chosen.filter(({ scheme }) => windows.weightWindow > 0 || !scheme.learns);
  const moments = combinations.some(({ scheme }) => scheme.boundsMoments);
  const combining = { ...wanted, weightWindow: windows.weightWindow || wanted.weightWindow, moments };

  const names = [...models, ...combinations].map(({ name }) => name);
  if (given.recommended !== undefined && !names.includes(given.recommended)) {
    throw unknownName("method to recommend", String(given.recommended), names);
  }
  const recommended = names.find((name) => name === options.recommended) ?? (combinations[0] ?? models[0]).name;
  const evaluation = { ...evaluationSettings({ ...options, tails }), provisional: windows.provisional };
  evaluation.benchmark = chooseBenchmark(names, {
    benchmark: options.benchmark ?? historicalAmong(names) ?? recommended,
  });
  return {
    combinations,
    combining,
    evaluation,
    recommended,
    leading: [recommended, ...(combinations.find(({ name }) => name === recommended)?.members ?? [])],
    firstDay: windows.firstDay,
    options: {
      ...options,
      models: models.map(({ name }) => name),
      combine: combinations.map(({ name }) => name),
      recommended,
      mean,
      window: windows.window,
      expanding: window.expanding,
      refitEvery,
      weightWindow: combining.weightWindow,
      alpha: alphas,
      horizon,
      tails,
      seed,
    },
    warnings: [...windows.warnings, ...leftOutWarnings(combinations).map(note)],
  };
}

/** A combination that the caller named must be possible; one from a preset is dropped if it has not two members. */
function chooseCombinations(
  models: { name: string; hasDensity: boolean }[],
  { combine = [] }: StudyOptions,
  given: StudyOptions,
): Combination[] {
  const names = listOf(combine).filter((name) => name !== "none");
  if (given.combine) return names.map((name) => planCombination(name, models));
  return names.flatMap((name) => {
    try {
      return [planCombination(name, models)].filter(({ members }) => members.length > 1);
    } catch (error) {
      if (error instanceof TailpoolError) return [];
      throw error;
    }
  });
}
