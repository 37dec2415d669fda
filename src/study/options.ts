import type { WeightOptions } from "../combine/combine.js";
import { EVALUATION_OPTIONS } from "../evaluate/library.js";
import type { EvaluationOptions } from "../evaluate/settings.js";
import { ROLLING_OPTIONS, type RollingOptions } from "../rolling/settings.js";

/** What a study computes. An option overrides the preset, and the preset the default. */
export interface StudyOptions extends RollingOptions, WeightOptions, EvaluationOptions {
  /** A paper's study: `opschoor`, `pauwels`, `koomen` or `bao`. */
  preset?: string;
  models?: readonly string[];
  /** An empty list or "none" for no combination. */
  combine?: readonly string[] | "none";
  /** The method whose forecast leads the result. */
  recommended?: string;
}

export const STUDY_OPTIONS = [
  ...new Set([
    ...["preset", "models", "combine", "recommended", "weightWindow", "solver"],
    ...ROLLING_OPTIONS,
    ...EVALUATION_OPTIONS,
  ]),
];
