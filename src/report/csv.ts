// A study's daily figures as CSV, over the evaluation days. The text comes in pieces, since it can be large.
import { inertLine } from "../common/text.js";
import { commonDays } from "../evaluate/span.js";
import { type Forecasts, summedOutcomes } from "../rolling/forecasts.js";
import type { Study } from "../study/result.js";
import { normalCdf } from "../wasm/special.js";

export type Cell = string | number | null | undefined;

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
function csvCell(cell: Cell): string {
  if (typeof cell !== "string") return Number.isFinite(cell) ? String(cell) : "";
  const line = inertLine(cell);
  const text = /^\s*[=+\-@]/.test(line) ? `'${line}` : line;
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csvLine(cells: Cell[]): string {
  return `${cells.map(csvCell).join(",")}\n`;
}

/** Each horizon's last day, and its origin: the last day known when it was forecast. A date, or a number from 1. */
function dayLabels(methods: Forecasts[]): { start: number; labels: Cell[]; origins: Cell[] } {
  const { start, days, horizon } = commonDays(methods);
  const { dates } = methods[0].series;
  const from = (first: number): Cell[] =>
    Array.from({ length: days }, (_, day) => (first + day < 0 ? null : (dates?.[first + day] ?? first + day + 1)));
  return { start, labels: from(start + horizon - 1), origins: from(start - 1) };
}

/** In the form of dated weights: a row is known at the close of its origin, and holds for the next day. */
export function* chosenWeightsCsv({ chosen, forecasts: [{ series }] }: Study): Generator<string> {
  const { assets, first, weights } = chosen!;
  yield csvLine(["origin", ...assets]);
  for (let row = 0; row < weights[0].length; row++) {
    yield csvLine([series.dates?.[first + row - 1] ?? first + row, ...weights.map((column) => column[row])]);
  }
}

export function* forecastsCsv(methods: Forecasts[]): Generator<string> {
  const { start, labels, origins } = dayLabels(methods);
  const extras = [...new Set(methods.flatMap(({ diagnostics }) => Object.keys(diagnostics ?? {})))];
  const lastDay = methods[0].horizon > 1 ? ["lastDayVar", "lastDayEs"] : [];
  const scores = ["violation", "logScore", "pit", "failed", "limited", "zerosAdjusted"];
  yield csvLine(["date", "method", "alpha", "return", "var", "es", ...scores, ...lastDay, ...extras, "origin"]);
  for (const method of methods) {
    const { name, density, normalScores, failed, limited, zerosAdjusted, lastDayRisk, diagnostics } = method;
    const outcomes = summedOutcomes(method);
    for (const [level, risk] of method.risk.entries()) {
      const lines = labels.map((label, day) => {
        const row = start - method.first + day;
        return csvLine([
          ...[label, name, risk.alpha, outcomes[row], risk.var[row], risk.es?.[row]],
          Number(outcomes[row] < risk.var[row]),
          density?.logScores[row],
          normalScores && normalCdf(normalScores[row]),
          failed?.[row] ?? 0,
          limited?.[row] ?? 0,
          zerosAdjusted?.[row] ?? 0,
          ...(lastDay.length > 0 ? [lastDayRisk?.[level].var[row], lastDayRisk?.[level].es?.[row]] : []),
          ...extras.map((key) => diagnostics?.[key]?.[row]),
          origins[day],
        ]);
      });
      yield lines.join("");
    }
  }
}

export function* weightsCsv(methods: Forecasts[]): Generator<string> {
  const { start, labels } = dayLabels(methods);
  yield csvLine(["date", "method", "member", "weight", "of", "alpha"]);
  for (const { name, first, weights = [] } of methods) {
    for (const { of, alpha, members, values } of weights) {
      const lines = labels.map((label, day) => {
        const at = (start - first + day) * members.length;
        return members.map((member, i) => csvLine([label, name, member, values[at + i], of, alpha])).join("");
      });
      yield lines.join("");
    }
  }
}
