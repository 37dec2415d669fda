// A study in the terminal: the answer in words, then one table.
import { verdict } from "../evaluate/verdict.js";
import type { ForecastResult, Result } from "../study/result.js";
import { backtestInWords, nextRiskInWords } from "./answer.js";
import { fixed, lossText, MISSING, paragraphs, probability, pValue, significant, table, whole } from "./format.js";
import { paperTables } from "./papers/index.js";

/** `details` follow the next risk. */
export function studyText(result: Result, details?: string): string {
  return paragraphs(
    indented(nextRiskInWords(result)),
    details,
    indented(backtestInWords(result)),
    paperTables(result) ?? paragraphs(methodTable(result), LEGEND + overlapNote(result) + logNote(result)),
  );
}

export function forecastText(result: ForecastResult): string {
  const { methods, input } = result;
  const weights = methods.find(({ name }) => name === result.recommended)!.weights;
  const header = methods[0].risk.flatMap(({ alpha }) => [`VaR ${probability(alpha)}`, `ES ${probability(alpha)}`]);
  const rows = methods.map(({ name, risk }) => [
    marked(name, result),
    ...risk.flatMap(({ next }) => [lossText(next.var, input.unit), lossText(next.es, input.unit)]),
    ...(weights ? [Object.hasOwn(weights, name) ? weights[name].toFixed(2) : ""] : []),
  ]);
  return paragraphs(
    indented(nextRiskInWords(result)),
    table([["Method", ...header, ...(weights ? ["Weight"] : [])], ...rows]),
    `* recommended. VaR and ES are losses.${logNote(result)}`,
  );
}

export function indented([title, ...lines]: string[]): string {
  return [title ?? "", ...lines].join("\n  ");
}

function marked(name: string, { recommended }: { recommended: string }): string {
  return name === recommended ? `${name} *` : name;
}

function overlapNote({ options: { horizon = 1 } }: Result): string {
  if (horizon === 1) return "";
  return `\nThe outcomes overlap, so each test runs on ${horizon} separate sub-series with Bonferroni's bound, which makes it lenient.`;
}

function logNote({ input }: Result | ForecastResult): string {
  return input.logReturns ? "\nLosses are log returns: 10% is a fall in price of 9.5%." : "";
}

const LEGEND = `* recommended. VaR and ES are the next losses. A method fails if Kupiec's test (the number of violations), the
independence test or the ES test has a p-value below 0.05. A lower tick loss and a higher log score are better.
The Basel light counts only the last 250 outcomes.`;

function methodTable(result: Result): string {
  const { methods, input } = result;
  const anyFailed = methods.some(({ failedFits }) => failedFits > 0);
  const header = ["Method", "Alpha", "VaR", "ES", "Violations", "Kupiec", "Indep.", "ES test", "Backtests", "Light"];
  const levels = methods[0].risk.map((_, level) =>
    methods.map((method) => {
      const risk = method.risk[level];
      const { tests, next } = risk;
      return [
        marked(method.name, result),
        probability(risk.alpha),
        lossText(next?.var, input.unit),
        lossText(next?.es, input.unit),
        whole(risk.violations),
        pValue(tests.kupiec),
        pValue(tests.independence),
        pValue(tests.mcNeilFrey ?? tests.acerbiSzekely),
        verdict(risk).tested.length === 0 ? MISSING : verdict(risk).passed ? "pass" : "FAIL",
        risk.trafficLight.zone,
        significant(risk.tickLoss, 4),
        fixed(method.logScore, 1),
        ...(anyFailed ? [whole(method.failedFits)] : []),
      ];
    }),
  );
  const body = levels.flatMap((rows, level) => (level > 0 && rows.length > 1 ? [[], ...rows] : rows));
  const titles = [...header, "Tick loss", "Log score", ...(anyFailed ? ["Failed fits"] : [])];
  const filled = titles.map((_, column) => levels.flat().some((row) => row[column] !== MISSING));
  return table([titles, ...body].map((row) => row.filter((_, column) => filled[column])));
}
