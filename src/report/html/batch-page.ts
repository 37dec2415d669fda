import type { BatchResult, Recent } from "../../study/batch/result.js";
import { commandLine, flagsOf } from "../command.js";
import { batchReport } from "./data/batch.js";
import { reportHtml } from "./page.js";

/** The command names no file, so that the page is the same wherever and however the batch ran. */
export function batchPage(result: BatchResult, recentOf: (name: string) => Recent | undefined): string {
  const limits = result.latest.some(({ risk }) => risk.some(({ limit }) => limit !== null)) ? "FILE" : undefined;
  const command = commandLine(["batch", "FILES", "--out", "DIR", ...flagsOf({ ...result.options, limits })]);
  return reportHtml(batchReport(result, recentOf, { command }));
}
