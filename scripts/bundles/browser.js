// The library for browsers. Dependencies are bundled in, so that a plain <script type="module"> can import it.
import { readFileSync, writeFileSync } from "node:fs";
import { deflateRawSync } from "node:zlib";
import { build } from "esbuild";
import { BROWSER, bundleText, licences } from "./shared.js";

/** Puts other code in the place of src/wasm/bytes.ts. */
const kernelBytes = (contents) => ({
  name: "kernel-bytes",
  setup: ({ onLoad }) => onLoad({ filter: /wasm[\\/]bytes\.ts$/ }, () => ({ contents })),
});

/** A web worker is sent the compiled kernels, so it carries none. */
const withoutKernels = kernelBytes("export function kernelBytes() {}");

/** A server's gzip does poorly on base 64, so the kernels are deflated first: a quarter less to download. */
function deflatedKernels() {
  const bytes = Buffer.from(/WASM_BASE64.*"(.*)"/.exec(readFileSync("src/wasm/generated.ts", "utf8"))[1], "base64");
  return kernelBytes(`
    import inflate from "tiny-inflate";
    const DEFLATED = "${deflateRawSync(bytes, { level: 9 }).toString("base64")}";
    export const kernelBytes = () =>
      inflate(Uint8Array.from(atob(DEFLATED), (byte) => byte.charCodeAt(0)), new Uint8Array(${bytes.length}));
  `);
}

/** Gives the constants that embed the worker. */
export async function buildWebWorker() {
  const { text } = await bundleText("src/run/web-worker.ts", { plugins: [withoutKernels] });
  return { WEB_WORKER_SOURCE: JSON.stringify(text) };
}

export async function buildBrowserLibrary(webWorker) {
  // Each entry is one file. The XML parser of the second looks for Node's streams and does without.
  const entryPoints = ["src/index.ts", "src/xlsx.ts"];
  const bundle = await build({
    ...BROWSER,
    format: "esm",
    entryPoints,
    define: webWorker,
    plugins: [deflatedKernels()],
    outdir: "dist/browser",
  });
  writeFileSync("dist/browser/LICENSES.txt", licences(bundle));
}
