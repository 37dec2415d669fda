// The script and the style of report.html, and the app's static files.
import { copyFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { buildAppLibraries } from "./libraries.js";
import { BROWSER, bundleText, licences } from "./shared.js";

/** Gives the constants that embed them in whatever writes reports. */
export async function buildViewer() {
  const [script, style] = await Promise.all([
    bundleText(["src/report/html/viewer.tsx"]),
    bundleText(["src/report/html/styles/report.css"]),
  ]);
  const notice = `/*! ${licences(script).replaceAll("*/", "* /").replaceAll("\r", "")}*/`;
  return { VIEWER_SCRIPT: JSON.stringify(script.text + notice), VIEWER_STYLE: JSON.stringify(style.text) };
}

/** The engine is embedded in the page's script, so that once loaded it asks only for a rare format's library. */
export async function buildApp(viewer, webWorker) {
  const engine = await bundleText(["src/web/engine/main.ts"], {
    conditions: ["tailpool-app"],
    define: { ...viewer, ...webWorker },
  });
  const page = await build({
    ...BROWSER,
    entryPoints: ["src/web/main.tsx", "src/web/app.css"],
    entryNames: "app",
    define: { ENGINE_SOURCE: JSON.stringify(engine.text) },
    outdir: "dist/app",
  });
  copyFileSync("src/web/index.html", "dist/app/index.html");
  writeFileSync("dist/app/LICENSES.txt", licences(engine, page, await buildAppLibraries()));
}
