// A batch's lead in the terminal: what broke, and what moved.
import { printable as shortened } from "../data/wording.js";
import type { BatchResult } from "../study/batch/result.js";
import { fixed, lossText, MISSING, paragraphs, probability, returnText, table, whole } from "./format.js";
import {
  basisText,
  changeText,
  excessOf,
  type Finding,
  findingsAt,
  limitsText,
  morningOf,
  staleText,
  usageOf,
  usageText,
  whyStale,
} from "./morning.js";
import { indented } from "./text.js";

const MOST_ROWS = 10;
/** More series are left to the report and summary.csv. */
const MOST_SERIES = 50;

type Columns = Record<string, (finding: Finding) => string>;

const FIGURES = {
  Alpha: ({ alpha }) => probability(alpha),
  Return: ({ return: outcome, unit }) => (outcome === null ? MISSING : returnText(outcome, unit)),
  "Next VaR": ({ var: next, unit }) => lossText(next, unit),
  Change: ({ change }) => (change === null ? MISSING : changeText(change)),
} satisfies Columns;

/** `failures` is the paragraph on the series without a result. */
export function morningText(result: BatchResult, failures: string): string {
  const morning = morningOf(result);
  const { date, breaches, counts, limits, exceeded, stale, changes } = morning;
  const { Alpha, Return, Change, "Next VaR": next } = FIGURES;
  const earlier = breaches.some((one) => one.date !== date);
  return paragraphs(
    basisText(result),
    counts.length > 0 &&
      indented([
        `Breaches ${date ? `on ${date}` : "in the last row"}${earlier ? ", or on a series' own last date" : ""}:`,
        ...counts,
        ...rowsOf(breaches, {
          ...(earlier && { Date: (one) => one.date ?? MISSING }),
          Alpha,
          Return,
          "Its VaR": ({ lastVar, unit }) => lossText(lastVar, unit),
          Times: (one) => fixed(excessOf(one), 2),
        }),
      ]),
    limits > 0 &&
      indented([
        limitsText(morning),
        ...rowsOf(exceeded, {
          Alpha,
          "Next VaR": next,
          Limit: ({ limit, unit }) => lossText(limit, unit),
          Used: (one) => usageText(usageOf(one)!),
        }),
      ]),
    stale.length > 0 &&
      indented([
        staleText(morning),
        ...stale.slice(0, MOST_ROWS).map((one) => `${shortened(one.name)} ${whyStale(one)}.`),
        ...more(stale),
      ]),
    changes.length > 0 &&
      indented([
        `The largest changes in the ${probability(changes[0].alpha)} VaR:`,
        ...rowsOf(changes, { Return, "Next VaR": next, Change }),
      ]),
    failures,
    everySeries(result),
  );
}

function everySeries({ latest }: BatchResult): string | false {
  if (latest.length > MOST_SERIES) return "Every series is in report.html and summary.csv.";
  if (latest.length === 0) return false;
  const findings = findingsAt(latest, 0);
  const level = probability(findings[0].alpha);
  const columns: Columns = {
    Return: FIGURES.Return,
    [`Next ${level} VaR`]: FIGURES["Next VaR"],
    ES: ({ es, unit }) => lossText(es, unit),
    Change: FIGURES.Change,
    Volatility: ({ volatility, unit }) => (volatility === null ? MISSING : returnText(volatility, unit)),
    Backtests: ({ verdict }) => verdict,
  };
  return rowsOf(findings, columns, MOST_SERIES).join("\n");
}

function rowsOf(findings: Finding[], columns: Columns, most = MOST_ROWS): string[] {
  if (findings.length === 0) return [];
  const rows = findings
    .slice(0, most)
    .map((one) => [shortened(one.name), ...Object.values(columns).map((cell) => cell(one))]);
  return [...table([["Series", ...Object.keys(columns)], ...rows]).split("\n"), ...more(findings, most)];
}

function more({ length }: unknown[], most = MOST_ROWS): string[] {
  return length > most ? [`and ${whole(length - most)} more.`] : [];
}
