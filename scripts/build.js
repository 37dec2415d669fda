// Builds whatever is older than its sources: the kernels, then the bundles and their type declarations.
import { changedSince, ROOT } from "./files.js";

process.chdir(ROOT);
if (
  changedSince("src/wasm/generated.ts", [
    "assembly",
    "asconfig.json",
    "scripts/build-kernels.js",
    "scripts/invert-loops.js",
    "scripts/keep-calls.js",
    "scripts/kernel-catalogue.js",
  ])
) {
  await import("./build-kernels.js");
}
if (changedSince("dist/types/index.d.ts", ["src", "scripts", "package.json", "package-lock.json"])) {
  await import("./build-bundles.js");
}
