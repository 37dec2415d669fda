// The package's `bin`. `fit` and `describe` take less time than loading the command's many modules would, so they get one
// script of their own, with V8's bytecode for it. Another version of V8 ignores that, and compiles the script itself.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { build } from "esbuild";
import { BASE, kernelBytes } from "./shared.js";

const QUICK_COMMANDS = ["fit", "describe"];
const BIN = "dist/node/tailpool.cjs";

const LAUNCHER = `#!/usr/bin/env node
if (${JSON.stringify(QUICK_COMMANDS)}.includes(process.argv[2])) {
  const { readFileSync } = require("node:fs");
  const filename = __dirname + "/quick.cjs";
  const cachedData = readFileSync(__dirname + "/quick.cache");
  exports.script = new (require("node:vm").Script)(readFileSync(filename, "utf8"), { filename, cachedData });
  exports.script.runInThisContext()(require, filename, __dirname);
} else import("./cli.js");
`;

/** Runs before the launcher, and saves what a run has compiled. */
const SAVE_CACHE = `
  import { writeFileSync } from "node:fs";
  import { createRequire } from "node:module";
  const bin = process.argv[1];
  process.on("exit", () => writeFileSync("dist/node/quick.cache", createRequire(bin)(bin).script.createCachedData()));`;

const slimmed = {
  name: "slimmed",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^\.\/\w+\.js$/ }, ({ kind, path }) =>
      kind === "dynamic-import" && !QUICK_COMMANDS.includes(path.slice(2, -3)) ? { path, external: true } : undefined,
    );
    // Commander loads it for commands in files of their own, and there are none.
    onResolve({ filter: /^node:child_process$/ }, ({ path }) => ({ path, namespace: "unused" }));
    onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "module.exports = {};" }));
    onLoad({ filter: /wasm[\\/]bytes\.ts$/ }, () => ({
      contents: 'export const kernelBytes = () => require("node:fs").readFileSync(__dirname + "/kernels.wasm");',
    }));
  },
};

export async function buildQuickCommands() {
  const bundle = await build({
    ...BASE,
    platform: "node",
    format: "cjs",
    minifyWhitespace: true,
    metafile: true,
    plugins: [slimmed],
    define: { "import.meta.url": "__filename" },
    banner: { js: "(function (require, __filename, __dirname) {" },
    footer: { js: "})" },
    stdin: { contents: 'import "./src/cli/main.ts";', resolveDir: "." },
    ignoreAnnotations: true,
    outfile: "dist/node/quick.cjs",
  });
  writeFileSync("dist/node/kernels.wasm", kernelBytes());
  writeFileSync("dist/node/quick.cache", "");
  writeFileSync(BIN, LAUNCHER, { mode: 0o755 });
  const saveCache = `data:text/javascript,${encodeURIComponent(SAVE_CACHE)}`;
  execFileSync(process.execPath, ["--import", saveCache, BIN, "fit", "--demo"], { stdio: "pipe" });
  return bundle;
}
