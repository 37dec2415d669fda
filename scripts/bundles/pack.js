// A server's gzip does poorly on base 64, so the browser's kernels are split into streams and deflated first.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { changedSince } from "../files.js";
import { kernelBytes } from "./shared.js";
import { split } from "./streams.js";

const PACKED = "build/packed-kernels.json";

/** What `unpack` takes, as JSON. Packing takes seconds, so it is kept until the kernels change. */
export async function packedKernels() {
  if (changedSince(PACKED, ["src/wasm/generated.ts", "scripts"])) {
    const streams = await Promise.all(split(kernelBytes()).map(deflated));
    mkdirSync("build", { recursive: true });
    writeFileSync(PACKED, JSON.stringify(streams));
  }
  return readFileSync(PACKED, "utf8");
}

/** Zopfli deflates better than zlib, in the same format. */
async function deflated(stream) {
  const { default: zopfli } = await import("@gfx/zopfli");
  // Its loader takes these over, and would bury any error of the build under its own source.
  process.removeAllListeners("uncaughtException").removeAllListeners("unhandledRejection");
  const bytes = await zopfli.deflateAsync(stream, { numiterations: 2 });
  return { length: stream.length, base64: Buffer.from(bytes).toString("base64") };
}
