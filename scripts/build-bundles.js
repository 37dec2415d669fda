// Bundles src/ into dist/: the library and the command for Node, the library for browsers, the app, and the types.
import { execFile } from "node:child_process";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { promisify } from "node:util";
import { buildApp, buildViewer } from "./bundles/app.js";
import { buildBrowserLibrary, buildWebWorker } from "./bundles/browser.js";
import { buildForNode } from "./bundles/node.js";

async function buildCode() {
  const [viewer, webWorker] = await Promise.all([buildViewer(), buildWebWorker()]);
  await Promise.all([buildForNode(viewer), buildBrowserLibrary(), buildApp(viewer, webWorker)]);
}

function buildTypes() {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  return promisify(execFile)(process.execPath, [tsc, "--project", "tsconfig.types.json"]);
}

const clear = () => rmSync("dist", { recursive: true, force: true });

clear();
const failure = (await Promise.allSettled([buildCode(), buildTypes()])).find(({ status }) => status === "rejected");
if (failure) {
  // Half a build must not pass for a fresh one.
  clear();
  console.error(failure.reason.stdout || failure.reason.message);
  process.exit(1);
}
