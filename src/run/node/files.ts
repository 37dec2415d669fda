// Files that appear whole or not at all, and the file system's errors in our words.
import { closeSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { TailpoolError } from "../../common/errors.js";

/** The name of a file while it is being written. */
export const PARTIAL_FILE = /\.\d+-\d+\.partial$/;

export function writeWhole(path: string, pieces: Iterable<string>): void {
  // Processes on several machines may share both a folder and a process id.
  const partial = `${path}.${process.pid}-${Math.floor(1e9 * Math.random())}.partial`;
  explained(`Cannot write "${path}"`, () => {
    const file = openSync(partial, "w");
    try {
      try {
        for (const piece of pieces) writeFileSync(file, piece);
      } finally {
        closeSync(file);
      }
      renameSync(partial, path);
    } finally {
      rmSync(partial, { force: true });
    }
  });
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
  ELOOP: "its links go round in a circle",
};

/** Turns the file system's errors into ours. */
export function explained<T>(what: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (typeof code !== "string") throw error;
    throw new TailpoolError(`${what}: ${FILE_FAULTS[code] ?? message}.`);
  }
}
