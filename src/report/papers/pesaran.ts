// Pesaran and Zaffaroni's Tables 4 to 6: the models' AIC, then the tests of each strategy under each law.
import type { MethodResult } from "../../evaluate/result.js";
import type { PortfolioResult } from "../../study/portfolio/result.js";
import type { Result } from "../../study/result.js";
import { fixed, MISSING, paragraphs, probability, pValue, table } from "../format.js";

export function pesaranTables(result: Result): string | undefined {
  const { methods, evaluation, criteria, options } = result as PortfolioResult;
  const cells = methods.flatMap((method) => {
    const [, strategy, law] = /^(.+):\*-([^+]+)$/.exec(method.name) ?? [];
    return strategy ? [{ strategy, law, method }] : [];
  });
  if (cells.length === 0 || !criteria) return undefined;
  const strategies = [...new Set(cells.map(({ strategy }) => strategy))];
  const laws = [...new Set(cells.map(({ law }) => law))];
  const grid = (title: string, columns: string[], figures: (method: MethodResult) => string[]): string => {
    const rows = strategies.map((strategy) => [
      strategy,
      ...laws.flatMap((law) => {
        const found = cells.find((cell) => cell.strategy === strategy && cell.law === law);
        return found ? figures(found.method) : columns.map(() => MISSING);
      }),
    ]);
    const over = laws.flatMap((law) => columns.map((_, k) => (k === 0 ? law : "")));
    return `${title}\n${table([["", ...over], ["Strategy", ...laws.flatMap(() => columns)], ...rows])}`;
  };

  const law = laws.includes("t8") ? "t8" : laws[0];
  const fits = criteria
    .filter(({ model }) => model.endsWith(`-${law}`))
    .map(({ model, parameters, aic }) => [
      model.slice(0, -law.length - 1),
      String(parameters),
      ...[aic.first, aic.last, aic.mean].map((value) => fixed(value, 0)),
    ]);
  const weights = `${typeof options.weights === "string" ? options.weights : "given"} weights`;
  return paragraphs(
    `Table 4. AIC (log-likelihood less parameters; larger is better) under ${law}\n` +
      table([["Model", "Parameters", evaluation.first ?? "First day", evaluation.last ?? "Last day", "Mean"], ...fits]),
    ...methods[0].risk.map(({ alpha }, level) =>
      grid(
        `Table 5${String.fromCharCode(97 + level)}. VaR tests at ${probability(alpha)}, ${weights}`,
        ["rate", "z", "exact"],
        ({ risk }) => {
          const { violations, tests } = risk[level];
          return [
            `${fixed((100 * violations) / evaluation.days, 3)}%`,
            fixed(tests.z?.statistic, 3),
            pValue(tests.binomial),
          ];
        },
      ),
    ),
    grid(`Table 6. P-values of Kuiper's and the Kolmogorov-Smirnov test, ${weights}`, ["Ku", "KS"], ({ tests }) => [
      pValue(tests.kuiper),
      pValue(tests.kolmogorovSmirnov),
    ]),
    '"rate" is the share of days with a violation, and "exact" the binomial test\'s p-value. The paper\'s panels A have\n' +
      "equal weights; --weights random gives its panels B.",
  );
}
