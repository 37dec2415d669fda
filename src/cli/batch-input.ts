// A batch's files and folders → series. One file is open at a time.
import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, parse, relative, resolve, sep } from "node:path";
import { isBatchFolder, OWN_NAMES } from "../batch/node/folder.js";
import type { Item, Source } from "../batch/source.js";
import { TailpoolError } from "../common/errors.js";
import { sum } from "../common/statistics.js";
import { piecewiseFile } from "../data/node/file.js";
import { checkOptions, type ReadSeriesOptions } from "../data/options.js";
import { type EachSeries, readEachSeries, type SeriesOutcome } from "../data/read-series.js";
import { attempt, explained } from "../run/node/files.js";
import { loadBytes, withOtherFile } from "./input.js";

const TABLE_FILE = /\.((csv|tsv|txt|json)(\.gz|\.zip)?|xlsx?|parquet|zip)$/i;
/** Hidden files, and the locks that a spreadsheet leaves beside an open workbook. */
const HIDDEN = /^(\.|~\$)/;
const STANDARD_INPUT = "-";

export function fileSource(paths: string[], out: string, given: ReadSeriesOptions): Source {
  const options = withOtherFile(given);
  checkOptions(options);
  const files = findFiles(paths, out);
  const origins = originsOf(files);
  const sizes = files.map((file) => attempt(() => statSync(file).size) || 1);
  const allBytes = sum(sizes);
  let [opened, openedBytes, found] = [0, 0, 0];
  // Files that are not open yet are taken to be like the others: of one series each, or of as many for their size.
  const expected = (): number => (found === opened ? files.length : Math.round((found * allBytes) / openedBytes));

  async function* items(): AsyncGenerator<Item> {
    // Held back until some file proves readable: if none does, the command is wrong and the folder stays as it is.
    let unread: Item[] | undefined = [];
    for (const file of files) {
      const origin = origins[opened];
      const each = await openFile(file, origin, options);
      openedBytes += sizes[opened++];
      found += typeof each === "string" ? 1 : each.names.length;
      if (typeof each === "string") {
        const failure = { name: parse(origin).name, origin, error: each };
        if (unread) unread.push(failure);
        else yield failure;
        continue;
      }
      yield* unread ?? [];
      unread = undefined;
      for (const outcome of each) {
        const name =
          each.names.length === 1 && isNamedByFile(outcome, file)
            ? parse(file.replace(/(?<=\.(csv|tsv|txt|json))\.(gz|zip)$/i, "")).name
            : outcome.name;
        yield outcome.error ? { name, origin, error: outcome.error.message } : { name, origin, series: outcome.series };
      }
    }
    if (unread) throw new TailpoolError(`${files.length > 1 ? "No file can be read. " : ""}${unread[0].error}`);
  }
  return { items: items(), expected };
}

/** A file of one asset calls its column "Close" or the like; a symbol, or a column among many, is a name. */
function isNamedByFile({ series }: SeriesOutcome, file: string): boolean {
  const { symbol = null, series: offered = [] } = series?.reading ?? {};
  return file !== STANDARD_INPUT && symbol === null && offered.length <= 1;
}

/** The file's series, or why it cannot be read. */
async function openFile(file: string, origin: string, options: ReadSeriesOptions): Promise<EachSeries | string> {
  try {
    if (file === STANDARD_INPUT) return readEachSeries(await loadBytes(file), options);
    // A pipe can be read only once.
    return explained("It cannot be read", () =>
      readEachSeries(statSync(file).isFile() ? piecewiseFile(file) : readFileSync(file), options),
    );
  } catch (error) {
    if (!(error instanceof TailpoolError)) throw error;
    return `${origin}: ${error.message}`;
  }
}

function isUsersTable(name: string): boolean {
  return TABLE_FILE.test(name) && !HIDDEN.test(name) && !OWN_NAMES.includes(name);
}

/** Each file once: in the order given, and within a folder by name. */
export function findFiles(paths: string[], out?: string): string[] {
  const target = out === undefined ? "" : realPath(out);
  const seen = new Set<string>();
  const visit = (path: string, given: boolean): string[] => {
    const real = path === STANDARD_INPUT ? path : realPath(path);
    if (given && target && (real === target || OWN_NAMES.some((name) => isWithin(real, join(target, name))))) {
      throw new TailpoolError(
        `The batch would write over its input "${basename(path)}". Give --out a folder of its own.`,
      );
    }
    const isFolder = path !== STANDARD_INPUT && attempt(() => statSync(path).isDirectory());
    if (!given && isFolder && real === target && !isBatchFolder(path) && readdirSync(path).some(isUsersTable)) {
      throw new TailpoolError(`"${out}" holds a part of the input. Give --out a folder of its own.`);
    }
    if (!given && (isFolder ? real === target || isBatchFolder(path) : !TABLE_FILE.test(path))) return [];
    // Links to one folder could go round for ever; links to one file are series with names of their own.
    const identity = isFolder ? real : path;
    if (seen.has(identity)) return [];
    seen.add(identity);
    if (!isFolder) return [path];
    const names = explained(`Cannot read "${path}"`, () => readdirSync(path)).filter((name) => !HIDDEN.test(name));
    return names.sort().flatMap((name) => visit(join(path, name), false));
  };
  if (paths.some((path) => /^\w{2,}:\/\//.test(path))) {
    throw new TailpoolError("A URL is not a file. Download the data first; a queue's URL goes after --queue.");
  }
  const files = paths.flatMap((path) => visit(path === STANDARD_INPUT ? path : resolve(path), true));
  if (files.length > 0) return files;
  throw new TailpoolError("There is no csv, tsv, txt, json or xlsx file there. Name files of other kinds one by one.");
}

/** Each file's name, with only the folders that tell it from a namesake: results must not depend on where files lie. */
function originsOf(files: string[]): string[] {
  const roots = new Map<string, string>();
  for (const file of files) {
    let root = roots.get(basename(file)) ?? dirname(file);
    while (!isWithin(file, root) && dirname(root) !== root) root = dirname(root);
    roots.set(basename(file), root);
  }
  return files.map((file) =>
    file === STANDARD_INPUT ? "standard input" : relative(roots.get(basename(file))!, file).replaceAll(sep, "/"),
  );
}

function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

function realPath(path: string): string {
  return attempt(() => realpathSync(path)) ?? resolve(path);
}
