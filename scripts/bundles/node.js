// The library and the command for Node.
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { buildNodeLibraries, withNodeLibraries } from "./libraries.js";
import { BASE, bundleText, kernelBytes, licences, withoutKernels } from "./shared.js";

/** The report's views are rendered by Preact, which is bundled so that nobody has to install it. */
const withPreact = {
  name: "with-preact",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^preact/ }, ({ path }) => ({ path: fileURLToPath(import.meta.resolve(path)) })),
};

/** The package's `bin`. A broken installation is a crash, with the exit code that src/cli/exit.ts gives to those. */
const LAUNCHER = `#!/usr/bin/env node
import("./cli.js").catch((error) => {
  console.error("tailpool: Cannot start, so install it again: " + error.message);
  process.exitCode = 70;
});
`;

/** With the kernels, a thread's script is all the code that makes a figure, so their hash identifies the engine. */
async function buildThread() {
  const thread = await bundleText(["src/batch/node/thread.ts"], {
    platform: "node",
    minify: false,
    minifyWhitespace: true,
    plugins: [withoutKernels],
  });
  const engine = createHash("sha256").update(thread.text).update(kernelBytes()).digest("hex").slice(0, 16);
  return { ...thread, define: { THREAD_SCRIPT: JSON.stringify(thread.text), ENGINE_HASH: JSON.stringify(engine) } };
}

export async function buildForNode(viewer) {
  const thread = await buildThread();
  const bundle = await build({
    ...BASE,
    platform: "node",
    format: "esm",
    splitting: true,
    metafile: true,
    packages: "external",
    plugins: [withPreact, withNodeLibraries],
    define: { ...viewer, ...thread.define },
    entryPoints: { index: "src/index.ts", xlsx: "src/xlsx.ts", formats: "src/formats.ts", cli: "src/cli/main.ts" },
    outdir: "dist/node",
  });
  writeFileSync("dist/node/tailpool.cjs", LAUNCHER, { mode: 0o755 });
  writeFileSync("dist/node/LICENSES.txt", licences(bundle, thread, await buildNodeLibraries()));
}
