// report.html: the views as plain HTML, which reads without scripts, and the script that adds charts and controls.
import { renderToString } from "preact-render-to-string";
import { inertJson } from "../../common/text.js";
import type { FitReport } from "./data/fit-shape.js";
import type { ReportData } from "./data/shape.js";
import { Report, titleOf } from "./views/report.js";

/** viewer.tsx and styles/report.css, bundled into text by the build. */
declare const VIEWER_SCRIPT: string;
declare const VIEWER_STYLE: string;

const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

export function reportHtml(given: ReportData | FitReport): string {
  // The command must name a column as the file does.
  const data: typeof given = { ...JSON.parse(inertJson(JSON.stringify(given))), command: given.command };
  const raw = (text: string): object => ({ dangerouslySetInnerHTML: { __html: text } });
  const page = (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content={POLICY} />
        <title>{`${titleOf(data)} · tailpool report`}</title>
        <link rel="icon" href="data:," />
        <style {...raw(VIEWER_STYLE)} />
      </head>
      <body>
        <main id="report" class="page">
          <Report data={data} />
        </main>
        {/* No "<" is left in the data, so no name can end the element. */}
        <script id="data" type="application/json" {...raw(JSON.stringify(data).replaceAll("<", "\\u003c"))} />
        <script {...raw(VIEWER_SCRIPT)} />
      </body>
    </html>
  );
  return `<!doctype html>\n${renderToString(page)}\n`;
}
