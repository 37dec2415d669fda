import { option } from "../common/mentions.js";
import { type EachSeries, readOneOrEach } from "../data/read-series.js";
import { counted, printable } from "../data/wording.js";
import { type Description, describeSeries } from "../models/describe.js";
import { optionsFor } from "../options/options.js";
import { assetsText, descriptionText } from "../report/description-text.js";
import { type InputFlags, loadBytes, loadSeries } from "./input.js";
import { type OutputFlags, print } from "./output.js";

const MOST_ASSET_WARNINGS = 10;

export async function describeCommand(file: string | undefined, flags: InputFlags & OutputFlags): Promise<void> {
  const series = flags.demo
    ? await loadSeries(file, flags)
    : readOneOrEach(await loadBytes(file), optionsFor("readSeries", flags));
  if ("names" in series) return describeEach(series, flags);
  const { name = null, notes, warnings } = series;
  const description = describeSeries(series);
  const result = { schemaVersion: 1, name, ...description, notes, warnings };
  print(result, () => descriptionText(description, notes), flags);
}

/** Each asset on its own days. One that cannot be read is a warning, unless none can. */
function describeEach(each: EachSeries, flags: OutputFlags): void {
  const assets: (Description & { name: string; notes: string[]; warnings: string[] })[] = [];
  const failures: { name: string; error: Error }[] = [];
  for (const { name, series, error } of each) {
    if (error) failures.push({ name, error });
    else assets.push({ name, ...describeSeries(series), notes: series.notes, warnings: series.warnings });
  }
  if (assets.length === 0) throw failures[0].error;
  const common = (key: "notes" | "warnings"): string[] =>
    assets[0][key].filter((remark) => assets.every((asset) => asset[key].includes(remark)));
  const notes = [`Read ${counted(assets.length, "asset")}; ${option("column")} picks one.`, ...common("notes")];
  const shared = common("warnings");
  const own = [
    ...failures.map(({ name, error }) => `${printable(name)} is left out. ${error.message}`),
    ...assets.flatMap(({ name, warnings }) =>
      warnings.filter((warning) => !shared.includes(warning)).map((warning) => `${printable(name)}: ${warning}`),
    ),
  ];
  const more = own.length - MOST_ASSET_WARNINGS;
  const warnings = [
    ...shared,
    ...own.slice(0, MOST_ASSET_WARNINGS),
    ...(more > 0
      ? [`${counted(more, "more warning")} about single assets: ${option("column")} shows an asset's own.`]
      : []),
  ];
  const unread = failures.map(({ name, error }) => ({ name, error: error.message }));
  const result = { schemaVersion: 1, assets, unread, notes, warnings };
  print(result, () => assetsText(assets, notes), flags);
}
