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
  writeFileSync("dist/node/LICENSES.txt", licences(bundle, await buildQuickCommands()));
}

/** These take less time than loading the command's many modules would, so they also get one file of their own. */
const QUICK_COMMANDS = ["fit", "describe"];

const withoutOtherCommands = {
  name: "without-other-commands",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\.\/\w+\.js$/ }, ({ kind, path }) =>
      kind === "dynamic-import" && !QUICK_COMMANDS.includes(path.slice(2, -3)) ? { path, external: true } : undefined,
    ),
};

/** Also writes the package's `bin`, which chooses between the two. */
function buildQuickCommands() {
  const choose = `${JSON.stringify(QUICK_COMMANDS)}.includes(process.argv[2]) ? require("./quick.cjs") : import("./cli.js")`;
  writeFileSync("dist/node/tailpool.cjs", `#!/usr/bin/env node\n${choose};\n`, { mode: 0o755 });
  return build({
    ...BASE,
    platform: "node",
    format: "cjs",
    minifyWhitespace: true,
    metafile: true,
    plugins: [withoutOtherCommands],
    define: { "import.meta.url": "__filename" },
    entryPoints: ["src/cli/main.ts"],
    outfile: "dist/node/quick.cjs",
  });
}
