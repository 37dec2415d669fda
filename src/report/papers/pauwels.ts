// Pauwels, Radchenko and Vasnev's tables: the pools' scores and moments, and their VaR violations.
import type { Range } from "../../evaluate/result.js";
import type { Result } from "../../study/result.js";
import { fixed, paragraphs, probability, pValue, table, whole } from "../format.js";

export function pauwelsTables({ methods, evaluation: { days } }: Result): string | undefined {
  const pools = methods.filter(({ moments }) => moments);
  if (pools.length === 0) return undefined;
  const spread = (range?: Range | null): string[] =>
    [range?.min, range?.mean, range?.max].map((value) => fixed(value, 2));
  const { sampleSkewness, sampleKurtosis } = pools[0].moments!;
  return paragraphs(
    table([
      ["Moments", "Log score", "Skewness: min", "mean", "max", "Kurtosis: min", "mean", "max", "Bounds met"],
      ["Sample", "", ...spread(sampleSkewness), ...spread(sampleKurtosis)],
      ...pools.map(({ name, logScore, moments }) => [
        name,
        fixed(logScore && logScore / days, 4),
        ...spread(moments!.skewness),
        ...spread(moments!.kurtosis),
        moments!.boundsMissedDays === undefined ? "" : `${fixed(100 * (1 - moments!.boundsMissedDays / days), 1)}%`,
      ]),
    ]),
    "The log score is a day's mean: higher is better. Moments are over each day's weight window.",
    table([
      [
        "VaR",
        ...pools[0].risk.flatMap(({ alpha }) => [`Violations at ${probability(alpha)}`, "Kupiec", "Indep.", "Both"]),
      ],
      ...pools.map(({ name, risk }) => [
        name,
        ...risk.flatMap(({ violations, tests }) => [
          `${whole(violations)} (${fixed((100 * violations) / days, 2)}%)`,
          ...[tests.kupiec, tests.independence, tests.conditionalCoverage].map(pValue),
        ]),
      ]),
    ]),
    "The p-values are of the number of violations, of their independence, and of both (conditional coverage).",
  );
}
