// Bundles src/ into dist/: one build for Node, one for browsers, and the type declarations of both.
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";

rmSync("dist", { recursive: true, force: true });
const shared = { bundle: true, splitting: true, format: "esm", target: "es2022", logLevel: "warning" };

await build({
  ...shared,
  platform: "node",
  packages: "external",
  entryPoints: { index: "src/index.ts", xlsx: "src/xlsx.ts", cli: "src/cli/main.ts", worker: "src/run/node/worker.ts" },
  outdir: "dist/node",
});

// Dependencies are bundled in, so that a plain <script type="module"> can import it.
await build({ ...shared, platform: "browser", minify: true, entryPoints: ["src/index.ts"], outdir: "dist/browser" });
// Built apart, so that the library shares no chunk with it. The XML parser looks for Node's streams and does without.
await build({ ...shared, platform: "browser", minify: true, entryPoints: ["src/xlsx.ts"], outdir: "dist/browser" });

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
const { status } = spawnSync(process.execPath, [tsc, "--emitDeclarationOnly", "--noCheck"], {
  stdio: ["ignore", 2, 2],
});
if (status !== 0) process.exit(1);
