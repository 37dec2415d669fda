// The whole report. The app shows the same.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { counted } from "../../../data/wording.js";
import { capitalised, probability, whole } from "../../format.js";
import type { FitReport } from "../data/fit-shape.js";
import type { ReportData, StudyReport } from "../data/shape.js";
import { Answer } from "./answer.js";
import { BatchView } from "./batch.js";
import { Calibration, Moments, NextDensity } from "./densities.js";
import { FitView } from "./fit.js";
import { focusOn } from "./focus.js";
import { MethodTable } from "./methods.js";
import { Masthead, Switch } from "./parts.js";
import { Contributions, Correlations, Scenarios } from "./portfolio.js";
import { Provenance } from "./provenance.js";
import { RiskHistory } from "./risk-history.js";
import { Rivals } from "./rivals.js";
import { Volatility } from "./volatility.js";
import { Weights } from "./weights.js";

export function titleOf(data: ReportData | FitReport): string {
  if (data.kind === "batch") return `${whole(data.result.counts.series)} series`;
  const { name } = data.kind === "fit" ? data.input : data.result.input;
  if (!data.file) return name ? capitalised(name) : "Returns";
  return name && !("portfolio" in data && data.portfolio) ? `${data.file}: ${name}` : data.file;
}

export function Report({ data }: { data: ReportData | FitReport }): VNode {
  return (
    <article class="report">
      {data.kind === "batch" && <BatchView report={data} title={titleOf(data)} />}
      {data.kind === "fit" && <FitView report={data} title={titleOf(data)} />}
      {data.kind === "study" && <StudyView report={data} />}
    </article>
  );
}

function StudyView({ report }: { report: StudyReport }): VNode {
  const { result } = report;
  const { input, methods } = result;
  const index = methods.findIndex(({ name }) => name === result.recommended);
  const [level, setLevel] = useState(0);
  const focus = focusOn(report, index, level);
  const levels = focus.method.risk.map(({ alpha }) => probability(alpha));
  return (
    <>
      <Masthead
        kind={report.portfolio ? "Portfolio risk report" : "Tail risk report"}
        title={titleOf(report)}
        facts={[
          report.portfolio !== undefined && counted(report.portfolio.assets, "asset"),
          `${whole(input.observations)} returns`,
          input.first !== null && `${input.first} to ${input.last}`,
        ]}
      />
      <Answer report={report} />
      <noscript class="muted">The charts appear when this file is opened in a browser that runs its script.</noscript>
      <Volatility report={report} />
      {levels.length > 1 && (
        <div class="toolbar controls">
          <span>Tail</span>
          <Switch label="Tail probability" options={levels} chosen={level} choose={setLevel} />
        </div>
      )}
      <RiskHistory {...focus} />
      <Contributions {...focus} />
      <Scenarios {...focus} />
      <Correlations {...focus} />
      <NextDensity {...focus} />
      <Weights {...focus} />
      <Calibration {...focus} />
      <Moments {...focus} />
      <MethodTable {...focus} />
      <Rivals {...focus} />
      <Provenance notes={input.notes} options={result.options} warnings={result.warnings} command={report.command} />
    </>
  );
}
