// report.html for the command that is running.
import { basename } from "node:path";
import { commandLine } from "../report/command.js";
import { studyReport } from "../report/html/data/study.js";
import { reportHtml } from "../report/html/page.js";
import type { Study } from "../study/result.js";

/** Flags that say where or how to run, not what. */
const INCIDENTAL = /^--(out|workers)(=|$)/;

function command(): string {
  const all = process.argv.slice(2);
  // After "--", every word is a file's name.
  const end = all.includes("--") ? all.indexOf("--") : all.length;
  const isValue = (i: number): boolean => INCIDENTAL.test(all[i - 1] ?? "") && !all[i - 1].includes("=");
  const words = all.slice(0, end).filter((word, i) => word !== "--json" && !INCIDENTAL.test(word) && !isValue(i));
  return commandLine([...words, "--out", "report", ...all.slice(end)]);
}

export function studyPage(study: Study, file?: string): string {
  return reportHtml(
    studyReport(study, { file: file && file !== "-" ? basename(file) : undefined, command: command() }),
  );
}
