// What the report opens with: the recommended method's next VaR and ES, and whether it passed its backtests.
import type { VNode } from "preact";
import { PERCENT_PER_UNIT } from "../../../data/series.js";
import type { RiskResult } from "../../../evaluate/result.js";
import { verdict } from "../../../evaluate/verdict.js";
import {
  adviceInWords,
  backtestOutcome,
  faultsInWords,
  nextRiskInWords,
  otherFigures,
  volatilityInWords,
} from "../../answer.js";
import { inFlags } from "../../command.js";
import { amount, lossText, probability, whole } from "../../format.js";
import { headline, periodName, periods } from "../../headline.js";
import type { StudyReport } from "../data/shape.js";
import { Badge, Facts, Light, Lines, signed, unbroken } from "./parts.js";

const WARNINGS_SHOWN = 4;

export function Answer({ report }: { report: StudyReport }): VNode {
  const { result } = report;
  const { evaluation, recommended, warnings } = result;
  const { risk } = result.methods.find(({ name }) => name === recommended)!;
  const [period] = nextRiskInWords(result);
  const areAll = (outcome: string): boolean => risk.every((level) => verdict(level).outcome === outcome);
  const tone = areAll("pass") ? "good" : areAll("fail") ? "bad" : "warn";
  const advice = adviceInWords(result).join(" ");
  const shown = warnings.length > WARNINGS_SHOWN ? warnings.slice(0, WARNINGS_SHOWN - 1) : warnings;
  const more = warnings.length - shown.length;
  return (
    <section class="card answer" aria-label="The answer">
      <h2>{unbroken(period?.replace(/:$/, "") ?? "The backtest")}</h2>
      {report.portfolio?.worth && <p>{report.portfolio.worth}</p>}
      <p class={`outcome ${tone}`}>
        <span>
          <strong>
            {recommended} {backtestOutcome(risk)}
          </strong>{" "}
          over {periods(evaluation.days, result)}
          {evaluation.first && unbroken(`, ${evaluation.first} to ${evaluation.last}`)}.
        </span>
      </p>
      {advice && <p>{advice}</p>}
      <div class="levels">
        {risk.map((level, i) => (
          <Level risk={level} accepted={report.accepted[i]} report={report} />
        ))}
      </div>
      {volatilityInWords(result).map((sentence) => (
        <p>{sentence}</p>
      ))}
      {period && (
        <p class="small muted">
          The Value-at-Risk (VaR) is the loss that is exceeded with the chance given; the Expected Shortfall (ES) is the
          mean loss when it is. A violation is a {periodName(result)} in which the loss exceeded the VaR.
          {result.methods.length > 1 && ` ${recommended} was chosen before the backtests, not by them.`}
        </p>
      )}
      <Lines kind="warnings" lines={[...shown.map(inFlags), ...(more > 0 ? [`And ${more} more, at the end.`] : [])]} />
    </section>
  );
}

interface LevelProps {
  risk: RiskResult;
  accepted: StudyReport["accepted"][number];
  report: StudyReport;
}

function Level({ risk, accepted, report }: LevelProps): VNode {
  const { alpha, violations, expectedViolations, trafficLight } = risk;
  const next = headline(risk, report.result);
  const { unit } = report.result.input;
  const perPercent = report.portfolio?.perPercent;
  const inMoney = (value: number): string => amount(-value * PERCENT_PER_UNIT[unit] * perPercent!);
  const loss = (key: "var" | "es", value: number | null): VNode => (
    <>
      {signed(perPercent && value !== null ? inMoney(value) : lossText(value, unit))}
      {value !== null &&
        otherFigures(risk, report.result).map(({ words, figures }) => (
          <small>
            {words}: {figures[key === "var" ? 0 : 1]}
          </small>
        ))}
      {perPercent && value !== null && <small>{signed(lossText(value, unit))}</small>}
    </>
  );
  const range = accepted ? `; ${whole(accepted.least)} to ${whole(accepted.most)} pass` : "";
  const faults = faultsInWords(risk);
  return (
    <div class="level">
      <header>
        <h3>
          {probability(alpha)} tail <span class="muted">· {probability(1 - alpha)} confidence</span>
        </h3>
        <VerdictBadge risk={risk} />
      </header>
      <Facts
        kind="figures"
        facts={
          next
            ? [
                ["VaR", loss("var", next.var)],
                ["ES", loss("es", next.es)],
              ]
            : [
                ["Violations", whole(violations)],
                ["Expected", expectedViolations.toFixed(1)],
              ]
        }
      />
      <Facts
        facts={[
          [
            "Violations",
            <>
              {whole(violations)} <span class="muted">{`(${expectedViolations.toFixed(1)} expected${range})`}</span>
            </>,
          ],
          [
            "Basel light",
            <>
              <Light zone={trafficLight.zone} />{" "}
              <span class="muted">{`(${trafficLight.violations} in the last ${trafficLight.days})`}</span>
            </>,
          ],
          ...(faults ? [["Failed for", faults] as [string, string]] : []),
        ]}
      />
    </div>
  );
}

export function VerdictBadge({ risk }: { risk: RiskResult }): VNode {
  const { outcome } = verdict(risk);
  if (outcome === "inconclusive") return <Badge tone="plain">Inconclusive</Badge>;
  return outcome === "pass" ? <Badge tone="good">Passed</Badge> : <Badge tone="bad">Failed</Badge>;
}
