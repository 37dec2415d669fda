// The script of report.html.
import { hydrate } from "preact";
import { LiveReport } from "./live.js";

hydrate(
  <LiveReport data={JSON.parse(document.getElementById("data")!.textContent!)} />,
  document.getElementById("report")!,
);
