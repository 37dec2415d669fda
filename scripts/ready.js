// Makes a checkout ready to run: installs the dependencies if they are missing or stale, then builds what is stale.
import { execSync } from "node:child_process";
import { changedSince, ROOT } from "./files.js";

if (changedSince("node_modules/.package-lock.json", ["package-lock.json"])) {
  // Output goes to stderr, so that stdout carries only the result of the command that follows.
  execSync("npm ci --include=dev --ignore-scripts", { cwd: ROOT, stdio: ["ignore", 2, 2] });
}
await import("./build.js");
