// The app's jobs, each named after the command that does the same.
import { schemeNames } from "../../combine/schemes.js";
import { TailpoolError } from "../../common/errors.js";
import { checkAlphas } from "../../common/options.js";
import { DEMO_NAME, demoBars } from "../../data/demo.js";
import { readRiskForecasts } from "../../data/read-risk-forecasts.js";
import { readSeries } from "../../data/read-series.js";
import type { Series } from "../../data/series.js";
import { fit, planFit } from "../../models/fit.js";
import { parseFixed, parseSavedFit } from "../../models/fixed.js";
import { LAW_NAMES } from "../../models/laws.js";
import { MEAN_NAMES } from "../../models/means.js";
import { tailModelNamed } from "../../models/quantile/catalogue.js";
import { VOLATILITY_NAMES, volatilityNamed } from "../../models/volatilities.js";
import { completed, optionsFor, type OptionsOf } from "../../options/options.js";
import { STAND_ALONE_NAMES } from "../../rolling/forecasters/catalogue.js";
import { withRunner } from "../../run/run.js";
import { evaluateOutside } from "../../study/outside.js";
import { planStudy } from "../../study/plan.js";
import { PRESET_NAMES } from "../../study/presets.js";
import { runStudy } from "../../study/study.js";
import { demoForecasts } from "./demos.js";
import { type Catalogue, type Job, type JobName, labelled, type Loaded, type Options, previewOf } from "./job.js";
import { portfolioJob } from "./portfolio-job.js";

const catalogue = (): Catalogue => ({
  presets: PRESET_NAMES,
  families: VOLATILITY_NAMES.map((name) => ({ name, laws: volatilityNamed(name).laws })),
  laws: LAW_NAMES,
  standAlone: STAND_ALONE_NAMES,
  combinations: schemeNames(),
  means: [...MEAN_NAMES, "arma(1,1)", "arma(2,0)", "arma(2,2)"],
});

/** A job on one series. */
function seriesJob(stepsFor: (series: Series) => Omit<Loaded, "preview">): Job {
  return {
    demo: { text: demoBars },
    catalogue,
    load(file, reading, isDemo) {
      const series = { ...labelled(readSeries(file, reading), isDemo), ...(isDemo && { name: DEMO_NAME }) };
      return { preview: previewOf(series), ...stepsFor(series) };
    },
  };
}

/** In the form, `fixed` is a list as typed, or the name of the saved fit that comes with it. */
function fitOptions({ fixed, ...options }: Options, saved?: Uint8Array): OptionsOf<"fit"> {
  if (tailModelNamed(String(options.model))) {
    throw new TailpoolError(`"${options.model}" has no variance to show. Try it in a study of one series.`);
  }
  return {
    ...options,
    fixed: saved ? parseSavedFit(saved) : fixed === undefined ? undefined : parseFixed(String(fixed)),
  };
}

export const JOBS: Record<JobName, Job> = {
  backtest: seriesJob((series) => ({
    plan: (options) => ({ ...planStudy(series, options).options }),
    run: (options, onProgress) => withRunner({ onProgress }, (runner) => runStudy(series, options, runner)),
  })),

  fit: seriesJob((series) => ({
    plan: (options, saved) => (planFit(series, fitOptions(options, saved)), {}),
    run: async (options, _, saved) => ({
      series,
      fit: { ...fit(series, fitOptions(options, saved)), notes: series.notes },
    }),
  })),

  portfolio: portfolioJob,

  evaluate: {
    demo: { file: "demo-forecasts.csv", text: demoForecasts },
    load(file, reading, isDemo) {
      const [alpha, ...more] = checkAlphas((reading.alpha as number[] | undefined) ?? 0.01);
      if (more.length > 0) throw new TailpoolError("Give the one tail probability that the file's VaR is for.");
      const { horizon } = completed("evaluateOutside", reading);
      const forecasts = labelled(
        readRiskForecasts(file, { ...optionsFor("readRiskForecasts", reading), alpha }),
        isDemo,
      );
      return {
        preview: previewOf(forecasts),
        plan: () => ({}),
        run: async () => evaluateOutside({ ...forecasts, alpha }, { horizon }),
      };
    },
  },
};
