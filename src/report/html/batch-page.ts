import type { BatchResult } from "../../study/batch/result.js";
import { commandLine, flagsOf } from "../command.js";
import { batchReport } from "./data/batch.js";
import { reportHtml } from "./page.js";

/** The command names no file, so that the page is the same wherever and however the batch ran. */
export function batchPage(result: BatchResult): string {
  const command = commandLine(["batch", "FILES", "--out", "DIR", ...flagsOf(result.options)]);
  return reportHtml(batchReport(result, { command }));
}
