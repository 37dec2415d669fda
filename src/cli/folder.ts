// The folder of --out. It is made before the work, so that a bad path costs no waiting.
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { TailpoolError } from "../common/errors.js";
import { explained, writeWhole } from "../run/node/files.js";
import { jsonText } from "./output.js";

export function prepareFolder(folder: string | undefined): void {
  if (folder !== undefined)
    explained(`Cannot make the folder "${folder}"`, () => mkdirSync(folder, { recursive: true }));
}

/** For a command that writes result.json alone, which must not take the place of a backtest's. */
export function prepareForResult(folder: string | undefined): void {
  prepareFolder(folder);
  if (folder === undefined || !existsSync(join(folder, "forecasts.csv"))) return;
  throw new TailpoolError(
    `"${folder}" holds a backtest, whose result.json this would replace. Give --out another folder.`,
  );
}

export function writeResult(folder: string | undefined, result: object): void {
  if (folder !== undefined) writeWhole(join(folder, "result.json"), [jsonText(result)]);
}
