// The batch's folder: a stored format, which docs/batch.md describes and every later release must open.
import { existsSync, mkdirSync, readdirSync, readFileSync, type Stats } from "node:fs";
import { join } from "node:path";
import { TailpoolError } from "../../common/errors.js";
import { rankingCsv, summaryCsv } from "../../report/batch-csv.js";
import { jsonPieces } from "../../report/json.js";
import { attempt, explained, removeDrafts, removeFile, writeWhole } from "../../run/node/files.js";
import { beginningOf, type FileName, notOurs, refusal, ResultFolder } from "../../run/node/result-folder.js";
import type { BatchResult, SeriesResult } from "../../study/batch/result.js";

const FORMAT = "tailpool batch";
const FORMAT_VERSION = 1;
const MARKER = "batch.json";
const FILES: FileName[] = [MARKER, "result.json", "summary.csv", "ranking.csv", "report.html"];
const FOLDERS = ["series", "shards", "cache"];

/** The names in the folder that are the batch's to overwrite. */
export const OWN_NAMES = [...FILES, ...FOLDERS];

/** Where a series' result goes, and the key that it must have there. */
export interface Place {
  file: string;
  key: string;
}

export function isBatchFolder(path: string): boolean {
  return readJson<{ format?: string }>(join(path, MARKER))?.format === FORMAT;
}

export class Folder {
  private readonly opened = Date.now();
  private withdrawn = false;
  private summaries?: ResultFolder;

  /** To read. */
  constructor(readonly path: string) {
    if (typeof path !== "string" || path === "") throw new TailpoolError("The batch's folder must be a path.");
    const { formatVersion = FORMAT_VERSION } = this.read<{ formatVersion?: number }>(MARKER) ?? {};
    if (formatVersion <= FORMAT_VERSION) return;
    throw new TailpoolError(
      `The folder "${path}" has format ${formatVersion}, and this tailpool knows only ${FORMAT_VERSION}. ` +
        "Upgrade tailpool, or choose another folder.",
    );
  }

  /** To write. Called before the work, so that a bad path costs no waiting. */
  static create(path: string, inputs: Stats[] = []): Folder {
    const folder = new Folder(path);
    if (!isBatchFolder(path)) folder.checkUnused();
    folder.summaries = new ResultFolder(path, FILES, inputs);
    folder.makeFolder("series");
    folder.makeFolder("cache");
    folder.write(MARKER, { format: FORMAT, formatVersion: FORMAT_VERSION });
    return folder;
  }

  /** Nothing if the file is missing, cut short, or was made for another key. */
  loadResult({ file, key }: Place): SeriesResult | undefined {
    const { key: found, ...result } = this.read<SeriesResult & { key: string }>(file) ?? {};
    return found === key && "methods" in result ? (result as SeriesResult) : undefined;
  }

  /** A result that was there a moment ago, or that a shard's list promises. */
  requireResult(name: string, place: Place): SeriesResult {
    const result = this.loadResult(place);
    if (result) return result;
    throw new TailpoolError(
      `The result of "${name}" in "${this.path}" is missing, damaged or from another run. Run its batch or shard again.`,
    );
  }

  loadCache({ file }: Place): Uint8Array {
    return attempt(() => readFileSync(join(this.path, cacheFile(file)))) ?? new Uint8Array();
  }

  /** Without a result it removes the earlier one, whose figures would pass for current. A cache never misleads. */
  saveResult({ file, key }: Place, result: SeriesResult | null, cache?: Uint8Array): void {
    if (!result || cache?.length === 0) this.remove(cacheFile(file));
    else if (cache) writeWhole(join(this.path, cacheFile(file)), [cache]);
    if (!result && !existsSync(join(this.path, file))) return;
    if (!this.withdrawn) this.summaries!.withdraw();
    this.withdrawn = true;
    if (result) this.write(file, { key, ...result });
    else this.remove(file);
  }

  /** `places` is by name. Results are read back one at a time. */
  async writeSummaries(result: BatchResult, places: Map<string, Place>): Promise<void> {
    for (const name of FOLDERS) removeDrafts(join(this.path, name), this.opened);
    const load = (name: string): SeriesResult => this.requireResult(name, places.get(name)!);
    this.summaries!.write({
      "result.json": jsonPieces(result),
      "summary.csv": summaryCsv(result, load),
      "ranking.csv": rankingCsv(result),
      "report.html": [(await import("../../report/html/batch-page.js")).batchPage(result, (name) => load(name).recent)],
    });
  }

  read<T>(file: string): T | undefined {
    return readJson(join(this.path, file));
  }

  write(file: string, content: object): void {
    writeWhole(join(this.path, file), jsonPieces(content));
  }

  remove(file: string): void {
    removeFile(join(this.path, file));
  }

  makeFolder(name: string): void {
    explained(`Cannot make the folder "${this.path}"`, () => mkdirSync(join(this.path, name), { recursive: true }));
  }

  list(name: string): string[] {
    const path = join(this.path, name);
    return existsSync(path) ? explained(`Cannot read "${path}"`, () => readdirSync(path)).sort() : [];
  }

  /** A folder without the marker may have a series/ of the user's own. */
  private checkUnused(): void {
    const isForeign = (file: string): boolean => !/^\{\s*"key":/.test(beginningOf(file) ?? "");
    const files = this.list("series").map((name) => join(this.path, "series", name));
    const foreign = files.find((file) => /\.json$/i.test(file) && isForeign(file));
    if (foreign) throw refusal(notOurs(foreign));
  }
}

function cacheFile(seriesFile: string): string {
  return seriesFile.replace(/^series(.*)json$/, "cache$1tailpool");
}

/** Whatever cannot be read as JSON counts as missing, and is made again. */
function readJson<T>(path: string): T | undefined {
  return attempt(() => JSON.parse(readFileSync(path, "utf8"))) ?? undefined;
}
