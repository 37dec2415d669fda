// What a benchmark suite measures and prints with.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import Benchmark from "benchmark";
import { measureYardstick } from "./yardstick.js";

const CLI = fileURLToPath(new URL("../dist/node/tailpool.cjs", import.meta.url));
const REPORT_MEMORY = new URL("report-memory.js", import.meta.url).href;

export function createTools(dataFolder) {
  // A shared machine can run at half its speed for a while. A Y from such a spell would flatter every figure.
  let yardstick = Math.min(...Array.from({ length: 10 }, measureYardstick));
  return {
    /** The least Y so far. */
    get yardstick() {
      return yardstick;
    },

    /** The mean seconds of one call of a short synchronous function. */
    time(work) {
      const benchmark = new Benchmark({ fn: () => work(), maxTime: 1.5, minSamples: 3 }).run();
      if (benchmark.error) throw benchmark.error;
      return benchmark.stats.mean;
    },

    /** Runs `tailpool` as a process of its own; gives the fastest run, with its peak memory and its output. */
    command(args, { runs = 1 } = {}) {
      const results = Array.from({ length: runs }, () => {
        const began = performance.now();
        const options = { encoding: "utf8", maxBuffer: 2 ** 30, stdio: ["ignore", "pipe", "pipe", "pipe"] };
        const { status, output } = spawnSync(process.execPath, ["--import", REPORT_MEMORY, CLI, ...args], options);
        if (status !== 0) throw new Error(`tailpool ${args.join(" ")} failed:\n${output[2]}`);
        return { seconds: (performance.now() - began) / 1000, megabytes: Number(output[3]), stdout: output[1] };
      });
      return results.sort((a, b) => a.seconds - b.seconds)[0];
    },

    /** The least seconds that Node takes to start and end. */
    emptyNode() {
      const times = Array.from({ length: 15 }, () => {
        const began = performance.now();
        spawnSync(process.execPath, ["--eval", ""]);
        return (performance.now() - began) / 1000;
      });
      return Math.min(...times);
    },

    /** The path of a market data file, or undefined if the data folder lacks it or none was given. */
    dataFile(name) {
      const path = dataFolder && join(dataFolder, name);
      return path && existsSync(path) ? path : undefined;
    },

    /** Prints one line: the time in Y and in seconds, against a `budget` in Y if there is one. */
    report(label, seconds, { budget, note = "" } = {}) {
      yardstick = Math.min(yardstick, measureYardstick());
      const inY = seconds / yardstick;
      const figure = (value) => value.toLocaleString("en-US", { maximumSignificantDigits: 3 });
      const clock =
        seconds < 1e-3
          ? `${figure(seconds * 1e6)} µs`
          : seconds < 1
            ? `${figure(seconds * 1e3)} ms`
            : `${figure(seconds)} s`;
      const verdict = budget ? `${inY <= budget ? "within" : "OVER"} ${figure(budget)} Y` : "";
      console.log(
        `  ${label.padEnd(52)}${figure(inY).padStart(11)} Y${clock.padStart(10)}  ${[verdict, note].filter(Boolean).join("; ")}`,
      );
    },
  };
}
