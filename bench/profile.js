// Where a command's main thread spends its time.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const CLI = fileURLToPath(new URL("../dist/node/tailpool.cjs", import.meta.url));

/** Shares of the samples: `inKernels`, and `within` any of some functions. */
export function profileOf(args) {
  const folder = mkdtempSync(join(tmpdir(), "tailpool-profile-"));
  const flags = ["--cpu-prof", `--cpu-prof-dir=${folder}`, "--cpu-prof-name=main"];
  execFileSync(process.execPath, [...flags, CLI, ...args], { stdio: "ignore" });
  const { nodes, samples } = JSON.parse(readFileSync(join(folder, "main"), "utf8"));
  rmSync(folder, { recursive: true });

  const frames = new Map(nodes.map(({ id, callFrame }) => [id, callFrame]));
  const parents = new Map(nodes.flatMap(({ id, children = [] }) => children.map((child) => [child, id])));
  const share = (holds) => samples.filter(holds).length / samples.length;
  const isWithin = (id, names) =>
    id !== undefined && (names.includes(frames.get(id).functionName) || isWithin(parents.get(id), names));
  return {
    inKernels: share((id) => frames.get(id).url.startsWith("wasm:")),
    within: (names) => share((id) => isWithin(id, names)),
  };
}
