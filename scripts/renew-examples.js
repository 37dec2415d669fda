// Runs the docs' examples that show output against this checkout's build, and writes what they print into the pages.
// Read the diff: the sentences around an example may speak of its figures.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { canRun, examplesOf, excerptLike, PAGES, ROOT, runIn, writeSamples } from "../test/package/examples.js";

const project = mkdtempSync(join(tmpdir(), "tailpool-"));
try {
  mkdirSync(join(project, "node_modules", ".bin"), { recursive: true });
  symlinkSync(ROOT, join(project, "node_modules", "tailpool"));
  symlinkSync(join(ROOT, "dist", "node", "tailpool.cjs"), join(project, "node_modules", ".bin", "tailpool"));
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  writeSamples(project);

  for (const page of PAGES) {
    const renewed = examplesOf(page)
      .filter((example) => example.shown && canRun(example))
      .map((example) => ({ ...example, printed: excerptLike(example.shown, runIn(project, example)) }))
      .filter(({ shown, printed }) => shown.join("\n") !== printed.join("\n"));
    if (renewed.length === 0) continue;
    const lines = readFileSync(join(ROOT, page), "utf8").split("\n");
    for (const { at, shown, printed } of renewed.reverse()) lines.splice(at, shown.length, ...printed);
    writeFileSync(join(ROOT, page), lines.join("\n"));
    console.log(`${page}: renewed the output of ${renewed.length}`);
  }
} finally {
  rmSync(project, { recursive: true });
}
