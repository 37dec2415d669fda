// The app's jobs, each named after the command that does the same.
import { schemeNames } from "../../combine/schemes.js";
import { TailpoolError } from "../../common/errors.js";
import { checkAlphas } from "../../common/options.js";
import { DEMO_NAME, DEMO_NOTE, demoBars } from "../../data/demo.js";
import { type Description, describeSeries } from "../../data/describe.js";
import { readRiskForecasts } from "../../data/read-risk-forecasts.js";
import { readSeries } from "../../data/read-series.js";
import { PERCENT_PER_UNIT, type Reading, type Series } from "../../data/series.js";
import { LAW_NAMES } from "../../models/laws.js";
import { MEANS } from "../../models/means.js";
import { TAIL_MODEL_NAMES } from "../../models/quantile/catalogue.js";
import { VOLATILITY_NAMES, volatilityNamed } from "../../models/volatilities.js";
import type { Day } from "../../report/html/data/shape.js";
import { withRunner } from "../../run/run.js";
import { judgeOutside } from "../../study/outside.js";
import { planStudy } from "../../study/plan.js";
import { PRESET_NAMES } from "../../study/presets.js";
import type { Study } from "../../study/result.js";
import type { Progress } from "../../study/runner.js";
import { runStudy } from "../../study/study.js";
import { demoForecasts } from "./demo-forecasts.js";

export type JobName = "backtest" | "evaluate";
export type Options = Record<string, unknown>;

/** The names that people can choose from. */
export interface Catalogue {
  presets: string[];
  /** `laws` is set where a family takes only some. */
  families: { name: string; laws?: readonly string[] }[];
  laws: string[];
  standAlone: readonly string[];
  combinations: string[];
  means: string[];
}

/** How the file was read. */
export interface Preview {
  notes: string[];
  warnings: string[];
  reading?: Partial<Reading> & Pick<Reading, "series" | "columns" | "sheets">;
  description: Description;
  /** The last returns, in percent. */
  days: Day[];
  returns: number[];
}

/** A job with its data. */
export interface Loaded {
  preview: Preview;
  /** Completes the options, or refuses them. */
  plan(options: Options): Options;
  run(options: Options, onProgress: (progress: Progress) => void): Promise<Study>;
}

interface Job {
  demo(): string;
  catalogue?(): Catalogue;
  load(file: Uint8Array | string, reading: Options, isDemo: boolean): Loaded;
}

const MOST_PREVIEW_DAYS = 50_000;

function previewOf(series: Series): Preview {
  const { notes, warnings, reading, dates, unit } = series;
  const hidden = Math.max(0, series.returns.length - MOST_PREVIEW_DAYS);
  const returns = Array.from(series.returns.subarray(hidden), (value) => PERCENT_PER_UNIT[unit] * value);
  const days = returns.map((_, i) => dates?.[hidden + i] ?? hidden + i + 1);
  return { notes, warnings, reading, description: describeSeries(series), days, returns };
}

function labelled<Data extends { warnings: string[] }>(data: Data, isDemo: boolean): Data {
  return isDemo ? { ...data, warnings: [DEMO_NOTE, ...data.warnings] } : data;
}

export const JOBS: Record<JobName, Job> = {
  backtest: {
    demo: demoBars,
    catalogue: () => ({
      presets: PRESET_NAMES,
      families: VOLATILITY_NAMES.map((name) => ({ name, laws: volatilityNamed(name).laws })),
      laws: LAW_NAMES,
      standAlone: TAIL_MODEL_NAMES,
      combinations: schemeNames(),
      means: Object.keys(MEANS),
    }),
    load(file, reading, isDemo) {
      const series = { ...labelled(readSeries(file, reading), isDemo), ...(isDemo && { name: DEMO_NAME }) };
      return {
        preview: previewOf(series),
        plan: (options) => ({ ...planStudy(series, options).options }),
        run: (options, onProgress) => withRunner({ onProgress }, (runner) => runStudy(series, options, runner)),
      };
    },
  },

  evaluate: {
    demo: demoForecasts,
    load(file, reading, isDemo) {
      const [alpha, ...more] = checkAlphas((reading.alpha as number[] | undefined) ?? 0.01);
      if (more.length > 0) throw new TailpoolError("Give the one tail probability that the file's VaR is for.");
      const forecasts = labelled(readRiskForecasts(file, { ...reading, alpha }), isDemo);
      return {
        preview: previewOf(forecasts),
        plan: () => ({}),
        run: async () => judgeOutside({ ...forecasts, alpha }),
      };
    },
  },
};
