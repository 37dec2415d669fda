// What the report opens with: what is held, what it may lose, how that has changed, and whether to trust it.
import type { VNode } from "preact";
import { useContext } from "preact/hooks";
import { byKind } from "../../../common/notes.js";
import { sum } from "../../../common/statistics.js";
import { PERCENT_PER_UNIT } from "../../../data/series.js";
import { counted } from "../../../data/wording.js";
import type { RiskResult } from "../../../evaluate/result.js";
import { verdict } from "../../../evaluate/verdict.js";
import {
  faultsInWords,
  guessedFigures,
  meaningInWords,
  noiseInWords,
  outcomeInWords,
  periodInWords,
} from "../../answer.js";
import { amount, fixed, lossText, probability, returnText, whole } from "../../format.js";
import { headline, periodName } from "../../headline.js";
import { chanceInWords, FOR_MONEY, heldInWords, methodInWords } from "../../overview.js";
import type { StudyReport } from "../data/shape.js";
import { Badge, Facts, Light, Lines, signed, type Tone, unbroken, Wording } from "./parts.js";

const WARNINGS_SHOWN = 4;
const RISKS_NAMED = 3;

export function Answer({ report }: { report: StudyReport }): VNode {
  const { result } = report;
  const word = useContext(Wording);
  const { risk } = result.methods.find(({ name }) => name === result.recommended)!;
  const looksAhead = risk[0].next !== null;
  const { warnings } = byKind(result.warnings);
  const shown = warnings.length > WARNINGS_SHOWN ? warnings.slice(0, WARNINGS_SHOWN - 1) : warnings;
  const more = warnings.length - shown.length;
  const [finding, basis] = outcomeInWords(result, "The forecast");
  return (
    <section class="card answer" aria-label="The answer">
      <header>
        <h2>{unbroken(looksAhead ? periodInWords(result) : "Did the forecasts hold?")}</h2>
      </header>
      {result.options.models && <p class="lead">{unbroken(word(held(report)))}</p>}
      <p class="statement">{chanceInWords(risk[0], report.before[0], result, moneyOf(report))}</p>
      <p class={`outcome ${toneOf(risk)}`}>
        <span>
          <strong>{finding}</strong>
          {unbroken(`${basis}. ${meaningInWords(result).map(word).join(" ")}`)}
        </span>
      </p>
      <Lines kind="warnings" lines={[...shown.map(word), ...(more > 0 ? [`And ${more} more, at the end.`] : [])]} />
      <div class="levels">
        {risk.map((one, level) => (
          <Level risk={one} level={level} report={report} />
        ))}
      </div>
      <p class="small muted">
        The Value-at-Risk (VaR) is the loss that is exceeded with the chance given; the Expected Shortfall (ES) is the
        mean loss when it is. A breach, or violation, is a loss beyond the VaR. {methodInWords(result)}
        {looksAhead && noiseInWords(result)}
      </p>
    </section>
  );
}

function toneOf(levels: RiskResult[]): Tone {
  const outcomes = levels.map((level) => verdict(level).outcome);
  if (outcomes.includes("fail")) return outcomes.every((outcome) => outcome === "fail") ? "bad" : "warn";
  return outcomes.includes("inconclusive") ? "plain" : "good";
}

function held({ portfolio, result }: StudyReport): string {
  if (!portfolio) return heldInWords(result);
  const { rows, assets, worth, scaling } = portfolio;
  const total = sum(rows.map(({ es }) => es[0]));
  const largest = rows
    .filter(({ asset, es }) => asset !== undefined && es[0] / total >= 0.005)
    .slice(0, RISKS_NAMED)
    .map(({ name, es }) => `${name} (${fixed((100 * es[0]) / total, 0)}%)`);
  return [
    worth ?? `A portfolio of ${counted(assets, "asset")}.`,
    scaling,
    assets > 1 && largest.length > 0 && `The largest parts of its risk: ${largest.join(", ")}.`,
    !worth && result.input.unit !== "money" && FOR_MONEY,
  ]
    .filter(Boolean)
    .join(" ");
}

/** Turns a change in value into money, if the position has a value. */
function moneyOf({ portfolio, result: { input, options } }: StudyReport): ((change: number) => number) | undefined {
  const perPercent = portfolio ? portfolio.perPercent : options.value && options.value / 100;
  return perPercent ? (change) => change * PERCENT_PER_UNIT[input.unit] * perPercent : undefined;
}

interface LevelProps {
  risk: RiskResult;
  level: number;
  report: StudyReport;
}

function Level({ risk, level, report }: LevelProps): VNode {
  const { result } = report;
  const { alpha, violations, expectedViolations, trafficLight } = risk;
  const accepted = verdict(risk).outcome !== "inconclusive" && report.accepted[level];
  const range = accepted ? `; ${whole(accepted.least)} to ${whole(accepted.most)} pass` : "";
  const [latest] = report.breaches[level];
  const aside = (main: VNode | string, text: string): VNode => (
    <>
      {main} <span class="muted">({text})</span>
    </>
  );
  const facts: [string, VNode | string | false][] = [
    ["Breaches", aside(whole(violations), `${expectedViolations.toFixed(1)} expected${range}`)],
    ["The latest", typeof latest?.day === "string" && latest.day],
    [
      "Basel light",
      !result.evaluation.provisional &&
        aside(<Light zone={trafficLight.zone} />, `${trafficLight.violations} in the last ${trafficLight.days}`),
    ],
    ["Failed for", faultsInWords(risk)],
  ];
  return (
    <div class="level">
      <header>
        <h3>
          {probability(alpha)} tail <span class="muted">· {probability(1 - alpha)} VaR</span>
        </h3>
        <VerdictBadge risk={risk} />
      </header>
      <Facts
        kind="figures"
        facts={
          risk.next
            ? [
                ["VaR", <Loss measure="var" {...{ risk, level, report }} />],
                ["ES", <Loss measure="es" {...{ risk, level, report }} />],
              ]
            : [
                ["Breaches", whole(violations)],
                ["Expected", expectedViolations.toFixed(1)],
              ]
        }
      />
      <Facts facts={facts.filter(([, fact]) => fact)} />
    </div>
  );
}

/** In money if it can be, and with its change. */
function Loss({ measure, risk, level, report }: LevelProps & { measure: "var" | "es" }): VNode {
  const { result } = report;
  const { unit } = result.input;
  const value = headline(risk, result)![measure];
  if (value === null) return <>{lossText(value, unit)}</>;
  const inMoney = moneyOf(report);
  const before = report.before[level]?.[measure] ?? null;
  const guessed = guessedFigures(risk, result)?.[measure === "var" ? 0 : 1];
  const change = (from: number): string => {
    if (lossText(from, unit) === lossText(value, unit)) return "As";
    const size = Math.abs(value - from);
    return `${value < from ? "▲" : "▼"} ${inMoney ? `${amount(inMoney(size))} since` : `from ${returnText(-from, unit)}`}`;
  };
  return (
    <>
      <span>{signed(inMoney ? amount(-inMoney(value)) : lossText(value, unit))}</span>
      {inMoney && <small>{signed(lossText(value, unit))}</small>}
      {guessed && <small class="change">In the file's own unit: {guessed}</small>}
      {before !== null && (
        <small class="change">
          {change(before)} the {periodName(result)} before
        </small>
      )}
    </>
  );
}

export function VerdictBadge({ risk }: { risk: RiskResult }): VNode {
  const { outcome } = verdict(risk);
  if (outcome === "inconclusive") return <Badge tone="plain">Inconclusive</Badge>;
  return outcome === "pass" ? <Badge tone="good">Passed</Badge> : <Badge tone="bad">Failed</Badge>;
}
