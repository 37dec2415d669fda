// report.html for the command that is running.
import { basename } from "node:path";
import { commandLine } from "../report/command.js";
import { studyReport } from "../report/html/data/study.js";
import { reportHtml } from "../report/html/page.js";
import type { Study } from "../study/result.js";

/** Flags that say where or how to run, not what. */
const INCIDENTAL = /^--(out|workers)(=|$)/;

function commandWords(): string[] {
  const words = process.argv.slice(2);
  const isValue = (i: number): boolean => INCIDENTAL.test(words[i - 1] ?? "") && !words[i - 1].includes("=");
  return words.filter((word, i) => word !== "--json" && !INCIDENTAL.test(word) && !isValue(i));
}

function command(): string {
  return commandLine([...commandWords(), "--out", "report"]);
}

export function studyPage(study: Study, file?: string): string {
  return reportHtml(
    studyReport(study, { file: file && file !== "-" ? basename(file) : undefined, command: command() }),
  );
}
