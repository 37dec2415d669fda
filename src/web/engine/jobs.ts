// The app's jobs, each named after the command that does the same.
import { schemeNames } from "../../combine/schemes.js";
import { TailpoolError } from "../../common/errors.js";
import { checkAlphas } from "../../common/options.js";
import { DEMO_NAME, demoBars } from "../../data/demo.js";
import { readRiskForecasts } from "../../data/read-risk-forecasts.js";
import { readSeries } from "../../data/read-series.js";
import { LAW_NAMES } from "../../models/laws.js";
import { MEAN_NAMES } from "../../models/means.js";
import { TAIL_MODEL_NAMES } from "../../models/quantile/catalogue.js";
import { VOLATILITY_NAMES, volatilityNamed } from "../../models/volatilities.js";
import { completed, optionsFor } from "../../options/options.js";
import { withRunner } from "../../run/run.js";
import { evaluateOutside } from "../../study/outside.js";
import { planStudy } from "../../study/plan.js";
import { PRESET_NAMES } from "../../study/presets.js";
import { runStudy } from "../../study/study.js";
import { demoForecasts } from "./demos.js";
import { type Job, type JobName, labelled, previewOf } from "./job.js";
import { portfolioJob } from "./portfolio-job.js";

export const JOBS: Record<JobName, Job> = {
  backtest: {
    demo: { text: demoBars },
    catalogue: () => ({
      presets: PRESET_NAMES,
      families: VOLATILITY_NAMES.map((name) => ({ name, laws: volatilityNamed(name).laws })),
      laws: LAW_NAMES,
      standAlone: TAIL_MODEL_NAMES,
      combinations: schemeNames(),
      means: [...MEAN_NAMES, "arma(1,1)", "arma(2,0)", "arma(2,2)"],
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
