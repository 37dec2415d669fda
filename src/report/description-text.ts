// What `describe` prints: one series in detail, or a line for each of several.
import type { Description } from "../models/describe.js";
import { inFlags } from "./command.js";
import { fixed, paragraphs, pValue, significant, table, whole } from "./format.js";

const TESTS = { jarqueBera: "Jarque-Bera", ljungBox: "Ljung-Box", ljungBoxSquared: "Ljung-Box, squares" } as const;
const FIGURES = {
  mean: "Mean",
  median: "Median",
  sd: "Standard deviation",
  skewness: "Skewness",
  kurtosis: "Kurtosis",
  min: "Lowest",
  max: "Highest",
} as const;

const keysOf = <Key extends string>(titles: Record<Key, string>): Key[] => Object.keys(titles) as Key[];

export function descriptionText(description: Description, notes: string[]): string {
  const { observations, first, last, period, unit, unitGuessed, zeros } = description;
  return paragraphs(
    notes.map(inFlags).join("\n"),
    table([
      ["Returns", whole(observations)],
      ...(first && last && period ? Object.entries({ First: first, Last: last, Period: period }) : []),
      ["Unit", unitGuessed ? `${unit} (a guess)` : unit],
      ...keysOf(FIGURES).map((key) => [FIGURES[key], significant(description[key], 5)]),
      ["Zero returns", whole(zeros)],
    ]),
    table([
      ["Test", "Statistic", "Degrees", "p-value"],
      ...keysOf(TESTS).map((key) => {
        const test = description[key];
        return [TESTS[key], fixed(test?.statistic, 2), fixed(test?.degrees, 0), pValue(test)];
      }),
    ]),
  );
}

export function assetsText(assets: (Description & { name: string })[], notes: string[]): string {
  const units = new Set(assets.map(({ unit }) => unit));
  const headings = { ...FIGURES, sd: "SD", skewness: "Skew" };
  const rows = assets.map((asset) => [
    asset.name,
    ...(units.size > 1 ? [asset.unit] : []),
    whole(asset.observations),
    ...(assets[0].first ? [asset.first!, asset.last!] : []),
    ...keysOf(FIGURES).map((key) => significant(asset[key], 3)),
    ...keysOf(TESTS).map((key) => pValue(asset[key])),
  ]);
  const header = [
    "Asset",
    ...(units.size > 1 ? ["Unit"] : []),
    "Returns",
    ...(assets[0].first ? ["First", "Last"] : []),
  ];
  return paragraphs(
    notes.map(inFlags).join("\n"),
    table([[...header, ...Object.values(headings), "JB", "LB", "LB²"], ...rows]),
    `${units.size > 1 ? "" : `The unit is ${assets[0].unit}. `}JB, LB and LB² are the p-values of Jarque-Bera, and of Ljung-Box on the returns and their squares.`,
  );
}
