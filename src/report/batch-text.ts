// A batch in the terminal: what broke and what moved, then the ranking.
import { printable as shortened } from "../data/wording.js";
import type { BatchResult } from "../study/batch/result.js";
import { inFlags } from "./command.js";
import { MISSING, paragraphs, probability, table, whole } from "./format.js";
import { morningText } from "./morning-text.js";
import { indented } from "./text.js";

const MOST_FAILURES = 10;

export function batchText(result: BatchResult): string {
  return paragraphs(morningText(result, outcomeText(result)), result.ranking.length > 0 && rankingText(result));
}

export function outcomeText({ counts, series }: BatchResult): string {
  if (counts.failed === 0) return `${whole(counts.series)} series backtested.`;
  const failures = series.filter(({ error }) => error !== null).slice(0, MOST_FAILURES);
  return indented([
    `${whole(counts.succeeded)} of ${whole(counts.series)} series backtested; ${whole(counts.failed)} failed:`,
    ...failures.map(({ name, error }) => inFlags(`${shortened(name)}: ${error}`)),
    ...(counts.failed > MOST_FAILURES ? [`and ${whole(counts.failed - MOST_FAILURES)} more.`] : []),
  ]);
}

function rankingText({ ranking, skillAgainst }: BatchResult): string {
  const percent = (value: number | null, scale: number, digits: number): string =>
    value === null ? MISSING : `${(scale * value).toFixed(digits)}%`;
  const rows = ranking.flatMap(({ alpha, rank, name, series, meanSkill, rejected, inConfidenceSet }, i) => [
    ...(rank === 1 && i > 0 ? [[]] : []),
    [
      ...[name, probability(alpha), String(rank), whole(series)],
      ...[percent(meanSkill, 1, 2), percent(rejected, 100, 0), percent(inConfidenceSet, 100, 0)],
    ],
  ]);
  return paragraphs(
    table([["Method", "Alpha", "Rank", "Series", "Mean skill", "Rejected", "In confidence set"], ...rows]),
    `Skill is how far the tick loss is below that of ${skillAgainst}. The last columns are shares of the series: where\n` +
      "Kupiec's, the independence or the ES test has a p-value below 0.05, and where the method is in the 90% confidence set.",
  );
}
