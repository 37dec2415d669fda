// Koomen's three tables, for one series: calibration tests, skill against hs, and model confidence sets.
import { type RiskResult, type ScoreName, SCORES } from "../../evaluate/result.js";
import type { Result } from "../../study/result.js";
import { fixed, MISSING, paragraphs, probability, pValue, table } from "../format.js";

const TITLES: Record<ScoreName, string> = { quantile: "Quantile", al: "AL", nz: "NZ", fzg: "FZG", as: "AS" };

export function koomenTables({ methods, evaluation }: Result): string {
  /** A row for each method, and these columns for each tail probability. */
  const grid = (title: string, columns: string[], cells: (risk: RiskResult) => string[]): string =>
    table([
      [
        title,
        ...methods[0].risk.flatMap(({ alpha }) =>
          columns.map((column, i) => (i > 0 ? column : `${probability(alpha)}: ${column}`)),
        ),
      ],
      ...methods.map(({ name, risk }) => [name, ...risk.flatMap(cells)]),
    ]);
  const scores = SCORES.map((score) => TITLES[score]);
  const hasSkill = methods.some(({ risk }) => risk.some(({ skill }) => skill));
  return paragraphs(
    grid("Calibration", ["Hits", "Binomial", "DQ", "ES test"], ({ violations, tests }) => [
      `${fixed((100 * violations) / evaluation.days, 2)}%`,
      ...[tests.binomial, tests.dynamicQuantile, tests.mcNeilFrey].map(pValue),
    ]),
    "The share of days beyond VaR; then the p-values of the binomial, the dynamic quantile and McNeil and Frey's test.",
    hasSkill && grid("Skill", scores, ({ skill }) => SCORES.map((score) => fixed(skill?.[score], 1))),
    hasSkill && "By how many percent each score is below that of hs: higher is better.",
    grid("Confidence sets", scores, ({ confidenceSets }) =>
      SCORES.map((score) => {
        const membership = confidenceSets[score];
        return !membership ? MISSING : membership.in75 ? "75%" : membership.in90 ? "90%" : "out";
      }),
    ),
    "The smallest model confidence set that holds the method. The 75% set lies inside the 90% set.",
  );
}
