// The library for browsers. Dependencies are bundled in, so that a plain <script type="module"> can import it.
import { writeFileSync } from "node:fs";
import { deflateRawSync } from "node:zlib";
import { build } from "esbuild";
import { BROWSER, bundleText, kernelBytes, licences, withoutKernels } from "./shared.js";

const bundleCode = (contents, options) => bundleText([], { stdin: { contents, resolveDir: "." }, ...options });

/** Gives the constants that embed a worker's own script, for the app. */
export async function buildWebWorker() {
  const code = 'import { serveTasks } from "./src/run/web-worker.ts"; serveTasks();';
  const { text } = await bundleCode(code, { plugins: [withoutKernels] });
  return { WEB_WORKER_SOURCE: JSON.stringify(text) };
}

/** A server's gzip does poorly on base 64, so the kernels are deflated first: a quarter less to download. */
function deflatedKernels() {
  const bytes = kernelBytes();
  const code = `
    import inflate from "tiny-inflate";
    const DEFLATED = "${deflateRawSync(bytes, { level: 9 }).toString("base64")}";
    export const bytes = () =>
      inflate(Uint8Array.from(atob(DEFLATED), (byte) => byte.charCodeAt(0)), new Uint8Array(${bytes.length}));`;
  return bundleCode(code, { globalName: "kernels" });
}

/**
 * The library is one function, whose own text is its workers' script, so that no code is downloaded twice. Its syntax
 * is old enough for a user's bundler to leave it self-contained; if one does not, the work stays on the calling thread.
 */
export async function buildBrowserLibrary() {
  const code = 'export * from "./src/index.ts"; export { serveTasks } from "./src/run/web-worker.ts";';
  const [library, kernels, { metafile }, xlsx, formats] = await Promise.all([
    bundleCode(code, { plugins: [withoutKernels], globalName: "exported", target: "es2020" }),
    deflatedKernels(),
    bundleText(["src/index.ts"], { format: "esm", plugins: [withoutKernels], minify: false }),
    // The XML parser looks for Node's streams and does without.
    build({ ...BROWSER, format: "esm", entryPoints: ["src/xlsx.ts"], outdir: "dist/browser" }),
    build({
      ...BROWSER,
      format: "esm",
      splitting: true,
      entryPoints: ["src/formats.ts"],
      chunkNames: "formats/[name]-[hash]",
      outdir: "dist/browser",
    }),
  ]);
  const [{ exports }] = Object.values(metafile.outputs);
  const lines = [
    `function library(KERNEL_BYTES, WEB_WORKER_SOURCE) {${library.text}return exported}`,
    kernels.text,
    `export const { ${exports.join(", ")} } = library(kernels.bytes, "(" + library + ")().serveTasks()");`,
  ];
  writeFileSync("dist/browser/index.js", lines.join("\n"));
  writeFileSync("dist/browser/LICENSES.txt", licences(library, kernels, xlsx, formats));
}
