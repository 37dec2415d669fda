import type { VNode } from "preact";
import { useState } from "preact/hooks";
import * as charts from "../../report/html/charts/index.js";
import { ChartLibrary } from "../../report/html/views/chart.js";
import { Wording } from "../../report/html/views/parts.js";
import type { Source } from "../engine/calls.js";
import type { JobName } from "../engine/job.js";
import { inFormTerms } from "../form.js";
import { Workspace } from "./workspace.js";

const JOBS: { job: JobName; title: string; question: string; wants: string }[] = [
  {
    job: "backtest",
    title: "One series",
    question: "How much could one position lose?",
    wants: "Prices or returns of one asset, as you downloaded them.",
  },
  {
    job: "portfolio",
    title: "Portfolio",
    question: "What could my holdings lose, and why?",
    wants: "Prices or returns: one file for each asset, or a table of them all.",
  },
  {
    job: "evaluate",
    title: "Own forecasts",
    question: "Does the VaR that we report hold?",
    wants: "A table with the columns return, var and, if you have it, es.",
  },
  {
    job: "fit",
    title: "Fit a model",
    question: "Which model describes these returns?",
    wants: "Prices or returns of one asset, with any regressors beside them.",
  },
];

export function App(): VNode {
  const [chosen, choose] = useState(0);
  const [source, setSource] = useState<Source>();
  const { job, wants } = JOBS[chosen];
  return (
    <ChartLibrary.Provider value={charts}>
      <header class="banner">
        <div>
          <p class="brand">
            <svg viewBox="0 0 32 32" aria-hidden="true">
              <path d="M0 28C14 27 14 4 20 4s6 22 12 24z" fill="var(--series-1)" />
              <path d="M0 28c5-.4 8.3-3.5 10.5-7.5V28z" fill="var(--alarm)" />
            </svg>
            tailpool
          </p>
          <p class="muted">Value-at-Risk and Expected Shortfall, backtested. Your data never leave this page.</p>
        </div>
        <div class="jobs" role="group" aria-label="What to analyse">
          {JOBS.map(({ title, question }, i) => (
            <button
              type="button"
              aria-label={title}
              aria-description={question}
              aria-pressed={i === chosen}
              onClick={() => choose(i)}
            >
              <span>{title}</span>
              {question}
            </button>
          ))}
        </div>
      </header>
      <Wording.Provider value={inFormTerms}>
        <Workspace key={job} {...{ job, wants, source, setSource }} />
      </Wording.Provider>
    </ChartLibrary.Provider>
  );
}
