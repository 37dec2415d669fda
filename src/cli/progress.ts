import type { Progress } from "../study/runner.js";

const WIDTH = 30;
const REDRAW_MS = 80;
const CLEAR_LINE = "\r\x1b[K";

/** Runs a job under a progress bar, if stderr is a terminal. */
export async function withProgressBar<T>(job: (onProgress?: (progress: Progress) => void) => Promise<T>): Promise<T> {
  if (!process.stderr.isTTY) return job();
  let drawn = 0;
  try {
    return await job(({ stage, fraction }) => {
      if (performance.now() - drawn < REDRAW_MS) return;
      drawn = performance.now();
      const bar = "█".repeat(Math.round(WIDTH * fraction)).padEnd(WIDTH, "░");
      process.stderr.write(`${CLEAR_LINE}${bar} ${Math.floor(100 * fraction)}% ${stage}`);
    });
  } finally {
    process.stderr.write(CLEAR_LINE);
  }
}
