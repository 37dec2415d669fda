// The library for browsers. Dependencies are bundled in, so that a plain <script type="module"> can import it.
import { writeFileSync } from "node:fs";
import { build } from "esbuild";
import { BROWSER, bundleText, licences } from "./shared.js";

/** A web worker is sent the compiled kernels, so it carries none. */
const withoutKernels = {
  name: "without-kernels",
  setup: ({ onLoad }) =>
    onLoad({ filter: /wasm[\\/]generated\.ts$/ }, () => ({ contents: 'export const WASM_BASE64 = "";' })),
};

/** Gives the constants that embed the worker. */
export async function buildWebWorker() {
  const { text } = await bundleText("src/run/web-worker.ts", { plugins: [withoutKernels] });
  return { WEB_WORKER_SOURCE: JSON.stringify(text) };
}

export async function buildBrowserLibrary(webWorker) {
  // Each entry is one file. The XML parser of the second looks for Node's streams and does without.
  const entryPoints = ["src/index.ts", "src/xlsx.ts"];
  const bundle = await build({ ...BROWSER, format: "esm", entryPoints, define: webWorker, outdir: "dist/browser" });
  writeFileSync("dist/browser/LICENSES.txt", licences(bundle));
}
