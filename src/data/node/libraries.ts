// What "#libraries" is in Node: each library loads when a file first needs it, so that the command starts fast.
import type { Contents, PiecewiseFile } from "../formats/contents.js";
import type { Libraries, Load } from "../formats/libraries.js";
import { type OpenOptions, openWith } from "../formats/open.js";
import lazy from "./lazy.cjs";

export const csvLibrary = (): typeof import("../libraries/csv.js") => lazy.csv();

const load: Load = (name) => lazy[name]() as Libraries[typeof name];

export function open(file: PiecewiseFile, options: OpenOptions): Contents {
  return openWith(load, file, options);
}
