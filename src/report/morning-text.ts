// A batch's lead in the terminal: what broke, and what moved.
import { printable as shortened } from "../data/wording.js";
import type { BatchResult } from "../study/batch/result.js";
import { MISSING, paragraphs, probability, table, whole } from "./format.js";
import { COLUMNS, columnsOf, type FindingColumn } from "./morning-columns.js";
import { basisText, type Finding, findingsAt, limitsText, morningOf, staleText, whyStale } from "./morning.js";
import { indented } from "./text.js";

const MOST_ROWS = 10;
/** More series are left to the report and summary.csv. */
const MOST_SERIES = 50;

/** `failures` is the paragraph on the series without a result. */
export function morningText(result: BatchResult, failures: string): string {
  const morning = morningOf(result);
  const { date, breaches, counts, limits, exceeded, stale, changes } = morning;
  const columns = columnsOf(morning);
  const earlier = columns.breaches.includes(COLUMNS.date);
  return paragraphs(
    basisText(result),
    counts.length > 0 &&
      indented([
        `Breaches ${date ? `on ${date}` : "in the last row"}${earlier ? ", or on a series' own last date" : ""}:`,
        ...counts,
        ...rowsOf(breaches, columns.breaches),
      ]),
    limits > 0 && indented([limitsText(morning), ...rowsOf(exceeded, columns.exceeded)]),
    stale.length > 0 &&
      indented([
        staleText(morning),
        ...stale.slice(0, MOST_ROWS).map((one) => `${shortened(one.name)} ${whyStale(one)}.`),
        ...more(stale),
      ]),
    changes.length > 0 &&
      indented([
        `The largest changes in the ${probability(changes[0].alpha)} VaR:`,
        ...rowsOf(changes, columns.changes),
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
  const columns: FindingColumn[] = [
    COLUMNS.return,
    { ...COLUMNS.var, title: `Next ${level} VaR` },
    { ...COLUMNS.es, title: "ES" },
    COLUMNS.change,
    COLUMNS.volatility,
    { title: "Backtests", value: ({ verdict }) => verdict, show: String },
  ];
  return rowsOf(findings, columns, MOST_SERIES).join("\n");
}

function rowsOf(findings: Finding[], columns: FindingColumn[], most = MOST_ROWS): string[] {
  if (findings.length === 0) return [];
  const rows = findings
    .slice(0, most)
    .map((one) => [shortened(one.name), ...columns.map((column) => cell(column, one))]);
  return [...table([["Series", ...columns.map(({ title }) => title)], ...rows]).split("\n"), ...more(findings, most)];
}

function cell({ value, show }: FindingColumn, finding: Finding): string {
  const figure = value(finding);
  return figure === null ? MISSING : show(figure as never, finding);
}

function more({ length }: unknown[], most = MOST_ROWS): string[] {
  return length > most ? [`and ${whole(length - most)} more.`] : [];
}
