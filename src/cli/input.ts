// A command's file → bytes → Series.
import { readFileSync } from "node:fs";
import { TailpoolError } from "../common/errors.js";
import { DEMO_NAME, DEMO_NOTE, demoBars } from "../data/demo.js";
import { readSeries } from "../data/read-series.js";
import type { Series } from "../data/series.js";
import { optionsFor } from "../options/options.js";
import { explained } from "../run/node/files.js";
import { type ReadSeriesOptions } from "../data/options.js";

export interface InputFlags {
  demo?: boolean;
}

export async function loadSeries(file: string | undefined, flags: InputFlags): Promise<Series> {
  if (!flags.demo) return readSeries(await loadBytes(file), withOtherFile(optionsFor("readSeries", flags)));
  if (file !== undefined) throw new TailpoolError("Give a file or --demo, not both.");
  const series = readSeries(demoBars(), withOtherFile(optionsFor("readSeries", flags)));
  return { ...series, name: DEMO_NAME, warnings: [DEMO_NOTE, ...series.warnings] };
}

/** On the command line `with` is a path. */
export function withOtherFile(options: ReadSeriesOptions): ReadSeriesOptions {
  const path = options.with;
  return typeof path === "string" ? { ...options, with: readFile(path) } : options;
}

export function readFile(path: string): Uint8Array {
  return explained(`Cannot read "${path}"`, () => readFileSync(path));
}

/** Standard input stands in for "-", and for no file at all unless it is a terminal. */
export async function loadBytes(file: string | undefined): Promise<Uint8Array> {
  if (file !== undefined && file !== "-") return readFile(file);
  const chunks: Buffer[] = [];
  if (file === "-" || !process.stdin.isTTY) for await (const chunk of process.stdin) chunks.push(chunk);
  if (chunks.length > 0) return Buffer.concat(chunks);
  throw new TailpoolError(file ? "Standard input is empty." : "Give a file of prices or returns, or --demo.");
}
