// A study in the terminal: the answer in words, then one table.
import { verdict } from "../evaluate/verdict.js";
import type { ForecastResult, Result } from "../study/result.js";
import { backtestInWords, nextRiskInWords } from "./answer.js";
import { fixed, lossInPercent, MISSING, paragraphs, probability, pValue, significant, table, whole } from "./format.js";
import { paperTables } from "./papers/index.js";

/** `details` follow the next risk. */
export function studyText(result: Result, details?: string): string {
  return paragraphs(
    indented(nextRiskInWords(result)),
    details,
    indented(backtestInWords(result)),
    paperTables(result) ?? paragraphs(methodTable(result), LEGEND),
  );
}

export function forecastText(result: ForecastResult): string {
  const { methods, input } = result;
  const weights = methods.find(({ name }) => name === result.recommended)!.weights;
  const header = methods[0].risk.flatMap(({ alpha }) => [`VaR ${probability(alpha)}`, `ES ${probability(alpha)}`]);
  const rows = methods.map(({ name, risk }) => [
    marked(name, result),
    ...risk.flatMap(({ next }) => [lossInPercent(next.var, input.unit), lossInPercent(next.es, input.unit)]),
    ...(weights ? [Object.hasOwn(weights, name) ? weights[name].toFixed(2) : ""] : []),
  ]);
  return paragraphs(
    indented(nextRiskInWords(result)),
    table([["Method", ...header, ...(weights ? ["Weight"] : [])], ...rows]),
    "* recommended. VaR and ES are losses.",
  );
}

export function indented([title, ...lines]: string[]): string {
  return [title ?? "", ...lines].join("\n  ");
}

function marked(name: string, { recommended }: { recommended: string }): string {
  return name === recommended ? `${name} *` : name;
}

const LEGEND = `* recommended. VaR and ES are the next losses. A method fails if Kupiec's test (the number of violations), the
independence test or the ES test has a p-value below 0.05. A lower tick loss and a higher log score are better.`;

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
        lossInPercent(next?.var, input.unit),
        lossInPercent(next?.es, input.unit),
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
  return table([[...header, "Tick loss", "Log score", ...(anyFailed ? ["Failed fits"] : [])], ...body]);
}
