import { completed, type OptionsOf } from "../options/options.js";
import type { Contents } from "./formats/contents.js";

/** A file's bytes, its text, its rows (arrays of cells, or records), or what `openFile` gives. */
export type TableInput = Uint8Array | ArrayBuffer | string | readonly unknown[] | Contents;

/** Each option overrides what the reader would conclude from the file. */
export type ReadSeriesOptions = OptionsOf<"readSeries">;
export type ReadPanelOptions = OptionsOf<"readPanel">;
/** What both take. */
export type ReadOptions = Pick<ReadSeriesOptions, keyof ReadSeriesOptions & keyof ReadPanelOptions>;

export type DateOrder = NonNullable<ReadOptions["dateOrder"]>;
export type DecimalMark = NonNullable<ReadOptions["decimal"]>;

export function checkOptions(options: ReadOptions): void {
  completed("readSeries", options);
}
