// The entry "tailpool/formats": every format for browsers, with each library fetched when a file first needs it.
import type { Contents } from "./data/formats/contents.js";
import type { Libraries, Load } from "./data/formats/libraries.js";
import { type OpenOptions, openWith } from "./data/formats/open.js";
import { decode, piecesOf } from "./data/rows/text.js";

const IMPORTS = {
  zip: () => import("./data/libraries/zip.js"),
  xml: () => import("./data/libraries/xml.js"),
  xls: () => import("./data/libraries/xls.js"),
  parquet: () => import("./data/libraries/parquet.js"),
  charsets: () => import("./data/libraries/charsets.js"),
};

class NotLoaded {
  constructor(readonly library: keyof Libraries) {}
}

const loaded: Partial<Libraries> = {};

const load: Load = (name) => {
  if (!loaded[name]) throw new NotLoaded(name);
  return loaded[name]!;
};

/** Opens a file of any format, for readSeries, readPanel or readEachSeries. In Node those take the bytes themselves. */
export async function openFile(bytes: Uint8Array | ArrayBuffer, options: OpenOptions = {}): Promise<Contents> {
  const view = bytes instanceof Uint8Array ? bytes : new Uint8Array(bytes);
  // What a file needs shows only as it is unwrapped.
  for (;;) {
    try {
      const contents = openWith(load, { pieces: () => piecesOf(view) }, options);
      if ("pieces" in contents) for (const piece of decode(contents, options.encoding)) void piece;
      return contents;
    } catch (error) {
      if (!(error instanceof NotLoaded)) throw error;
      Object.assign(loaded, { [error.library]: await IMPORTS[error.library]() });
    }
  }
}
