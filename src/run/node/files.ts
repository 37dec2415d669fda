// Files that appear whole or not at all, and the file system's errors in our words.
import { closeSync, openSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { TailpoolError } from "../../common/errors.js";

export type Pieces = Iterable<string | Uint8Array>;

/** The name of a file while it is being written. */
const PARTIAL_FILE = /\.\d+-\d+\.partial$/;

export function writeWhole(path: string, pieces: Pieces): void {
  const draft = new Draft(path);
  try {
    draft.write(pieces);
    draft.publish();
  } finally {
    draft.discard();
  }
}

/** A file that is written under a name of its own, and gets the real one in a single step. */
export class Draft {
  private readonly partial: string;

  constructor(readonly path: string) {
    // Processes on several machines may share both a folder and a process id.
    this.partial = `${path}.${process.pid}-${Math.floor(1e9 * Math.random())}.partial`;
  }

  write(pieces: Pieces): void {
    explained(`Cannot write "${this.path}"`, () => {
      const file = openSync(this.partial, "w");
      try {
        for (const piece of pieces) writeFileSync(file, piece);
      } finally {
        closeSync(file);
      }
    });
  }

  publish(): void {
    explained(`Cannot write "${this.path}"`, () => renameSync(this.partial, this.path));
  }

  discard(): void {
    attempt(() => rmSync(this.partial, { force: true }));
  }
}

export function removeFile(path: string): void {
  explained(`Cannot remove "${path}"`, () => rmSync(path, { force: true }));
}

/** Removes what killed runs were writing. A draft from `since` or later may belong to a run that is alive. */
export function removeDrafts(folder: string, since: number): void {
  for (const name of attempt(() => readdirSync(folder)) ?? []) {
    const path = join(folder, name);
    if (PARTIAL_FILE.test(name)) attempt(() => statSync(path).mtimeMs < since && rmSync(path));
  }
}

/** For a look at the file system that may well fail. */
export function attempt<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

const FILE_FAULTS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of the path is not a folder",
  EEXIST: "a file has that name",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "files may not be that large here",
  ENAMETOOLONG: "the name is too long",
  ELOOP: "its links go round in a circle",
};

export function faultOf({ code = "", message }: NodeJS.ErrnoException): string {
  return FILE_FAULTS[code] ?? message;
}

/** Turns the file system's errors into ours. */
export function explained<T>(what: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (typeof (error as NodeJS.ErrnoException).code !== "string") throw error;
    throw new TailpoolError(`${what}: ${faultOf(error as NodeJS.ErrnoException)}.`);
  }
}
