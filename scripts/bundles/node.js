// The library and the command for Node.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { BASE, licences } from "./shared.js";

/** The report's views are rendered by Preact, which is bundled so that nobody has to install it. */
const withPreact = {
  name: "with-preact",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^preact/ }, ({ path }) => ({ path: fileURLToPath(import.meta.resolve(path)) })),
};

export async function buildForNode(viewer) {
  const bundle = await build({
    ...BASE,
    platform: "node",
    format: "esm",
    splitting: true,
    metafile: true,
    packages: "external",
    plugins: [withPreact],
    define: viewer,
    entryPoints: {
      index: "src/index.ts",
      xlsx: "src/xlsx.ts",
      cli: "src/cli/main.ts",
      worker: "src/run/node/worker.ts",
      "batch-thread": "src/batch/node/thread.ts",
    },
    outdir: "dist/node",
  });
  writeFileSync("dist/node/tailpool.cjs", '#!/usr/bin/env node\nimport("./cli.js");\n', { mode: 0o755 });
  writeFileSync("dist/node/LICENSES.txt", licences(bundle));
}
