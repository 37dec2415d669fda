// The batch's folder: a stored format, which docs/batch.md describes and every later release must open.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { TailpoolError } from "../../common/errors.js";
import { rankingCsv, summaryCsv } from "../../report/batch-csv.js";
import { explained, PARTIAL_FILE, writeWhole } from "../../run/node/files.js";
import type { BatchResult } from "../../study/batch/result.js";
import type { Result } from "../../study/result.js";

const FORMAT = "tailpool batch";
const FORMAT_VERSION = 1;
const MARKER = "batch.json";
/** result.json is removed first and written last, so it is there only if the others are whole and current. */
const SUMMARIES = ["result.json", "summary.csv", "ranking.csv", "report.html"];

/** The names in the folder that are the batch's to overwrite. */
export const OWN_NAMES = [MARKER, "series", "shards", ...SUMMARIES];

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
  static create(path: string): Folder {
    const folder = new Folder(path);
    folder.makeFolder("series");
    folder.write(MARKER, { format: FORMAT, formatVersion: FORMAT_VERSION });
    return folder;
  }

  /** Nothing if the file is missing, cut short, or was made for another key. */
  loadResult({ file, key }: Place): Result | undefined {
    const { key: found, ...result } = this.read<Result & { key: string }>(file) ?? {};
    return found === key && "methods" in result ? (result as Result) : undefined;
  }

  /** A result that was there a moment ago, or that a shard's list promises. */
  requireResult(name: string, place: Place): Result {
    const result = this.loadResult(place);
    if (result) return result;
    throw new TailpoolError(
      `The result of "${name}" in "${this.path}" is missing, damaged or from another run. Run its batch or shard again.`,
    );
  }

  /** Without a result it removes the earlier one, whose figures would pass for current. */
  saveResult({ file, key }: Place, result: Result | null): void {
    if (!result && !existsSync(join(this.path, file))) return;
    if (!this.withdrawn) this.withdrawSummaries();
    if (result) this.write(file, { key, ...result });
    else this.remove(file);
  }

  /** `places` is by name. Results are read back one at a time. */
  async writeSummaries(result: BatchResult, places: Map<string, Place>): Promise<void> {
    this.withdrawSummaries();
    this.removeLeftovers();
    const load = (name: string): Result => this.requireResult(name, places.get(name)!);
    writeWhole(join(this.path, "summary.csv"), summaryCsv(result, load));
    writeWhole(join(this.path, "ranking.csv"), rankingCsv(result));
    writeWhole(join(this.path, "report.html"), [(await import("../../report/html/batch-page.js")).batchPage(result)]);
    this.write("result.json", result);
  }

  read<T>(file: string): T | undefined {
    return readJson(join(this.path, file));
  }

  write(file: string, content: object): void {
    writeWhole(join(this.path, file), [`${JSON.stringify(content, null, 2)}\n`]);
  }

  remove(file: string): void {
    const path = join(this.path, file);
    explained(`Cannot remove "${path}"`, () => rmSync(path, { force: true }));
  }

  makeFolder(name: string): void {
    explained(`Cannot make the folder "${this.path}"`, () => mkdirSync(join(this.path, name), { recursive: true }));
  }

  list(name: string): string[] {
    const path = join(this.path, name);
    return existsSync(path) ? explained(`Cannot read "${path}"`, () => readdirSync(path)).sort() : [];
  }

  private withdrawSummaries(): void {
    for (const file of SUMMARIES) this.remove(file);
    this.withdrawn = true;
  }

  /** What killed runs were writing. A newer file may belong to a run that is alive. */
  private removeLeftovers(): void {
    for (const folder of ["", "series", "shards"]) {
      for (const name of this.list(folder).filter((name) => PARTIAL_FILE.test(name))) {
        const { mtimeMs = Infinity } = statSync(join(this.path, folder, name), { throwIfNoEntry: false }) ?? {};
        if (mtimeMs < this.opened) this.remove(join(folder, name));
      }
    }
  }
}

/** Whatever cannot be read as JSON counts as missing, and is made again. */
function readJson<T>(path: string): T | undefined {
  try {
    return JSON.parse(readFileSync(path, "utf8")) ?? undefined;
  } catch {
    return undefined;
  }
}
