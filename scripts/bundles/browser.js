// The library for browsers. Dependencies are bundled in, so that a plain <script type="module"> can import it.
import { writeFileSync } from "node:fs";
import { build } from "esbuild";
import { minify } from "terser";
import { packedKernels } from "./pack.js";
import { BROWSER, bundleText, licences, withoutKernels } from "./shared.js";
import { withBareOptions, withPapaParser } from "./trim.js";

const bundleCode = (contents, options) => bundleText([], { stdin: { contents, resolveDir: "." }, ...options });

/** Gives the constants that embed a worker's own script, for the app. */
export async function buildWebWorker() {
  const code = 'import { serveTasks } from "./src/run/web-worker.ts"; serveTasks();';
  const { text } = await bundleCode(code, { plugins: [withoutKernels] });
  return { WEB_WORKER_SOURCE: JSON.stringify(text) };
}

/** A script that defines `kernels.bytes`. */
async function kernelsCode() {
  const code = `
    import { unpack } from "./scripts/bundles/unpack.js";
    export const bytes = () => unpack(${await packedKernels()});`;
  return bundleCode(code, { globalName: "kernels" });
}

/** A script that defines `exported`. Terser's names and order suit gzip better than esbuild's. */
async function libraryCode() {
  const code = 'export * from "./src/index.ts"; export { serveTasks } from "./src/run/web-worker.ts";';
  const { text, metafile } = await bundleCode(code, {
    plugins: [withoutKernels, withBareOptions, withPapaParser],
    globalName: "exported",
    target: "es2020",
    // Fields are assigned, as TypeScript does for this target, and not defined through a helper.
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, verbatimModuleSyntax: true } },
  });
  const minified = await minify(text, { ecma: 2020, compress: { lhs_constants: false } });
  return { text: minified.code, metafile };
}

/**
 * The library is one function, whose own text is its workers' script, so that no code is downloaded twice. Its syntax
 * is old enough for a user's bundler to leave it self-contained; if one does not, the work stays on the calling thread.
 */
export async function buildBrowserLibrary() {
  const [library, kernels, { metafile }, xlsx, formats] = await Promise.all([
    libraryCode(),
    kernelsCode(),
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
