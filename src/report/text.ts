// A study in the terminal: the answer in words, then one table.
import type { NextRisk } from "../evaluate/result.js";
import { decidingTests, TEST_DESCRIPTIONS, verdict } from "../evaluate/verdict.js";
import type { ForecastResult, Result } from "../study/result.js";
import { backtestInWords, lightInWords, nextRiskInWords } from "./answer.js";
import { fixed, lossText, MISSING, paragraphs, probability, pValue, significant, table, whole } from "./format.js";
import { headline } from "./headline.js";
import { paperTables } from "./papers/index.js";

const RIVALS = "* recommended; the others are its rivals.";

/** `before` is the forecast of the day before, and `details` follow the next risk. */
export function studyText(result: Result, [before]: (NextRisk | null)[] = [], details?: string): string {
  return paragraphs(
    indented(nextRiskInWords(result, before)),
    details,
    indented(backtestInWords(result)),
    paperTables(result) ?? paragraphs(methodTable(result), legend(result)),
  );
}

export function forecastText(result: ForecastResult): string {
  const methods = leaderFirst(result.methods, result);
  const weights = methods.find(({ name }) => name === result.recommended)!.weights;
  const header = methods[0].risk.flatMap(({ alpha }) => [`VaR ${probability(alpha)}`, `ES ${probability(alpha)}`]);
  const rows = methods.map(({ name, risk }) => [
    marked(name, result),
    ...risk.flatMap((level) => losses(level, result)),
    ...(weights ? [Object.hasOwn(weights, name) ? weights[name].toFixed(2) : ""] : []),
  ]);
  return paragraphs(
    indented(nextRiskInWords(result)),
    table([["Method", ...header, ...(weights ? ["Weight"] : [])], ...rows]),
    `${methods.length > 1 ? `${RIVALS} ` : ""}VaR and ES are losses.`,
  );
}

export function indented([title, ...lines]: string[]): string {
  return [title ?? "", ...lines].join("\n  ");
}

function leaderFirst<Method extends { name: string }>(
  methods: Method[],
  { recommended }: { recommended: string },
): Method[] {
  return methods.toSorted((a, b) => Number(b.name === recommended) - Number(a.name === recommended));
}

function marked(name: string, { recommended, methods }: Result | ForecastResult): string {
  return name === recommended && methods.length > 1 ? `${name} *` : name;
}

function losses(risk: Parameters<typeof headline>[0], result: Result | ForecastResult): string[] {
  const next = headline(risk, result);
  return [next?.var, next?.es].map((value) => lossText(value, result.input.unit));
}

/** Explains only what the table has: outside forecasts have no rivals, no next figures and no density. */
function legend(result: Result): string {
  const { methods, options } = result;
  const { horizon = 1 } = options;
  const scored = methods.some(({ logScore }) => logScore !== null);
  return [
    methods.length > 1 && RIVALS,
    methods.some(({ risk }) => risk[0].next) && "VaR and ES are the next losses.",
    "A method fails if the test of the number of violations, of their independence or of the ES has a p-value below 0.05.",
    `A lower tick loss ${scored ? "and a higher log score are" : "is"} better.`,
    `The Basel light counts only ${lightInWords(result)}.`,
    horizon > 1 && `The outcomes overlap, so violations come in runs of up to ${horizon}; the tests allow for that.`,
  ]
    .filter(Boolean)
    .join(" ")
    .replace(/(.{1,120})(?: |$)/g, "$1\n")
    .trimEnd();
}

function methodTable(result: Result): string {
  const methods = leaderFirst(result.methods, result);
  const anyFailed = methods.some(({ failedFits }) => failedFits > 0);
  const count = TEST_DESCRIPTIONS[decidingTests(methods[0].risk[0]).count].title;
  const header = ["Method", "Alpha", "VaR", "ES", "Violations", count, "Indep.", "ES test", "Backtests", "Light"];
  const levels = methods[0].risk.map((_, level) =>
    methods.map((method) => {
      const risk = method.risk[level];
      return [
        marked(method.name, result),
        probability(risk.alpha),
        ...losses(risk, result),
        whole(risk.violations),
        ...Object.values(decidingTests(risk)).map((test) => pValue(risk.tests[test])),
        verdict(risk).outcome.replace("fail", "FAIL"),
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
