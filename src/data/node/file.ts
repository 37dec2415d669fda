import { closeSync, openSync, readSync } from "node:fs";
import type { PiecewiseFile } from "../formats/contents.js";

const PIECE = 1 << 15;

/** A regular file as input to a reader that never holds its bytes at once. Errors of the file system pass through. */
export function piecewiseFile(path: string): PiecewiseFile {
  return {
    *pieces() {
      const descriptor = openSync(path, "r");
      try {
        for (;;) {
          const piece = new Uint8Array(PIECE);
          const length = readSync(descriptor, piece);
          if (length === 0) return;
          yield piece.subarray(0, length);
        }
      } finally {
        closeSync(descriptor);
      }
    },
  };
}
