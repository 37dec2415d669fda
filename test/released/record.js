// node test/released/record.js PACKAGE: records what a built release promises and stores, as test/fixtures/released/VERSION.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { BATCH, commandOf, interfaceOf, writeInputs } from "./interface.js";

const root = resolve(process.argv[2]);
const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const target = fileURLToPath(new URL(`../fixtures/released/${version}`, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "tailpool-"));

rmSync(target, { recursive: true, force: true });
mkdirSync(target, { recursive: true });
writeInputs(folder);
writeFileSync(join(target, "interface.json"), `${JSON.stringify(await interfaceOf(root, folder), null, 1)}\n`);
for (const [out, ...flags] of [["batch"], ["shard-1", "--shard", "1/2"], ["shard-2", "--shard", "2/2"]]) {
  await commandOf(root, folder)(["batch", ...BATCH, "--out", join(target, out), ...flags]);
}
// The page is mostly bundled code, and nothing reads it back.
rmSync(join(target, "batch/report.html"));
rmSync(folder, { recursive: true });
