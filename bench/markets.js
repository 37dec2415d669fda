// The data that suites run on.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readSeries } from "../dist/node/index.js";

/** Daily bars of the S&P 500 from 2000 to 2020, from a development dependency: always at hand. */
export const BARS_FILE = fileURLToPath(new URL("../node_modules/vega-datasets/data/sp500-2000.csv", import.meta.url));

export function seriesOf(path, options) {
  return readSeries(readFileSync(path), options);
}

/** The long histories in FOLDER/CLASS/NAME.csv, in the order of their paths. */
export function marketsIn(folder) {
  return readdirSync(folder)
    .sort()
    .flatMap((kind) =>
      readdirSync(join(folder, kind))
        .sort()
        .map((file) => ({ kind, name: file.replace(/\.\w+$/, ""), series: seriesOf(join(folder, kind, file)) })),
    );
}
