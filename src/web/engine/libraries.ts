// What "#libraries" is in the app. Text, archives and xlsx need nothing but the page; the rest is a script beside it.
import { TailpoolError } from "../../common/errors.js";
import type { Contents, PiecewiseFile } from "../../data/formats/contents.js";
import type { Libraries, Load } from "../../data/formats/libraries.js";
import { type OpenOptions, openWith } from "../../data/formats/open.js";
import * as xml from "../../data/libraries/xml.js";
import * as zip from "../../data/libraries/zip.js";

export { csvLibrary } from "../../data/formats/browser.js";

/** The page's address, which the page puts before this script. */
declare const PAGE: string;
/** What the script that was imported last defines. */
declare const library: never;
declare function importScripts(url: string): void;

const loaded: Partial<Libraries> = { zip, xml };

const load: Load = (name) => {
  try {
    if (!loaded[name]) {
      importScripts(new URL(`${name}.js`, PAGE).href);
      loaded[name] = library;
    }
  } catch {
    throw new TailpoolError(
      `This file needs the app's ${name}.js, which could not be loaded. Open the app from its server, or save the file as CSV in UTF-8.`,
    );
  }
  return loaded[name]!;
};

export function open(file: PiecewiseFile, options: OpenOptions): Contents {
  return openWith(load, file, options);
}
